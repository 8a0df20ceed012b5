// Runs transactions on the emulator of `@ton/sandbox`, or on the native library that `$EMULATOR` names.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { Executor } = require('@ton/sandbox');

/** @typedef {{now: number, libraries: string | null, account: string, message: string | null, is_tock: boolean}} Case */
/** @typedef {{seed: number, config: number, case: Case, lt: number, outcome: string, transaction?: string, error?: string, features: string[]}} Run */
/** @typedef {{configs: string[], randomSeed: string, runs: Run[]}} Batch */
/** @typedef {{success: boolean, transaction?: string, shard_account?: string, error?: string, vm_exit_code?: number} | null} Answer Null where the emulator aborted. */

/** @type {(batch: Batch) => Promise<Answer[]>} */
async function sandbox({ configs, randomSeed, runs }) {
  const answers = [];
  let executor, emulators;
  for (const { config, lt, case: { now, libraries, account, message, is_tock } } of runs) {
    if (!executor) {
      executor = await Executor.create();
      emulators = configs.map((boc) => executor.invoke('_create_emulator', [boc, 0]));
    }
    const common = { utime: now, lt: `${lt}`, rand_seed: randomSeed, ignore_chksig: false, debug_enabled: false };
    const parameters = JSON.stringify(message ? common : { ...common, is_tick_tock: true, is_tock });
    try {
      // Its `runTransaction` would decode and encode every cell again.
      const reply = executor.invoke('_emulate_with_emulator', [emulators[config], libraries, account, message ?? '', parameters]);
      answers.push(JSON.parse(executor.extractString(reply)).output);
    } catch {
      executor = undefined;
      answers.push(null);
    }
  }
  return answers;
}

/** @type {(batch: Batch) => Promise<Answer[]>} */
async function native(batch) {
  const answers = [];
  while (answers.length < batch.runs.length) {
    const input = JSON.stringify({ ...batch, runs: batch.runs.slice(answers.length) });
    const { stdout, stderr, status, signal } = spawnSync('python3', [join(__dirname, 'native.py')], { input, encoding: 'utf8', maxBuffer: 1 << 30 });
    if (status !== 0 && !signal) throw new Error(stderr);
    answers.push(...stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line)), ...(signal ? [null] : []));
  }
  return answers;
}

module.exports = { sandbox, native };

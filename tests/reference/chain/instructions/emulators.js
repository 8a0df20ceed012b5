// The two official emulators: that of `@ton/sandbox`, and the native library that `$EMULATOR` names.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { Executor } = require('@ton/sandbox');
const { cell, uint, hex, hash, toBoc, dictionary } = require('./cells');
const { LIBRARIES } = require('./values');

/** @typedef {import('./cases').Case} Case */
/** @typedef {{success?: boolean, vm_exit_code?: number, gas_used?: string, stack?: string}} Answer It fails on a stack that it cannot write. */
/** @typedef {{versions: number[], run: (cases: Case[]) => Promise<Answer[]>}} Emulator */

const SHARED = {
  data: toBoc(cell()),
  libs: toBoc(dictionary(LIBRARIES.map((library) => [hash(library), cell('', [library])]), 256)),
  address: `0:${'0'.repeat(64)}`,
  rand_seed: '0'.repeat(64),
};

/** @type {(version: number) => string} The least that an emulator takes: the configuration's address, and the version. */
function configuration(version) {
  const parameters = [[0, uint(0, 256)], [8, hex('c4') + uint(version, 32) + uint(0, 64)]];
  return toBoc(dictionary(parameters.map(([number, bits]) => [uint(number, 32), cell('', [cell(bits)])]), 32));
}

/** @returns {Emulator} */
function sandbox() {
  const version = 12;
  const config = configuration(version);
  let executor;
  const runOne = async ({ code, stack, gasLimit, hasHugeShift }) => {
    // It cuts the shift of `LSHIFTDIV` and its relatives to 32 bits. The native emulator throws 5.
    if (hasHugeShift) return {};
    executor ??= await Executor.create();
    const parameters = { ...SHARED, code, verbosity: 0, unixtime: 0, balance: '0', gas_limit: `${gasLimit}`, method_id: 0, debug_enabled: false };
    try {
      // Its `runGetMethod` cannot take a continuation or an exotic slice.
      return JSON.parse(executor.extractString(executor.invoke('_run_get_method', [JSON.stringify(parameters), stack, config]))).output ?? {};
    } catch {
      executor = undefined;
      return {};
    }
  };
  const run = async (cases) => {
    const answers = [];
    for (const one of cases) answers.push(await runOne(one));
    return answers;
  };
  return { versions: [version], run };
}

/** @type {(versions: number[]) => Emulator} */
function native(versions) {
  const setup = { ...SHARED, configs: Object.fromEntries(versions.map((version) => [version, configuration(version)])) };
  const run = async (cases) => {
    const answers = [];
    while (answers.length < cases.length) {
      const input = [setup, ...cases.slice(answers.length)].map((line) => JSON.stringify(line)).join('\n');
      const { stdout, stderr, status, signal } = spawnSync('python3', [join(__dirname, 'native.py')], { input, encoding: 'utf8', maxBuffer: 1 << 30 });
      if (status !== 0 && !signal) throw new Error(stderr);
      answers.push(...stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line)));
      // The library aborted on the next case.
      if (signal) answers.push({});
    }
    return answers;
  };
  return { versions, run };
}

module.exports = { sandbox, native };

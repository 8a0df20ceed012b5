// Generated transactions are the official emulator's in every bit: their hashes, which cover each
// fee, each message and the account afterwards, are equal. These variables change a run:
//
//   SEED, COUNT   the first seed, and how many transactions at least
//   EMULATOR      TON's native emulator library, to use in place of `@ton/sandbox`
//   VERSIONS      the global versions to draw from with it, such as 13,14,15
//   SAMPLE        a file for the shortest case of each path through the phases
//   CASES         a file of cases in the sample's form, to run in place of generated ones
const { readFileSync, writeFileSync } = require('node:fs');
const { inspect } = require('node:util');
const { Cell, loadTransaction } = require('@ton/core');
const { sandbox, native } = require('./transactions/emulators');

const HISTORIES_IN_BATCH = 500;
const TRANSACTIONS_IN_HISTORY = 4;
const SHOWN = 8;
/** The emulator of `@ton/sandbox` aborts on a shortage of an extra currency. That must stay rare. */
const MOST_ABORTED = 0.02;

/** @typedef {import('./transactions/emulators').Run} Run */
/** @typedef {import('./transactions/emulators').Answer} Answer */

/** @type {(shardAccount: string) => string} Reads the hash in the BoC's first cell, which is far cheaper than decoding it all. */
function lastTransactionHash(shardAccount) {
  const boc = Buffer.from(shardAccount, 'base64');
  const [indexSize, offsetSize, hasIndex] = [boc[4] & 7, boc[5], boc[4] >> 7];
  const cells = boc.readUIntBE(6, indexSize);
  const data = 6 + 4 * indexSize + offsetSize * (1 + hasIndex * cells) + 2;
  return boc.toString('hex', data, data + 32);
}

/** @type {(run: Run, answer: Answer) => string} The emulator reports an exit code even where no code ran. */
function outcome(run, answer) {
  if (answer.success) return lastTransactionHash(answer.shard_account);
  return run.outcome === 'none' ? 'none' : String(answer.vm_exit_code ?? 'none');
}

/** @type {(value: unknown, path?: string) => string[]} */
function fields(value, path = '') {
  if (value instanceof Cell || Buffer.isBuffer(value)) return [`${path} = ${(value.hash?.() ?? value).toString('hex')}`];
  if (value?.constructor !== Object && !Array.isArray(value)) return [`${path} = ${inspect(value, { breakLength: Infinity })}`];
  return Object.entries(value).flatMap(([key, inner]) => fields(inner, `${path}.${key}`));
}

/** @type {(run: Run, answer: Answer) => string} */
function difference(run, answer) {
  const describe = (boc) => {
    const { description, totalFees, oldStatus, endStatus, stateUpdate, outMessages } = loadTransaction(Cell.fromBase64(boc).beginParse());
    return fields({ description, totalFees, oldStatus, endStatus, stateUpdate, sent: outMessages.values() });
  };
  if (!run.transaction || !answer.transaction) return `seed ${run.seed}: ours ${run.error ?? run.features}; official ${answer.error ?? 'a transaction'}, ${answer.vm_exit_code}`;
  const [ours, official] = [run.transaction, answer.transaction].map(describe);
  const only = (side, lines, others) => lines.filter((line) => !others.includes(line)).slice(0, 8).map((line) => `  ${side} ${line}`);
  return [`seed ${run.seed}: ${run.features.join('; ')}`, ...only('ours    ', ours, official), ...only('official', official, ours)].join('\n');
}

module.exports = async (peer) => {
  const { SEED = 0, COUNT = 2_000, EMULATOR, VERSIONS = '15', SAMPLE, CASES } = process.env;
  const [emulate, versions] = EMULATOR ? [native, VERSIONS.split(',').map(Number)] : [sandbox, [12]];
  const given = CASES && readFileSync(CASES, 'utf8').trim().split('\n').map((line) => JSON.parse(line));
  const [differences, sample] = [[], new Map()];
  let [done, aborted, seed] = [0, 0, Number(SEED)];
  while (done < (given?.length ?? COUNT)) {
    const histories = Math.min(HISTORIES_IN_BATCH, Math.ceil((COUNT - done) / TRANSACTIONS_IN_HISTORY));
    const batch = given ? peer.ask('replay', given) : peer.ask('transactions', { seed, histories, versions, has_older_limits: !EMULATOR });
    for (const [index, answer] of (await emulate(batch)).entries()) {
      const run = batch.runs[index];
      if (!answer) {
        aborted++;
        continue;
      }
      const official = outcome(run, answer);
      if (official !== run.outcome) differences.push([run, answer]);
      const line = JSON.stringify({ ...run.case, outcome: official });
      for (const feature of run.features) if (!(sample.get(feature)?.length <= line.length)) sample.set(feature, line);
    }
    [done, seed] = [done + batch.runs.length, seed + histories];
  }
  if (SAMPLE) writeFileSync(SAMPLE, `${[...new Set(sample.values())].join('\n')}\n`);
  const shown = differences.slice(0, SHOWN).map(([run, answer]) => difference({ ...peer.ask('replay', [run.case]).runs[0], seed: run.seed }, answer));
  if (differences.length > 0) throw new Error(`${differences.length} of ${done} transactions differ:\n${shown.join('\n')}`);
  if (aborted > done * MOST_ABORTED) throw new Error(`the emulator aborted on ${aborted} of ${done} transactions`);
  const actionCodes = new Set([...sample.keys()].flatMap((feature) => feature.match(/(?<=^action )\d+/) ?? []));
  return `${done - aborted} transactions agree and ${aborted} have no answer; ${sample.size} paths, action codes ${[...actionCodes].sort().join(' ')}`;
};

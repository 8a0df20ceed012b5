// Times two getters of the token example in both sandboxes, from arguments to a decoded result.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { Address, Cell, beginCell } = require('@ton/core');
const { Blockchain } = require('@ton/sandbox');

const MANIFEST = path.join(__dirname, '../../../benches/Cargo.toml');
const MICROSECONDS = { ns: 1e-3, µs: 1, ms: 1e3 };
const CALLS = 500;

/** The median of a benchmark, which is the third time in its row of divan's table. */
function ourTime(table, name) {
  const row = table.split('\n').find((line) => line.includes(` ${name} `));
  const [, number, unit] = [...row.matchAll(/([\d.]+) (ns|µs|ms)/g)][2];
  return number * MICROSECONDS[unit];
}

/** The fastest call, so that neither warming up nor a busy machine flatters our side. */
async function officialTime(call) {
  const times = [];
  while (times.length < CALLS) {
    const start = performance.now();
    await call();
    times.push((performance.now() - start) * 1000);
  }
  return Math.min(...times);
}

module.exports = async (peer) => {
  const story = peer.ask('token');
  const chain = await Blockchain.create();
  chain.verbosity = { ...chain.verbosity, print: false };
  for (const { now, message } of story.steps) {
    chain.now = now;
    await chain.sendMessage(Cell.fromBase64(message));
  }
  const minter = Address.parse(story.minter);
  const get = async (name, stack) => (await chain.provider(minter).get(name, stack)).stack;
  const calls = {
    total_supply: async () => (await get('totalSupply', [])).readBigNumber(),
    wallet_address: async () => {
      const cell = beginCell().storeAddress(minter).endCell();
      return (await get('walletAddress', [{ type: 'slice', cell }])).readAddress();
    },
  };
  const command = ['bench', '--quiet', '--manifest-path', MANIFEST, '--', 'getter'];
  const table = execFileSync('cargo', command, { encoding: 'utf8' });
  let report = 'our median call, and the fastest call of @ton/sandbox';
  for (const [name, call] of Object.entries(calls)) {
    const [ours, official] = [ourTime(table, name), await officialTime(call)];
    const ratio = (official / ours).toFixed(0);
    report += `\n  ${name}: ${ours.toFixed(1)} µs, ${official.toFixed(0)} µs, ${ratio} times faster`;
  }
  return report;
};

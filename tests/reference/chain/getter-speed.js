// Times two getters of the token example in both sandboxes, from typed arguments to a typed result.
const assert = require('node:assert/strict');
const { Address, Cell, beginCell } = require('@ton/core');
const { Blockchain } = require('@ton/sandbox');

const ROUNDS = 7;
const CALLS = 100;

/** The median of several rounds, in microseconds a call. */
async function time(call) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    for (let index = 0; index < CALLS; index++) await call();
    rounds.push(((performance.now() - start) * 1000) / CALLS);
  }
  return rounds.sort((a, b) => a - b)[ROUNDS >> 1];
}

module.exports = async (peer) => {
  const chain = await Blockchain.create();
  for (const { now, message } of peer.ask('token').steps) {
    chain.now = now;
    await chain.sendMessage(Cell.fromBase64(message));
  }
  const ours = peer.ask('time-getters');
  const minter = chain.provider(Address.parse(ours.minter));
  const owner = beginCell().storeAddress(Address.parse(ours.owner));
  const calls = {
    totalSupply: async () => (await minter.get('totalSupply', [])).stack.readBigNumber().toString(),
    walletAddress: async () => {
      const { stack } = await minter.get('walletAddress', [{ type: 'slice', cell: owner.endCell() }]);
      return stack.readAddress().toRawString();
    },
  };
  let report = '';
  for (const [name, call] of Object.entries(calls)) {
    const { result, microseconds } = ours[name];
    assert.equal(await call(), result);
    const official = await time(call);
    const ratio = (official / microseconds).toFixed(0);
    report += `\n  ${name}: ${microseconds.toFixed(1)} µs against ${official.toFixed(0)} µs, ${ratio} times faster`;
  }
  return report;
};

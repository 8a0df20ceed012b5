// TonClient reads state, runs getters and sends through the loopback server, which shows that the
// server that the Rust client is tested against speaks the real protocol.
const assert = require('node:assert/strict');
const { Address, Cell, beginCell, internal, toNano } = require('@ton/core');
const { keyPairFromSeed } = require('@ton/crypto');
const { TonClient, WalletContractV4, WalletContractV5R1 } = require('@ton/ton');

const ADD = 0x01000001;

async function readsState(client, probe) {
  const state = await client.getContractState(probe);
  assert.equal(state.state, 'active');
  assert.equal(Cell.fromBoc(state.data)[0].beginParse().loadUint(32), 7);
  assert.ok(toNano('0.9') < state.balance && state.balance < toNano('1'));
  const nobody = await client.getContractState(new Address(0, Buffer.alloc(32, 3)));
  assert.deepEqual([nobody.state, nobody.code, nobody.lastTransaction], ['uninitialized', null, null]);
}

async function runsGetters(client, probe) {
  const run = async (name, ...numbers) => {
    const stack = numbers.map((value) => ({ type: 'int', value }));
    return (await client.runMethod(probe, name, stack)).stack;
  };
  assert.equal((await run('negate', 1n << 200n)).readBigNumber(), -(1n << 200n));
  assert.equal((await run('negate', -5n)).readBigNumber(), 5n);
  assert.equal((await run('nothing')).readBigNumberOpt(), null);
  assert.deepEqual((await run('countdown', 3n)).pop().items, [3n, 2n, 1n]);
  assert.ok((await run('context')).skip(2).readAddress().equals(probe));
  assert.equal((await client.runMethodWithError(probe, 'refuse')).exit_code, 401);
}

async function sends(client, probe, now) {
  const { publicKey, secretKey } = keyPairFromSeed(Buffer.alloc(32, 1));
  const body = beginCell().storeUint(ADD, 32).storeUint(10, 32).endCell();
  const messages = [internal({ to: probe, value: '0.1', body })];
  for (const version of [WalletContractV4, WalletContractV5R1]) {
    const wallet = client.open(version.create({ workchain: 0, publicKey }));
    for (const seqno of [0, 1]) {
      assert.equal(await wallet.getSeqno(), seqno);
      await wallet.sendTransfer({ seqno, secretKey, messages, sendMode: 3, timeout: now + 60 });
    }
  }
  assert.equal((await client.runMethod(probe, 'count')).stack.readNumber(), 47);
}

async function pagesTransactions(client, probe) {
  const first = await client.getTransactions(probe, { limit: 2 });
  const from = { lt: first[1].lt.toString(), hash: first[1].hash().toString('base64') };
  const rest = await client.getTransactions(probe, { limit: 10, ...from });
  assert.equal(first[0].inMessage.body.beginParse().loadUint(32), ADD);
  assert.deepEqual([first.length, rest.length], [2, 3]);
  assert.equal(first[1].prevTransactionLt, rest[0].lt);
}

module.exports = (peer) =>
  peer.serving(async ({ url, probe, now }) => {
    // Its HTTP library would otherwise take a proxy from the environment.
    process.env.no_proxy = new URL(url).hostname;
    const client = new TonClient({ endpoint: `${url}/jsonRPC` });
    for (const step of [readsState, runsGetters, sends, pagesTransactions]) {
      await step(client, Address.parse(probe), now);
    }
    return 'TonClient read state, ran getters, sent from both wallets and paged transactions';
  });

// The token example, and a contract that fails in every phase, give the same transactions in our
// sandbox and in @ton/sandbox.
const assert = require('node:assert/strict');
const { Address, Cell, loadTransaction } = require('@ton/core');
const { Blockchain } = require('@ton/sandbox');

const hash = (cell) => cell?.hash().toString('hex');

function messageFacts({ info, init, body }) {
  return {
    to: info.dest?.toRawString(),
    value: info.value?.coins,
    forwardFee: info.forwardFee,
    flags: [info.bounce, info.bounced],
    cells: [body, init?.code, init?.data].map(hash),
  };
}

function facts({ address, description, totalFees, outMessages }) {
  const { computePhase, actionPhase, storagePhase, bouncePhase, aborted } = description;
  return {
    address,
    aborted,
    exitCode: computePhase.exitCode ?? computePhase.reason,
    gas: computePhase.gasUsed,
    actionCode: actionPhase?.resultCode,
    fees: {
      total: totalFees.coins,
      storage: storagePhase.storageFeesCollected,
      gas: computePhase.gasFees,
      action: actionPhase?.totalActionFees,
      forward: actionPhase?.totalFwdFees,
      bounce: bouncePhase?.messageFees,
    },
    sent: outMessages.values().map(messageFacts),
  };
}

module.exports = async (peer) => {
  const { steps, balances } = peer.ask('token');
  const chain = await Blockchain.create();
  chain.verbosity = { ...chain.verbosity, print: false };
  let count = 0;
  for (const { name, now, message, transactions } of steps) {
    chain.now = now;
    const official = (await chain.sendMessage(Cell.fromBase64(message))).transactions;
    const ours = transactions.map((boc) => loadTransaction(Cell.fromBase64(boc).beginParse()));
    assert.deepEqual({ name, facts: ours.map(facts) }, { name, facts: official.map(facts) });
    count += ours.length;
  }
  for (const [address, balance] of Object.entries(balances)) {
    assert.equal(BigInt(balance), (await chain.getContract(Address.parse(address))).balance);
  }
  const accounts = Object.keys(balances).length;
  return `${count} transactions of ${steps.length} messages agree, and so do ${accounts} balances`;
};

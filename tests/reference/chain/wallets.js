// Wallet addresses and signed messages equal @ton/ton's, and its wallet code accepts them.
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { Address, Cell, beginCell, external, internal, storeMessage } = require('@ton/core');
const { keyPairFromSeed, mnemonicNew, mnemonicToPrivateKey } = require('@ton/crypto');
const { WalletContractV4, WalletContractV5R1 } = require('@ton/ton');

const CASES = 240;
const VALID_UNTIL = 2_000_000_000;

const boc = (cell) => cell.toBoc().toString('base64');

function seeded(seed) {
  let count = 0;
  const bytes = () => createHash('sha256').update(`${seed}/${count++}`).digest();
  const below = (bound) => bytes().readUInt32BE() % bound;
  return { bytes, below, pick: (items) => items[below(items.length)] };
}

/** Of every size, so that both sides of each "inline or in a reference" choice are met. */
function drawCell(random) {
  const builder = beginCell().storeUint(0, random.below(1024));
  for (let refs = random.below(5); refs > 0; refs--) {
    builder.storeRef(beginCell().storeBuffer(random.bytes()));
  }
  return builder.endCell();
}

function drawMessage(random) {
  return {
    to: new Address(random.pick([0, -1]), random.bytes()),
    value: BigInt(1e9 + random.below(2 ** 32)),
    bounce: random.pick([true, false]),
    body: random.pick([drawCell(random), Cell.EMPTY, 'спасибо '.repeat(1 + random.below(30))]),
    init: random.pick([undefined, { code: drawCell(random), data: drawCell(random) }]),
  };
}

async function drawCase(index) {
  const random = seeded(index);
  const version = index % 2 === 0 ? 'v4r2' : 'v5r1';
  const words = index < 2 ? await mnemonicNew() : null;
  const count = index === 3 ? 255 : random.below(5);
  return {
    version,
    words,
    keys: words ? await mnemonicToPrivateKey(words) : keyPairFromSeed(random.bytes()),
    workchain: random.pick([0, 0, -1]),
    testnet: random.pick([true, false]),
    seqno: random.pick([0, 0, 1, random.below(2 ** 31)]),
    sendMode: random.below(4),
    messages: Array.from({ length: count }, () => drawMessage(random)),
  };
}

function officialWallet({ version, keys: { publicKey }, workchain, testnet }) {
  if (version === 'v4r2') return WalletContractV4.create({ workchain, publicKey });
  const context = { workchain, walletVersion: 'v5r1', subwalletNumber: 0 };
  const walletId = { networkGlobalId: testnet ? -3 : -239, context };
  return WalletContractV5R1.create({ workchain, publicKey, walletId });
}

function officialRequest(wallet, { keys: { secretKey }, seqno, sendMode, messages }) {
  const request = { seqno, secretKey, sendMode, timeout: VALID_UNTIL };
  const body = wallet.createTransfer({ ...request, messages: messages.map(internal) });
  const message = external({ to: wallet.address, init: seqno === 0 ? wallet.init : null, body });
  return beginCell().store(storeMessage(message)).endCell();
}

function forPeer(drawn) {
  const messages = drawn.messages.map(({ to, value, bounce, body, init }) => ({
    to: to.toString(),
    value: Number(value),
    bounce,
    ...(typeof body === 'string' ? { comment: body } : { body: boc(body) }),
    init: init && [boc(init.code), boc(init.data)],
  }));
  return {
    ...drawn,
    mnemonic: drawn.words?.join(' '),
    key: drawn.keys.secretKey.toString('base64'),
    code: boc(officialWallet(drawn).init.code),
    validUntil: VALID_UNTIL,
    messages,
  };
}

module.exports = async (peer) => {
  const cases = await Promise.all(Array.from({ length: CASES }, (_, index) => drawCase(index)));
  const answers = peer.ask('sign', cases.map(forPeer));
  let accepted = 0;
  for (const [index, drawn] of cases.entries()) {
    const [wallet, ours] = [officialWallet(drawn), answers[index]];
    const label = `case ${index} ${drawn.words?.join(' ') ?? ''}`;
    assert.equal(ours.address, wallet.address.toRawString(), label);
    assert.equal(ours.hash, officialRequest(wallet, drawn).hash().toString('hex'), label);
    // The peer offers each request to a new wallet, which takes only number 0.
    assert.equal(ours.sent, drawn.seqno === 0 ? drawn.messages.length : null, label);
    accepted += Number(ours.sent !== null);
  }
  return `${CASES} addresses and signed requests equal; the ${accepted} with seqno 0 were accepted`;
};

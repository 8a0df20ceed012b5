// Keys, signatures and points, valid and not. Node has the ECDSA curves and Ed25519. For the other
// two, the official emulator makes the points that the cases then use.
const { createECDH, createHash, createPrivateKey, createPublicKey, sign } = require('node:crypto');
const { cell, uint, hex, bitsOf } = require('./cells');
const { int, slice } = require('./stack');
const { bits, unsigned, number } = require('./values');

/** @typedef {import('./values').Random} Random */
/** @typedef {import('./stack').Value} Value */

const ORDERS = {
  secp256k1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  prime256v1: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  ristretto: 2n ** 252n + 27742317777372353535851937790883648493n,
  bls: 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001n,
};
const BLS_FIELD = 0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaabn;
const BLS_GENERATOR = hex('97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb');
const MESSAGES = [Buffer.from('tolk'), Buffer.alloc(0)];

/** @type {(...parts: Buffer[]) => Buffer} */
const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();
/** @type {(value: bigint) => Buffer} */
const word = (value) => Buffer.from(value.toString(16).padStart(64, '0'), 'hex');
/** @type {(bytes: Buffer) => bigint} */
const toNumber = (bytes) => BigInt(`0x${bytes.toString('hex')}`);
/** @type {(text: string) => Value} */
const sliceOf = (text) => slice(cell(text));

/** @type {(random: Random, text: string) => Value} Mostly whole; else longer, shorter or with a bit flipped. */
function flawed(random, text) {
  const at = random.between(0, random.pick([7, text.length - 1]));
  const flipped = text.slice(0, at) + (text[at] === '0' ? '1' : '0') + text.slice(at + 1);
  return sliceOf(random.chance(0.85) ? text : random.pick([`${text}1`, text.slice(1), flipped, flipped]));
}

/** @type {(random: Random, order: bigint) => Value} */
const scalar = (random, order) => int(random.pick([0n, 1n, -1n, order, order - 1n, number(random), unsigned(random, 256), unsigned(random, 250)]));

/** @type {(random: Random, curve: string, digest: Buffer) => {key: Buffer, r: bigint, s: bigint, parity: number}} */
function ecdsa(random, curve, digest) {
  const order = ORDERS[curve];
  const [secret, nonce] = [0, 1].map(() => unsigned(random, 255) + 1n);
  const [key, point] = [secret, nonce].map((factor) => {
    const pair = createECDH(curve);
    pair.setPrivateKey(word(factor));
    return pair.getPublicKey(null, 'compressed');
  });
  const inverse = [...(order - 2n).toString(2)].reduce((power, bit) => (power * power * (bit === '1' ? nonce : 1n)) % order, 1n);
  const r = toNumber(point.subarray(1)) % order;
  return { key, r, s: (inverse * (toNumber(digest) + r * secret)) % order, parity: point[0] & 1 };
}

/** @type {(random: Random, isSlice: boolean) => [Buffer, Value]} */
function signedData(random, isSlice) {
  const data = word(unsigned(random, 256)).subarray(isSlice ? random.between(0, 32) : 0);
  return [data, isSlice ? flawed(random, bitsOf(data)) : int(toNumber(data))];
}

/** @type {(message: Buffer) => Value[]} The two elements that RFC 9380 maps a message to, under the domain of TON's signatures. */
function hashToField(message) {
  const domain = Buffer.from('BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_\x2b');
  const seed = sha256(Buffer.alloc(64), message, Buffer.from([1, 0, 0]), domain);
  const blocks = [Buffer.alloc(32)];
  for (let index = 1; index <= 8; index++) blocks.push(sha256(seed.map((byte, at) => byte ^ blocks.at(-1)[at]), Buffer.from([index]), domain));
  const component = (index) => uint(toNumber(Buffer.concat(blocks.slice(index, index + 2))) % BLS_FIELD, 384);
  return [1, 5].map((index) => sliceOf(component(index) + component(index + 2)));
}

/**
 * @param {(code: string, operands: Value[]) => Promise<string | bigint>} compute Runs code on the official emulator.
 * @returns {Promise<import('./values').Kinds>}
 */
async function kinds(compute) {
  const each = async (items, make) => {
    const results = [];
    for (const item of items) results.push(await make(item));
    return results;
  };
  const ristretto = await each([1, 2, 3], (factor) => compute('f925', [int(factor)]));
  // The secret keys are 1, 2, 3 and so on, so a sum of keys or signatures is among them too.
  const secrets = [1, 2, 3, 4, 5, 6];
  const keys = await each(secrets, (secret) => compute('f93013', [sliceOf(BLS_GENERATOR), int(secret)]));
  const signatures = await each(MESSAGES, (message) =>
    each(secrets, (secret) => compute('f9302601f93026f9302001f93023', [int(secret), ...hashToField(message)])));
  const twoMessages = await compute('f93020', [sliceOf(signatures[0][0]), sliceOf(signatures[1][1])]);

  // Half of all `x` lie on the curve, and none of those in the group.
  const point = (random, valid) => {
    const stray = `10${bits(random, 1)}0${uint(unsigned(random, 379), 380)}${valid.length > 384 ? uint(unsigned(random, 380), 384) : ''}`;
    const special = ['11', '10', '111', '01'].map((flags) => flags.padEnd(valid.length, '0'));
    return flawed(random, random.chance(0.8) ? valid : random.pick([stray, stray, stray, stray, special[0], random.pick(special)]));
  };
  const inGroup = (random, { opcode }) => point(random, random.pick(opcode & 0x20 ? signatures[0] : keys));
  const text = (random, index) => flawed(random, bitsOf(MESSAGES[index]));
  const counted = (random, groups) => [...groups.flat(), int(groups.length + random.pick([0, 0, 0, 0, 0, 0, 9]))];
  const negated = (key) => `${key.slice(0, 2)}${1 - key[2]}${key.slice(3)}`;
  return {
    ed25519: (random, { opcode }) => {
      const [data, operand] = signedData(random, opcode === 0xf911);
      // Any data has this signature under the identity.
      if (random.chance(0.15)) return [operand, sliceOf(uint(1, 8).padEnd(512, '0')), int(random.pick([0n, 1n << 248n]))];
      const der = Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), word(unsigned(random, 256))]);
      const secret = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
      const key = createPublicKey(secret).export({ format: 'der', type: 'spki' }).subarray(-32);
      return [operand, flawed(random, bitsOf(sign(null, data, secret))), int(toNumber(key))];
    },
    p256: (random, { opcode }) => {
      const [data, operand] = signedData(random, opcode === 0xf915);
      const { key, r, s } = ecdsa(random, 'prime256v1', sha256(data));
      return [operand, flawed(random, uint(r, 256) + uint(s, 256)), flawed(random, bitsOf(key))];
    },
    recoverable: (random) => {
      const [digest, operand] = signedData(random, false);
      const { r, s, parity } = ecdsa(random, 'secp256k1', digest);
      const mostly = (value) => (random.chance(0.7) ? int(value) : scalar(random, ORDERS.secp256k1));
      return [operand, int(parity + random.pick([0, 0, 0, 2, 2, 4, 27, 27, 255])), mostly(r), mostly(s)];
    },
    secpScalar: (random) => scalar(random, ORDERS.secp256k1),
    ristretto: (random) => int(random.pick([...ristretto, ...ristretto, 0n, 128n, ristretto[0] | 128n, number(random), unsigned(random, 256)])),
    ristrettoScalar: (random) => scalar(random, ORDERS.ristretto),
    point: inGroup,
    blsScalar: (random) => scalar(random, ORDERS.bls),
    field: (random, { opcode }) => flawed(random, bits(random, opcode & 0x20 ? 768 : 384)),
    terms: (random, shared) => counted(random, random.several(0, 3, () => [inGroup(random, shared), scalar(random, ORDERS.bls)])),
    signed: (random) => [point(random, keys[2]), text(random, 0), point(random, signatures[0][2])],
    signatures: (random) => counted(random, random.several(0, 3, () => [point(random, random.pick(signatures[1]))])),
    signedByMany: (random) => {
      const signers = keys.slice(0, random.between(0, 3)).map((key) => [point(random, key)]);
      return [...counted(random, signers), text(random, 1), point(random, signatures[1][[0, 0, 2, 5][signers.length]])];
    },
    manySigned: (random) => {
      const pairs = random.several(0, 2, (index) => [point(random, keys[index]), text(random, index)]);
      return [...counted(random, pairs), point(random, pairs.length === 2 ? twoMessages : signatures[0][0])];
    },
    pairs: (random) => {
      const balanced = [[keys[1], signatures[0][2]], [negated(keys[5]), signatures[0][0]]];
      return counted(random, balanced.slice(0, random.pick([0, 1, 1, 2, 2, 2])).map((pair) => pair.map((item) => point(random, item))));
    },
  };
}

module.exports = { kinds };

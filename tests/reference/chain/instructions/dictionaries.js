// Dictionaries, sound and damaged, with keys that are in them or close to it.
const { cell, dictionary } = require('./cells');
const { NULL, int, ref, slice, builder } = require('./stack');
const { bits, number, upTo, exotic, contents, anyCell, program } = require('./values');

/** @typedef {import('./cells').Cell} Cell */
/** @typedef {import('./values').Random} Random */
/** @typedef {{width: number, keys: string[], root?: Cell}} Plan */

/** @type {(random: Random, key: string) => string} The same up to some bit. */
function near(random, key) {
  const kept = random.between(0, key.length);
  return key.slice(0, kept) + bits(random, key.length - kept);
}

/** @type {(random: Random, node: Cell) => Cell} */
const damaged = (random, node) =>
  random.pick([
    cell(node.bits.slice(0, random.between(0, node.bits.length)), node.refs),
    cell(`${node.bits}1`, node.refs),
    cell(near(random, node.bits), node.refs),
    cell(node.bits, node.refs.slice(1)),
    cell(node.bits, [...node.refs, cell()]),
    exotic(random),
  ]);

/** @type {(random: Random, prefixCode: boolean) => Plan} */
function plan(random, prefixCode) {
  const width = random.pick([0, 1, 2, 3, 4, 8, 8, 8, 16, 19, 32, 64, 256, 257, 267, 1010, 1023]);
  const keys = [];
  for (let count = random.pick([0, 1, 2, 3, 5, 9]); count > 0; count--) {
    const whole = keys.length > 0 ? near(random, random.pick(keys).padEnd(width, '0')) : bits(random, width);
    const key = prefixCode ? whole.slice(0, random.between(0, width)) : whole;
    if (!keys.some((other) => other.startsWith(key) || key.startsWith(other))) keys.push(key);
  }
  const value = random.pick([() => program(random), () => cell('', [anyCell(random, 0)]), () => contents(random, random.pick([1, 1, 2]))]);
  const [isDamaged, isUnusual] = [random.chance(0.15), random.chance(0.1)];
  const options = {
    prefixCode,
    form: () => (isUnusual ? random.between(0, 2) : undefined),
    alter: (node) => (isDamaged && random.chance(0.3) ? damaged(random, node) : node),
  };
  const root = keys.length > 0 ? dictionary(keys.map((key) => [key, value()]), width, options) : undefined;
  return { width, keys, root };
}

/** @type {(random: Random, shared: {plan?: Plan, prefixCode?: boolean}) => Plan} */
const planned = (random, shared) => (shared.plan ??= plan(random, shared.prefixCode ?? false));

/** @type {(random: Random, shared: object) => string} */
function key(random, shared) {
  const { keys, width } = planned(random, shared);
  const known = keys.length > 0 ? random.pick(keys) : bits(random, width);
  return random.chance(0.5) ? known : near(random, known);
}

/** @type {(random: Random, text: string, kind: number) => Cell} `kind` is 2 for a signed key, and 3 for an unsigned one. */
function keyValue(random, text, kind) {
  if (kind < 2) return slice(cell(random.pick([text, text, text + bits(random, 3), text.slice(1)])), bits(random, random.between(0, 5)));
  const value = BigInt.asIntN(kind === 2 ? text.length : text.length + 1, BigInt(`0b0${text}`));
  return int(random.chance(0.12) ? number(random) : BigInt.asIntN(257, value));
}

/** @type {import('./values').Kinds} */
const KINDS = {
  // The opcode gives the kind of key in two bits, with this many bits after them.
  key0: (random, shared) => keyValue(random, key(random, shared), shared.opcode & 3),
  key1: (random, shared) => keyValue(random, key(random, shared), (shared.opcode >> 1) & 3),
  key2: (random, shared) => keyValue(random, key(random, shared), (shared.opcode >> 2) & 3),
  method: (random, shared) => keyValue(random, key(random, shared), 2 + (shared.opcode & 1)),
  keyPrefix: (random, shared) => {
    const whole = key(random, shared);
    const prefix = whole.slice(0, random.pick([random.between(0, whole.length), random.between(0, 3), whole.length]));
    return [keyValue(random, prefix, shared.opcode & 3), random.chance(0.9) ? int(prefix.length) : upTo(random, whole.length)];
  },
  codeWord: (random, shared) => {
    shared.prefixCode = true;
    const word = key(random, shared);
    // `PFXDICTSWITCH` carries the dictionary and its key length.
    if (shared.opcode >= 0xf4ac00) [shared.opcode, shared.carried] = [0xf4ac00 + shared.plan.width, shared.plan.root];
    return keyValue(random, word, 0);
  },
  value: (random, { opcode }) => (opcode & 1 ? ref(anyCell(random, 1)) : slice(contents(random, random.pick([1, 1, 2])))),
  builderValue: (random) => builder(contents(random, random.pick([1, 1, 2]))),
  dictionary: (random, shared) => {
    const { root, width } = planned(random, shared);
    return [root ? ref(root) : NULL, random.chance(0.92) ? int(width) : upTo(random, random.pick([width, 1023]))];
  },
};

module.exports = { KINDS };

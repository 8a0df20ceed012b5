// Operands of the basic kinds, most of them at or next to a boundary.
const { cell, uint, hex, libraryOf, proofOf, pruned } = require('./cells');
const { NULL, NAN, int, ref, slice, builder, tuple, continuation, quit } = require('./stack');

/** @typedef {import('./cells').Cell} Cell */
/** @typedef {import('./stack').Value} Value */
/** @typedef {import('./random').Random} Random */
/** @typedef {Record<string, (random: Random, shared: object) => Value | Value[]>} Kinds The operands of one case have one `shared`. */

/** The libraries that are published: `PUSHINT 2`, and one that only refers to it. */
const LIBRARIES = [cell(hex('72')), libraryOf(cell(hex('72')))];

const DEEPEST = Array.from({ length: 1019 }).reduce((child) => cell('', [child]), cell());

/** Short programs: they push, drop, return, throw, and use the registers. */
const PROGRAMS = ['', '71', '70', '7f', '30', 'a4', '20', '68', 'db31', '73db30', 'f207', '74f2c809', 'a520', 'ed40', 'ed41', 'ed44', 'ed47', 'd9', 'c8c9ed54', 'f80ff205', 'f807'];

/** @type {(random: Random, length: number) => string} */
function bits(random, length) {
  if (random.chance(0.25)) return random.pick(['0', '1']).repeat(length);
  let text = '';
  while (text.length < length) text += random.between(0, 0xffffff).toString(2).padStart(24, '0');
  return text.slice(0, length);
}

/** @type {(random: Random, width: number) => bigint} */
const unsigned = (random, width) => BigInt(`0b0${bits(random, width)}`);

/** @type {(random: Random) => bigint} */
function number(random) {
  const power = 1n << BigInt(random.pick([7, 8, 15, 16, 31, 32, 52, 63, 64, 119, 120, 128, 247, 248, 255, 256, random.between(0, 256)]));
  const magnitude = random.pick([0n, 1n, BigInt(random.between(2, 9)), power, power - 1n, power + 1n, unsigned(random, random.between(1, 256))]);
  return BigInt.asIntN(257, random.chance(0.35) ? -magnitude : magnitude);
}

/** @type {(random: Random, most: number) => Value} Up to `most`, or just outside. */
const upTo = (random, most) => int(random.chance(0.2) ? random.pick([-2, -1, 0, most - 1, most, most + 1]) : random.between(0, most));

/** @type {(random: Random) => Cell} */
const exotic = (random) => random.pick([...[...LIBRARIES, cell('1')].map(libraryOf), proofOf(LIBRARIES[0])]);

/** @type {(random: Random, depth?: number) => Cell} */
function contents(random, depth = 2) {
  const short = random.pick([0, 1, 8, 16, 32, 64, random.between(0, 40), random.between(0, 40)]);
  const length = depth < 2 ? short : random.pick([short, short, 256, 257, random.between(0, 1023), random.between(990, 1023), 1023]);
  const count = depth > 0 ? random.pick([0, 0, 0, 1, 2, 3, 4]) : 0;
  return cell(bits(random, length), random.several(count, count, () => anyCell(random, depth - 1)));
}

/** @type {(random: Random, depth?: number) => Cell} */
const anyCell = (random, depth = 2) => (random.chance(0.12) ? exotic(random) : contents(random, depth));

/** @type {(random: Random) => Cell} */
const program = (random) => cell(hex(random.several(1, 2, () => random.pick(PROGRAMS)).join('')));

/** @type {(random: Random, depth?: number) => Value} */
function anyContinuation(random, depth = 1) {
  if (random.chance(0.08)) return quit(random.pick([0, 1, 11]));
  if (depth === 0 || random.chance(0.6)) return continuation(program(random));
  const saved = [0, 1, 2, 4, 7].filter(() => random.chance(0.25));
  return continuation(program(random), {
    expected: random.pick([undefined, undefined, 0, 1, 2, 5]),
    bound: random.pick([undefined, [], [int(7)], [int(7), int(8)]]),
    saved: saved.map((index) => [index, forRegister(random, index, depth - 1)]),
  });
}

/** @type {(random: Random, index: number, depth?: number) => Value} */
function forRegister(random, index, depth) {
  if (index < 4) return anyContinuation(random, depth);
  return index < 7 ? ref(anyCell(random, 1)) : tuple([int(3)]);
}

/** @type {(random: Random, depth?: number) => Value} */
function anyTuple(random, depth = 2) {
  if (random.chance(0.04)) return tuple(Array(random.pick([15, 16, 254, 255])).fill(NULL));
  return tuple(random.several(0, 4, (index) => (depth > 0 && random.chance(0.4) ? anyTuple(random, depth - 1) : int(index))));
}

/** @type {(random: Random) => Value} */
const anyValue = (random) =>
  random.pick([
    () => NULL,
    () => NAN,
    () => int(number(random)),
    () => int(random.between(-1, 4)),
    () => ref(anyCell(random, 1)),
    () => slice(contents(random, 1)),
    () => builder(contents(random, 1)),
    () => anyTuple(random, 1),
    () => anyContinuation(random, 0),
  ])();

/** @type {(random: Random, base: string) => string} A start or an end of `base`, or nearly. */
function related(random, base) {
  const cut = random.between(0, base.length);
  return random.pick([base, base.slice(0, cut), base.slice(cut), `${base.slice(0, cut)}1`, bits(random, cut)]);
}

/** @type {Kinds} */
const KINDS = {
  any: anyValue,
  int: (random) => (random.chance(0.06) ? NAN : int(number(random))),
  flag: (random) => int(random.pick([0, 0, -1, 1, number(random)])),
  few: (random) => upTo(random, 4),
  byte: (random) => upTo(random, random.pick([3, 255])),
  width: (random) => upTo(random, random.pick([16, 257])),
  size: (random) => upTo(random, random.pick([16, 260, 1023])),
  amount: (random) => int(random.chance(0.2) ? number(random) : unsigned(random, random.pick([4, 7, 20, 40, 63]))),
  many: (random) => Array.from({ length: random.pick([0, 3, 5, 17, 17, 17, 35, 35, 270]) }, (_, index) => int(index)),
  place: (random) => upTo(random, random.pick([3, 16, 268])),
  cell: (random) => ref(random.chance(0.2) ? exotic(random) : anyCell(random)),
  maybeCell: (random) => (random.chance(0.3) ? NULL : ref(anyCell(random))),
  slice: (random) => slice(contents(random), bits(random, random.pick([0, 0, 3, 8, 13]))),
  similar: (random, shared) => slice(cell(related(random, (shared.bits ??= contents(random).bits)), contents(random, 1).refs), bits(random, random.between(0, 9))),
  bytes: (random) => slice(cell(bits(random, random.pick([0, 8, 8, 64, 256, 1016, 4, 1020]))), bits(random, random.between(0, 3))),
  builder: (random) => builder(contents(random)),
  // It has room for the levels that the stack and the next instructions add.
  deepBuilder: () => builder(cell('', [DEEPEST])),
  exoticBuilder: (random) => {
    const { bits: data, refs } = random.chance(0.3) ? pruned(random.between(0, 7)) : exotic(random);
    return builder(cell(random.pick([data, data, related(random, data), uint(random.between(0, 5), 8) + data.slice(8)]), random.chance(0.9) ? refs : [cell()]));
  },
  // An emulator takes no stack that holds a pruned branch, so the case's code finishes one.
  prunedBuilder: (random) => builder(pruned(random.between(1, 7))),
  hashed: (random) => {
    const parts = random.several(0, 4, () => random.pick([slice, builder])(cell(bits(random, random.pick([0, 8, 8, 256, 1016, 4, 4, 1020])))));
    return [...parts, int(parts.length + random.pick([0, 0, 0, 0, 1]))];
  },
  tuple: (random) => (random.chance(0.05) ? NULL : anyTuple(random)),
  code: (random) => slice(program(random)),
  continuation: (random) => anyContinuation(random),
  register: (random, shared) => forRegister(random, (shared.register = shared.opcode & 15)),
  anyRegister: (random, shared) => forRegister(random, (shared.register = random.between(0, 8))),
  registerIndex: (random, shared) => int(shared.register ?? random.pick([random.between(-1, 8), 16, 17])),
  // The operands of `RUNVM`, whose flags are the opcode's last bits or follow them.
  child: (random, { opcode }) => {
    const flags = opcode === 0xdb50 ? random.between(0, 520) : opcode & 0xfff;
    const values = random.several(0, 3, () => anyValue(random));
    const gas = () => int(random.pick([0, 20, 70, 600, 5000, 10n ** 9n]));
    const optional = [[256, upTo(random, 3)], [4, ref(contents(random, 1))], [16, anyTuple(random)], [8, gas()], [64, gas()]];
    const chosen = optional.filter(([flag]) => flags & flag).map(([, value]) => value);
    return [...values, int(values.length), slice(program(random)), ...chosen, ...(opcode === 0xdb50 ? [int(flags)] : [])];
  },
};

module.exports = { KINDS, LIBRARIES, bits, unsigned, number, upTo, exotic, contents, anyCell, program, anyValue };

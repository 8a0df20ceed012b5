// One case: an instruction, its operands, a version and a gas limit.
const { Random } = require('./random');
const { cell, hex, toBoc } = require('./cells');
const { NAN, int, ref, slice, tuple, stack, isBeyond32Bits } = require('./stack');
const { FORMS } = require('./opcodes');
const { context } = require('./messages');
const { bits, number, exotic, program, anyValue } = require('./values');

/** @typedef {{name: string, version: number, gasLimit: number, hasHugeShift?: boolean, code: string, stack: string}} Case The last two are BoCs. */
/** @typedef {import('./stack').Value} Value */

/** Drops the method's id, and moves the top of the stack to `c7`. */
const PROLOGUE = hex('30ed57');
const SHOW_CONTEXT = 'ed44ed45ed47';
/** Code that runs or shows what an instruction left in the continuations. */
const SHOW_CONTROL = ['7a', '7a', 'd8', 'd87a', 'ed40ed41ed42', '7adb31', 'f20c', 'ed44ed47'];
/** `RUNVM` with a context, data and a gas limit, which returns the data, the actions and the gas. */
const RUN_CHILD = hex('db403c');

/** @type {(random: Random, operands: Value[]) => Value[]} Mostly as they are; else too few, or with a wrong one. */
function disturbed(random, operands) {
  const replaced = (make) => operands.with(Math.max(0, operands.length - random.between(1, 5)), make());
  const choice = operands.length > 0 ? random.between(0, 19) : 19;
  if (choice < 2) return replaced(() => anyValue(random));
  if (choice < 4) return replaced(() => random.pick([NAN, NAN, int(number(random))]));
  if (choice < 5) return random.several(0, Math.min(operands.length - 1, 4), () => anyValue(random));
  if (choice < 6) return operands.slice(random.between(1, operands.length));
  return [...random.several(0, 2, (index) => int(100 + index)), ...operands];
}

/** @type {(seed: number, versions: number[], makers: import('./values').Kinds) => Case} Seeds in a row go through all the opcodes. */
function makeCase(seed, versions, makers) {
  const random = new Random(seed);
  const { pattern, kinds, options } = FORMS[seed % FORMS.length];
  const has = (option) => options.includes(option);
  const edge = random.pick(['0', 'f', '', '', '']);
  const drawn = pattern.replaceAll('x', () => (edge && random.chance(0.8) ? edge : random.between(0, 15).toString(16)));
  const shared = { opcode: parseInt(drawn, 16) };
  const operands = disturbed(random, kinds.flatMap((kind) => makers[kind](random, shared)));

  const name = drawn.length > 6 ? drawn : shared.opcode.toString(16).padStart(drawn.length, '0');
  const instruction = hex(name).repeat(has('twice') ? random.pick([1, 2, 7]) : 1) + (has('data') ? bits(random, random.pick([3, 40, 300, 900])) : '');
  const epilogue = hex(has('context') ? SHOW_CONTEXT : random.pick(has('control') ? SHOW_CONTROL : ['', '7a']));
  const refs = has('refs') ? random.several(0, 4, () => (random.chance(0.1) ? exotic(random) : program(random))) : [];
  const body = random.chance(0.01) ? instruction.slice(0, -random.between(1, 7)) : instruction + epilogue;
  const code = cell(body, shared.carried ? [shared.carried] : refs);

  const ample = /^(b7)?f9/.test(name) ? 200_000 : random.pick([3_000, 12_000]);
  const gasLimit = random.chance(0.06) ? random.between(50, random.pick([200, 1_500])) : ample;
  const registers = has('context') ? context(random) : tuple([]);
  const inChild = [...operands, int(operands.length), slice(code), ref(cell()), registers, int(gasLimit), tuple([])];
  const [root, values, limit] = random.chance(0.05)
    ? [cell(PROLOGUE + RUN_CHILD), inChild, ample]
    : [cell(PROLOGUE + code.bits, code.refs), [...operands, registers], gasLimit];
  const hasHugeShift = /^(b7)?a9c/.test(name) && isBeyond32Bits(operands.at(-1) ?? NAN);
  return { name: pattern, version: random.pick(versions), gasLimit: limit, hasHugeShift, code: toBoc(root), stack: toBoc(stack(values)) };
}

module.exports = { PROLOGUE, makeCase };

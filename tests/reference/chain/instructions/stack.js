// Values of the VM, each as the `VmStackValue` that holds it.
const { cell, uint, hex, dictionary } = require('./cells');

/** @typedef {import('./cells').Cell} Cell */
/** @typedef {Cell} Value */

const NULL = cell(hex('00'));
const NAN = cell(hex('02ff'));

/** @type {(number: number | bigint) => Value} */
function int(number) {
  const isShort = BigInt.asIntN(64, BigInt(number)) === BigInt(number);
  return cell(isShort ? hex('01') + uint(number, 64) : uint(0x100, 15) + uint(number, 257));
}

/** @type {(value: Value) => boolean} Whether it is NaN, or an integer that 32 bits do not hold. */
const isBeyond32Bits = ({ bits }) => /^0{6}(10|01(?!0{33}|1{33}))/.test(bits);

/** @type {(target: Cell) => Value} */
const ref = (target) => cell(hex('03'), [target]);

/** @type {(contents: Cell, skipped?: string) => Cell} `skipped` are bits before it in its cell. */
function window({ bits, refs }, skipped = '') {
  const before = skipped.slice(0, 1023 - bits.length);
  const range = uint(before.length, 10) + uint(before.length + bits.length, 10) + uint(refs.length, 6);
  return cell(range, [cell(before + bits, refs)]);
}

/** @type {(...parts: Cell[]) => Cell} */
const joined = (...parts) => cell(parts.map((part) => part.bits).join(''), parts.flatMap((part) => part.refs));

/** @type {(contents: Cell, skipped?: string) => Value} */
const slice = (contents, skipped) => joined(cell(hex('04')), window(contents, skipped));

/** @type {(contents: Cell) => Value} */
const builder = ({ bits, refs }) => cell(hex('05'), [cell(bits, refs)]);

/** @type {(items: Value[]) => Value} */
function tuple(items) {
  const last = items.length > 1 ? [items.slice(0, -1).reduce((rest, item) => cell('', [rest, item])), items.at(-1)] : items;
  return cell(hex('07') + uint(items.length, 16), last);
}

/** @type {(values: Value[]) => Cell} The top is last. */
const stack = (values) => joined(cell(uint(values.length, 24)), values.reduce((rest, top) => joined(cell('', [rest]), top), cell()));

/** @type {(code: Cell, bindings?: {expected?: number, bound?: Value[], saved?: [number, Value][]}) => Value} */
function continuation(code, { expected, bound, saved = [] } = {}) {
  const registers = saved.map(([index, value]) => [uint(index, 4), value]);
  return joined(
    cell(`${hex('06')}00${expected === undefined ? '0' : `1${uint(expected, 13)}`}`),
    bound ? joined(cell('1'), stack(bound)) : cell('0'),
    saved.length > 0 ? cell('1', [dictionary(registers, 4)]) : cell('0'),
    cell(`1${uint(0, 16)}`),
    window(code),
  );
}

/** @type {(exitCode: number) => Value} */
const quit = (exitCode) => cell(`${hex('06')}1000${uint(exitCode, 32)}`);

module.exports = { NULL, NAN, int, ref, slice, builder, tuple, stack, continuation, quit, joined, isBeyond32Bits };

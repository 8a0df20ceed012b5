// Cells as plain data, and their BoC. `@ton/core` hashes every cell that it makes, which would be
// most of a case's cost.
const { createHash } = require('node:crypto');

/**
 * @typedef {{bits: string, refs: Cell[], exotic: boolean, levels: number}} Cell
 * `bits` is a text of zeros and ones, and `levels` is the level mask.
 */

/** @type {(bits?: string, refs?: Cell[]) => Cell} Whatever does not fit is left out. */
function cell(bits = '', refs = []) {
  const kept = refs.slice(0, 4);
  return { bits: bits.slice(0, 1023), refs: kept, exotic: false, levels: kept.reduce((mask, ref) => mask | ref.levels, 0) };
}

/** @type {(number: number | bigint, width: number) => string} In two's complement. */
const uint = (number, width) => (width ? BigInt.asUintN(width, BigInt(number)).toString(2).padStart(width, '0') : '');

/** @type {(digits: string) => string} */
const hex = (digits) => uint(BigInt(`0x0${digits}`), digits.length * 4);

/** @type {(bytes: Buffer) => string} */
const bitsOf = (bytes) => hex(bytes.toString('hex'));

/** @type {(cell: Cell) => number[]} The two descriptor bytes and the padded data. */
function head({ bits, refs, exotic, levels }) {
  const bytes = [refs.length + (exotic ? 8 : 0) + levels * 32, Math.floor(bits.length / 8) + Math.ceil(bits.length / 8)];
  for (let at = 0; at < bits.length; at += 8) bytes.push(parseInt(`${bits.slice(at, at + 8)}10000000`.slice(0, 8), 2));
  return bytes;
}

/** @type {(cell: Cell) => number} */
const depth = ({ refs }) => Math.max(0, ...refs.map((ref) => depth(ref) + 1));

/** @type {(cell: Cell) => string} Only for a cell of level 0. */
function hash(root) {
  const depths = root.refs.flatMap((ref) => [depth(ref) >> 8, depth(ref) & 255]);
  const hashes = root.refs.map((ref) => Buffer.from(head(cell(hash(ref))).slice(2)));
  return bitsOf(createHash('sha256').update(Buffer.concat([Buffer.from([...head(root), ...depths]), ...hashes])).digest());
}

/** @type {(target: Cell) => Cell} */
const libraryOf = (target) => ({ ...cell(uint(2, 8) + hash(target)), exotic: true });

/** @type {(target: Cell) => Cell} */
const proofOf = (target) => ({ ...cell(uint(3, 8) + hash(target) + uint(depth(target), 16), [target]), exotic: true });

/** @type {(levels: number) => Cell} */
function pruned(levels) {
  const count = uint(levels, 3).replaceAll('0', '').length;
  const stored = hash(cell()).repeat(count) + uint(3, 16).repeat(count);
  return { ...cell(uint(1, 8) + uint(levels, 8) + stored), exotic: true, levels };
}

/** @type {(root: Cell) => string} In base64. */
function toBoc(root) {
  const places = new Map();
  const visit = (node) => {
    if (places.has(node)) return;
    node.refs.forEach(visit);
    places.set(node, places.size);
  };
  visit(root);
  const index = (number) => (places.size < 256 ? [number] : [number >> 8, number & 255]);
  const record = (node) => [...head(node), ...node.refs.flatMap((ref) => index(places.size - 1 - places.get(ref)))];
  const body = [...places.keys()].reverse().flatMap(record);
  const size = [body.length >> 16, (body.length >> 8) & 255, body.length & 255];
  const header = [0xb5, 0xee, 0x9c, 0x72, index(0).length, 3, ...[places.size, 1, 0].flatMap(index), ...size, ...index(0)];
  return Buffer.from(header.concat(body)).toString('base64');
}

/** @type {(bits: string, remaining: number, form?: number) => string} A dictionary node's label: the shortest, or one of its three forms. */
function label(bits, remaining, form) {
  const length = uint(bits.length, 32 - Math.clz32(remaining));
  const forms = [`0${'1'.repeat(bits.length)}0${bits}`, `10${length}${bits}`];
  if (/^(0+|1+)$/.test(bits)) forms.push(`11${bits[0]}${length}`);
  return forms[form] ?? forms.reduce((best, other) => (other.length < best.length ? other : best));
}

/**
 * The root of a dictionary that has entries. No key may begin with another.
 * @param {[string, Cell][]} entries
 * @param {number} width
 * @param {{prefixCode?: boolean, form?: () => number | undefined, alter?: (node: Cell) => Cell}} [options]
 * @returns {Cell}
 */
function dictionary(entries, width, options = {}) {
  const { prefixCode = false, form = () => undefined, alter = (node) => node } = options;
  const [[first, value]] = entries;
  let shared = 0;
  while (shared < first.length && entries.every(([key]) => key[shared] === first[shared])) shared++;
  const start = label(first.slice(0, shared), width, form()) + (prefixCode ? Number(entries.length > 1) : '');
  if (entries.length === 1) return alter(cell(start + value.bits, value.refs));
  const branch = (bit) => entries.filter(([key]) => key[shared] === bit).map(([key, item]) => [key.slice(shared + 1), item]);
  return alter(cell(start, ['0', '1'].map((bit) => dictionary(branch(bit), width - shared - 1, options))));
}

module.exports = { cell, uint, hex, bitsOf, hash, libraryOf, proofOf, pruned, toBoc, dictionary };

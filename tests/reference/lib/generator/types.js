// The types of one generated program. Each has a `kind`, a `name` as Tolk spells it, a `literal` of exactly that type,
// its `width` on the stack, and, where it can be serialized, its largest size: `bits` and `refs`.
const { line } = require('./tree');

const ADDRESSES = ['0:' + '12'.repeat(32), '-1:' + 'ab'.repeat(32), '0:' + '00'.repeat(32)].map((raw) => `address("${raw}")`);
const PADDING = 'storeUint(0x5a3c96e1f00f, 250).storeUint(0x1b, 250)';

const INT = { kind: 'int', name: 'int', literal: '1', width: 1 };
const BOOL = { kind: 'bool', name: 'bool', literal: 'true', width: 1, bits: 1, refs: 0 };
const CELL = { kind: 'cell', name: 'cell', literal: 'createEmptyCell()', width: 1, bits: 0, refs: 1 };
const SLICE = { kind: 'slice', name: 'slice', literal: `beginCell().${PADDING}.toSlice()`, width: 1 };
const BUILDER = { kind: 'builder', name: 'builder', literal: 'beginCell()', width: 1 };
const ADDRESS = { kind: 'address', name: 'address', literal: ADDRESSES[0], width: 1, bits: 267, refs: 0 };
const FUNCTION = { kind: 'function', name: '((int) -> int)', literal: 'fun(x: int): int { return x }', width: 1 };

const MAX_WIDTH = 9;
const MAX_BITS = 900;

const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
const largest = (items, key) => Math.max(...items.map((item) => item[key]));
const isPackable = (type) => type.bits <= MAX_BITS && type.refs <= 3;

function sized(name, valueBits, signed, bits = valueBits) {
  return { kind: 'sized', name, literal: `(0 as ${name})`, width: 1, valueBits, signed, bits, refs: 0 };
}

function fixedInt(random) {
  const [bits, signed] = [random.pick([1, 2, 4, 7, 8, 8, 16, 31, 32, 32, 64, 64, 100, 256]), random.chance(0.4)];
  return sized(`${signed ? 'int' : 'uint'}${bits}`, bits, signed);
}

function nullable(inner) {
  if (['nullable', 'union', 'function', 'map'].includes(inner.kind)) return null;
  const name = `${inner.name}?`;
  return { kind: 'nullable', name, literal: `(null as ${name})`, inner, width: inner.width + 1, bits: inner.bits + 1, refs: inner.refs };
}

function sequence(kind, items) {
  const spell = (key) => (kind === 'tensor' ? '(_)' : '[_]').replace('_', () => items.map((item) => item[key]).join(', '));
  const members = items.map((type, index) => ({ name: index, type }));
  const common = { kind, name: spell('name'), members };
  if (kind === 'shaped') return { ...common, literal: `(${spell('literal')} as ${common.name})`, width: 1 };
  return { ...common, literal: spell('literal'), width: sum(items, 'width'), bits: sum(items, 'bits'), refs: sum(items, 'refs') };
}

function container(kind, name, rest) {
  return { kind, name, literal: `([] as ${name})`, width: 1, ...rest };
}

class Types {
  constructor(random, newName) {
    Object.assign(this, { random, newName, declarations: [], prefixes: 0 });
    this.all = [INT, BOOL];
    for (let rounds = random.between(2, 10); rounds > 0; rounds--) {
      const type = this.compound();
      if (type.width <= MAX_WIDTH && type.name.length < 60 && !this.all.some(({ name }) => name === type.name)) this.all.push(type);
    }
  }

  any() {
    return this.random.chance(0.35) ? INT : this.random.pick(this.all);
  }

  ofKind(...kinds) {
    return this.random.pick(this.all.filter(({ kind }) => kinds.includes(kind)));
  }

  packable() {
    const { random } = this;
    return random.attempt([
      [6, () => fixedInt(random)],
      [1, () => random.pick([sized('coins', 120, false, 124), sized('varint16', 120, true, 124), sized('varuint32', 248, false, 253)])],
      [2, () => random.pick([BOOL, BOOL, BOOL, CELL, ADDRESS])],
      [1, () => nullable(random.pick([fixedInt(random), fixedInt(random), CELL, ADDRESS]))],
      [4, () => random.pick(this.all.filter(isPackable))],
    ]);
  }

  compound() {
    const { random } = this;
    const member = () => (random.chance(0.5) ? this.any() : this.packable());
    return random.attempt([
      [4, () => this.struct(random.several(1, 6, () => this.packable()))],
      [2, () => this.struct(random.several(0, 4, member))],
      [3, () => nullable(member())],
      [2, () => sequence('tensor', random.several(2, 3, member))],
      [1, () => sequence('shaped', random.several(1, 3, member))],
      [3, () => this.union()],
      [2, () => this.array(member())],
      [2, () => this.map()],
      [1, () => this.enumeration()],
      [1, () => this.reference(this.ofKind('struct'))],
      [3, () => random.pick([CELL, SLICE, SLICE, BUILDER, BUILDER, FUNCTION])],
    ]);
  }

  struct(types, prefixBits = this.random.pick([0, 0, 8, 32])) {
    const name = this.newName('S');
    const members = types.map((type, index) => ({ name: `f${index}`, type }));
    const opcode = prefixBits > 0 ? ++this.prefixes : 0;
    const prefix = prefixBits > 0 ? `(0x${opcode.toString(16).padStart(prefixBits / 4, '0')}) ` : '';
    const fields = (spell) => members.map((member) => `${member.name}: ${member.type[spell]}`).join(', ');
    this.declarations.push(line(`struct ${prefix}${name} { ${fields('name')} }`));
    const size = { width: sum(types, 'width'), bits: sum(types, 'bits') + prefixBits, refs: sum(types, 'refs') };
    return { kind: 'struct', name, literal: `${name} { ${fields('literal')} }`, members, opcode, prefixBits, ...size };
  }

  union() {
    const { random } = this;
    const isMessage = random.chance(0.5);
    const prefixBits = random.pick([0, 8, 32]);
    const message = () => this.struct(random.several(0, 3, () => this.packable()), prefixBits);
    const plain = () => random.pick([INT, BOOL, CELL, fixedInt(random), this.ofKind('struct', 'tensor', 'enum') ?? INT]);
    const variants = [...new Map(random.several(2, 4, isMessage ? message : plain).map((type) => [type.name, type])).values()];
    if (variants.length < 2) return null;
    const name = this.newName('U');
    this.declarations.push(line(`type ${name} = ${variants.map((variant) => variant.name).join(' | ')}`));
    // Variants with and without a prefix cannot be serialized together.
    const mixed = !isMessage && variants.some(({ kind }) => kind === 'struct');
    const size = { width: largest(variants, 'width') + 1, bits: mixed ? NaN : largest(variants, 'bits') + 2, refs: largest(variants, 'refs') };
    return { kind: 'union', name, literal: `(${variants[0].literal} as ${name})`, variants, isMessage, prefixBits, ...size };
  }

  enumeration() {
    const name = this.newName('E');
    let value = this.random.pick([-1, -1, -3, 99]);
    const cases = this.random.several(2, 4, (index) => [`C${index}`, (value += this.random.pick([1, 1, 7]))]);
    this.declarations.push(line(`enum ${name} { ${cases.map((pair) => pair.join(' = ')).join(', ')} }`));
    return { kind: 'enum', name, literal: `${name}.C0`, cases: cases.map(([member]) => `${name}.${member}`), width: 1, bits: 9, refs: 0 };
  }

  array(item) {
    return container('array', `array<${item.name}>`, { item, bits: isPackable(item) ? 9 : NaN, refs: 1 });
  }

  map() {
    const [key, value] = [this.random.chance(0.85) ? fixedInt(this.random) : ADDRESS, this.packable()];
    return value.bits < 600 && container('map', `map<${key.name}, ${value.name}>`, { key, value, bits: 1, refs: 1 });
  }

  reference(inner) {
    if (!inner || !isPackable(inner)) return null;
    return { kind: 'reference', name: `Cell<${inner.name}>`, literal: `${inner.literal}.toCell()`, inner, width: 1, bits: 0, refs: 1 };
  }
}

module.exports = { ADDRESS, ADDRESSES, BOOL, BUILDER, CELL, FUNCTION, INT, PADDING, SLICE, Types, isPackable };

// Random expressions. Each has exactly the type that was asked for.
const { named, ofKind, read } = require('./scope');
const { code, joined } = require('./tree');
const { ADDRESS, ADDRESSES, BOOL, BUILDER, CELL, FUNCTION, INT, PADDING, SLICE, isPackable } = require('./types');

const MAX_INT = (1n << 256n) - 1n;
const EDGE_BITS = [3, 4, 7, 8, 15, 16, 31, 32, 63, 64];
const WIDTHS = [1, 2, 3, 4, 8, 8, 16, 32, 32, 64];

// A number where an encoding or a range ends. Only `wild` code gets those that overflow at once.
function edgeValue(random, wild) {
  const power = 1n << BigInt(random.pick(wild ? [...EDGE_BITS, 120, 128, 255, 256, 256] : EDGE_BITS));
  const value = (random.chance(0.3) ? -power : power) + BigInt(random.between(-1, 1));
  return value > MAX_INT ? MAX_INT : value < ~MAX_INT ? ~MAX_INT : value;
}

function intLiteral({ random, wild }) {
  const value = random.chance(0.25) ? edgeValue(random, wild) : BigInt(random.between(-6, 12));
  if (value === ~MAX_INT) return `(~${MAX_INT})`;
  return value < 0n ? `(${value})` : `${value}`;
}

const constant = (text) => ({ parts: [text], type: INT });

function expression(scope, type, depth = scope.random.between(0, 3)) {
  const next = (wanted, within = scope) => expression(within, wanted, depth - scope.random.between(1, 2));
  const place = scope.readable(named(type));
  const made = scope.random.attempt([
    [depth > 0 ? 2 : 12, () => place && read(place)],
    [depth > 0 ? 12 : 4, () => BY_KIND[type.kind](scope, type, next, depth)],
    [depth > 0 ? 6 : 0, () => ofAnyType(scope, type, next)],
  ]);
  return { parts: [made], type };
}

function ofAnyType(scope, type, next) {
  const { random, types } = scope;
  const holder = (kind, key) => random.pick(types.all.filter((other) => other.kind === kind && other[key].name === type.name));
  const from = (kind, key, make) => holder(kind, key) && make(holder(kind, key));
  const exact = (node) => code`(${node} as ${type.name})`;
  return random.attempt([
    [3, () => exact(code`(${next(BOOL)} ? ${next(type)} : ${next(type)})`)],
    [6, () => call(scope, random.pick(scope.functions.filter(({ result }) => result?.name === type.name)), next)],
    [1, () => exact(code`${scope.program.chooser()}<${type.name}>(${next(BOOL)}, ${next(type)}, ${next(type)})`)],
    [1, () => exact(matchValue(scope, type, next))],
    [2, () => exact(code`(${matchVariants(scope, type, next) ?? next(type)})`)],
    [3, () => from('nullable', 'inner', (option) => exact(code`(${next(option)} ?? ${next(type)})`))],
    [3, () => from('reference', 'inner', (cell) => code`${next(cell)}.load()`)],
    [3, () => element(scope, type, next)],
    [3, () => lookup(scope, type, next)],
    [1, () => member(scope, type, next)],
    [1, () => isPackable(type) && ofKind('struct', 'union')(type) && code`${type.name}.fromCell(${next(type)}.toCell())`],
    [scope.wild ? 3 : 0, () => isPackable(type) && ofKind('struct', 'union')(type) && parsed(scope, type, next)],
    [0.5, () => ofKind('struct')(type) && code`${type.name}.fromTuple(${next(type)}.toTuple())`],
    [0.3, () => exact(code`(${next(type)} as unknown)`)],
    [0.7, () => assignment(scope, type, next)],
  ]);
}

// Reads data that no serializer wrote: cut short, too long, or arbitrary after the prefix.
function parsed(scope, type, next) {
  const { random } = scope;
  const { opcode = 0, prefixBits = 0 } = type.variants?.[0] ?? type;
  const valid = () => code`${next(type)}.toCell().beginParse()`;
  const noise = () => random.several(4, 4, () => `.storeUint(${random.between(0, 2 ** 32 - 1) >>> random.pick([0, 3, 12])}, 32)`).join('');
  const source = random.attempt([
    [1, () => code`${valid()}.getFirstBits(${random.pick([0, 1, 8, 9, 33])})`],
    [1, () => code`beginCell().storeSlice(${valid()}).storeBool(true).toSlice()`],
    [3, () => code`beginCell().storeUint(${opcode}, ${prefixBits}).storeInt(${next(INT)} % 8, 4)${noise()}.${PADDING}.toSlice()`],
  ]);
  return code`${type.name}.fromSlice(${source}, { assertEndAfterReading: ${random.chance(0.2)} })`;
}

function assignment(scope, type, next) {
  const place = scope.writable(named(type));
  return place && code`((${place.text} = ${next(type, scope.borrowing(place))}) as ${type.name})`;
}

function member(scope, type, next) {
  const owner = scope.types.ofKind('struct', 'tensor', 'shaped');
  const found = owner?.members.find((candidate) => candidate.type.name === type.name);
  return found && code`(${next(owner)}).${found.name}`;
}

function element(scope, type, next) {
  const array = scope.readable((other) => other.kind === 'array' && other.item.name === type.name)?.text;
  const access = () => scope.random.pick(['first()', 'last()', code`get(${next(INT)} % ${array}.size())`]);
  return array && code`((${array}.size() > 0 ? ${array}.${access()} : ${next(type)}) as ${type.name})`;
}

function lookup(scope, type, next) {
  const map = scope.readable((other) => other.kind === 'map' && other.value.name === type.name);
  if (!map) return null;
  if (scope.wild && scope.random.chance(0.3)) return code`${map.text}.mustGet(${next(map.type.key)}, 77)`;
  return code`((${map.text}.isEmpty() ? ${next(type)} : ${map.text}.${scope.random.pick(['findFirst', 'findLast'])}().loadValue()) as ${type.name})`;
}

function matchValue(scope, type, next) {
  const enumeration = scope.random.chance(0.5) && scope.types.ofKind('enum');
  const labels = enumeration ? enumeration.cases : [...scope.random.shuffled([-1, 0, 1, 2, 3]).slice(2), 'else'];
  const subject = enumeration ? next(enumeration) : code`${next(INT)} % 5`;
  return code`(match (${subject}) { ${joined(labels.map((label) => code`${label} => ${next(type)}`))} })`;
}

function matchVariants(scope, type, next) {
  const union = scope.types.ofKind('union');
  if (!union) return null;
  const name = scope.program.newName('m');
  const arm = (variant) => {
    const narrowed = scope.inner();
    narrowed.declare(variant, false, name);
    return code`${variant.name} => ${next(type, narrowed)}`;
  };
  return code`match (val ${name} = ${next(union)}) { ${joined(scope.random.shuffled(union.variants).map(arm))} }`;
}

// A call in two loops could run for very long.
function call(scope, callee, next) {
  if (!callee || scope.loops > 1) return null;
  const borrowed = new Map();
  for (const parameter of callee.parameters.filter(({ mutate }) => mutate)) {
    const place = scope.writable(named(parameter.type));
    if (!place) return null;
    borrowed.set(parameter, place.text);
    scope = scope.borrowing(place);
  }
  const values = callee.parameters.map((parameter) => {
    if (parameter.fuel) return callee === scope.recursing ? `${parameter.name} - 1` : code`${next(INT, scope)} & 3`;
    if (!parameter.mutate) return next(parameter.type, scope);
    return parameter.name === 'self' ? borrowed.get(parameter) : `mutate ${borrowed.get(parameter)}`;
  });
  return callee.isMethod ? code`(${values[0]}).${callee.name}(${joined(values.slice(1))})` : code`${callee.name}(${joined(values)})`;
}

function integer(scope, _type, next, depth) {
  const { random, wild } = scope;
  if (depth <= 0) return intLiteral(scope);
  const int = () => next(INT);
  const risky = () => wild && random.chance(0.3);
  // The official compiler refuses a constant that is sure to throw.
  const unknown = () => code`(${int()} ^ (blockchain.now() & 1))`;
  const divisor = () => (risky() ? unknown() : random.pick([code`(${int()} | 1)`, constant(random.pick([1, 2, 3, 8, 10, 256, '(-1)', '(-4)', '(-7)']))]));
  const shift = () => (risky() ? unknown() : random.pick([code`(${int()} & 7)`, random.pick([0, 1, 2, 8, 31])]));
  const sizedPlace = scope.readable(ofKind('sized', 'enum'));
  return random.attempt([
    [10, () => code`(${int()} ${random.pick(['+', '+', '-', '-', '&', '|', '^'])} ${int()})`],
    [3, () => code`(${int()} * ${wild ? int() : random.pick([code`(${int()} % 100)`, constant(random.between(0, 4)), '(-1)', 128])})`],
    [4, () => code`(${int()} ${random.pick(['/', '%', '%', '~/', '^/'])} ${divisor()})`],
    [3, () => code`(${int()} ${random.pick(['<<', '>>', '>>', '~>>', '^>>'])} ${shift()})`],
    [2, () => code`(${random.pick(['-', '~'])}${int()})`],
    [1, () => code`(${int()} <=> ${int()})`],
    [2, () => code`${random.pick(['min', 'max'])}(${int()}, ${int()})`],
    [1, () => code`${random.pick(['abs', 'sign'])}(${int()})`],
    [1, () => code`${random.pick(['mulDivFloor', 'mulDivRound', 'mulDivCeil'])}(${int()}, ${int()} % 1000, ${divisor()})`],
    [1, () => code`${random.pick(['divMod', 'modDiv', 'minMax'])}(${int()}, ${divisor()}).${random.between(0, 1)}`],
    [1, () => code`(${next(BOOL)} as int)`],
    [6, () => sizedPlace && `(${sizedPlace.text} as int)`],
    [3, () => digest(scope, next)],
    [3, () => measure(scope)],
    [4, () => load(scope, next)],
    [2, () => scope.types.ofKind('function') && code`(${next(FUNCTION)})(${int()})`],
    [0.3, () => message(scope, next)],
  ]);
}

function digest(scope, next) {
  const type = scope.random.pick(scope.types.all);
  return code`${scope.program.digester(type)}(${next(type)})`;
}

function measure(scope) {
  const place = scope.readable(ofKind('array', 'slice', 'builder', 'cell'));
  const methods = { array: ['size'], slice: ['remainingBitsCount', 'remainingRefsCount'], builder: ['bitsCount', 'refsCount'], cell: ['depth'] };
  return place && `${place.text}.${scope.random.pick(methods[place.type.kind])}()`;
}

function load(scope, next) {
  const { random } = scope;
  const place = scope.writable(named(SLICE));
  if (!place) return null;
  const width = () => (random.chance(0.8) ? random.pick(WIDTHS) : code`${next(INT, scope.borrowing(place))} & 15`);
  const skip = random.chance(0.3) ? code`.skipBits(${width()})` : '';
  if (random.chance(0.1)) return code`(${place.text}${skip}.${random.pick(['loadCoins', 'loadBool'])}() as int)`;
  return code`${place.text}${skip}.${random.pick(['loadUint', 'loadUint', 'loadInt', 'preloadUint', 'preloadInt'])}(${width()})`;
}

function message(scope, next) {
  const { random } = scope;
  const body = scope.types.ofKind('struct', 'reference');
  const bounce = random.pick(['BounceMode.NoBounce', 'BounceMode.RichBounce', next(BOOL)]);
  const dest = random.chance(0.7) ? next(ADDRESS) : code`{ stateInit: { code: ${next(CELL)}, data: ${next(CELL)} } }`;
  const rest = body && isPackable(body) ? code`, body: ${next(body)}` : '';
  return code`(createMessage({ bounce: ${bounce}, value: ${next(INT)} & 0xffff, dest: ${dest}${rest} }).hash() % 1009)`;
}

function boolean(scope, _type, next, depth) {
  const { random, types } = scope;
  if (depth <= 0 && random.chance(0.15)) return random.pick(['true', 'false']);
  const comparison = () => code`(${next(INT)} ${random.pick(['==', '!=', '<', '<', '<=', '>', '>', '>='])} ${next(INT)})`;
  if (depth <= 0) return comparison();
  const [option, union, map] = [types.ofKind('nullable'), types.ofKind('union'), types.ofKind('map')];
  const comparable = types.ofKind('bool', 'enum');
  const operand = () => next(BOOL);
  return random.attempt([
    [8, comparison],
    [4, () => code`(${operand()} ${random.pick(['&&', '||'])} ${operand()})`],
    [1, () => code`(${next(BOOL)} ${random.pick(['&', '|', '^'])} ${next(BOOL)})`],
    [2, () => code`(!${operand()})`],
    [1, () => code`(${next(comparable)} ${random.pick(['==', '!='])} ${next(comparable)})`],
    [2, () => code`((${next(INT)} & ${random.pick([1, 2, 3, 8])}) ${random.pick(['==', '!='])} 0)`],
    [3, () => option && code`(${next(option)} ${random.pick(['==', '!='])} null)`],
    [3, () => union && code`(${next(union)} ${random.pick(['is', '!is'])} ${random.pick(union.variants).name})`],
    [2, () => map && code`${next(map)}.exists(${next(map.key)})`],
  ]);
}

// Only `wild` code has values that their type cannot serialize.
function inRange(scope, { valueBits, signed }, next) {
  const { random } = scope;
  const limit = 1n << BigInt(valueBits - Number(signed));
  if (scope.wild && random.chance(0.1)) return next(INT);
  if (random.chance(0.4)) return `(${random.pick([0n, 1n % limit, 2n % limit, limit - 1n, signed ? -limit : 0n])})`;
  const low = code`(${next(INT)} & ${constant(random.pick([limit - 1n, (limit - 1n) & 3n]))})`;
  return signed && random.chance(0.5) ? code`(~${low})` : low;
}

function stores(scope, next) {
  const { random } = scope;
  const number = (signed) => {
    const valueBits = random.pick(WIDTHS);
    const width = random.chance(0.9) ? valueBits : code`${valueBits} + (${next(INT, scope)} & 3)`;
    return code`.store${signed ? 'Int' : 'Uint'}(${inRange(scope, { valueBits, signed }, (type) => next(type, scope))}, ${width})`;
  };
  const packable = scope.types.packable();
  return random.several(1, 4, () => random.attempt([
    [8, () => number(random.chance(0.3))],
    [2, () => code`.storeBool(${next(BOOL, scope)})`],
    [1, () => code`.storeCoins(${inRange(scope, { valueBits: 40, signed: false }, (type) => next(type, scope))})`],
    [1, () => `.storeSlice("${random.pick(['', 'ff', '0123456789abcdef01'])}".hexToSlice())`],
    [0.3, () => `.storeMaybeRef(${random.pick(['null', 'createEmptyCell()'])})`],
    [1, () => packable.bits < 130 && packable.refs === 0 && code`.storeAny(${next(packable, scope)})`],
  ]));
}

const built = (scope, next, depth) => code`beginCell()${depth > -2 ? stores(scope, next) : ''}`;
const members = (type, next) => joined(type.members.map((item) => next(item.type)));

function lambda(scope, _type, next, depth) {
  if (depth <= 0) return FUNCTION.literal;
  const captured = scope.variables.filter(({ name, type }) => type === INT && name !== 'self').slice(-2);
  const body = scope.inner({ variables: captured.map((variable) => ({ ...variable, mutable: false })), functions: scope.functions.filter((other) => other !== scope.recursing) });
  return code`fun(${body.declare(INT, false)}: int): int { return ${next(INT, body)} }`;
}

const BY_KIND = {
  int: integer,
  bool: boolean,
  sized: (scope, type, next) => code`(${inRange(scope, type, next)} as ${type.name})`,
  enum: (scope, type) => scope.random.pick(type.cases),
  address: (scope) => scope.random.pick(ADDRESSES),
  builder: (scope, _type, next, depth) => built(scope, next, depth),
  cell: (scope, _type, next, depth) => code`${depth > 0 ? code`beginCell().storeBuilder(${next(BUILDER)})` : built(scope, next, depth)}.endCell()`,
  slice: (scope, _type, next, depth) => code`${built(scope, next, depth)}.${PADDING}.${scope.random.pick(['toSlice()', 'endCell().beginParse()'])}`,
  nullable: (scope, type, next) => code`(${scope.random.chance(0.3) ? 'null' : next(type.inner)} as ${type.name})`,
  union: (scope, type, next) => code`(${next(scope.random.pick(type.variants))} as ${type.name})`,
  tensor: (_scope, type, next) => code`(${members(type, next)})`,
  shaped: (_scope, type, next) => code`([${members(type, next)}] as ${type.name})`,
  struct: (scope, type, next) => {
    const order = scope.random.chance(0.2) ? scope.random.shuffled(type.members) : type.members;
    return code`${type.name} { ${joined(order.map((field) => code`${field.name}: ${next(field.type)}`))} }`;
  },
  array: (scope, type, next) => code`([${joined(scope.random.several(0, 3, () => next(type.item)))}] as ${type.name})`,
  map: (_scope, type) => type.literal,
  reference: (_scope, type, next) => code`${next(type.inner)}.toCell()`,
  function: lambda,
};

module.exports = { call, edgeValue, expression, stores };

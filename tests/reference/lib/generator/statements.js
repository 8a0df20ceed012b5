// Random statements. Every loop ends, and what a block computes is folded into variables that outlive it.
const { call, expression, stores } = require('./expressions');
const { named, ofKind, read } = require('./scope');
const { code, joined, line } = require('./tree');
const { BOOL, BUILDER, INT, SLICE, isPackable } = require('./types');

const operand = (scope) => (type, within = scope) => expression(within, type, scope.random.between(0, 2));
const condition = (scope) => expression(scope, BOOL);

// Mixes a value into an integer variable.
function observe(scope, place, sink = scope.sink) {
  return line(`${sink} = (${sink} % 1000003) * 31 + ${scope.program.digester(place.type)}(${read(place)});`);
}

// `outer` holds the variables that were declared before the block.
function statements(scope, depth, count, outer = scope.variables.length) {
  const body = Array.from({ length: count }, () => statement(scope, depth));
  const observed = scope.variables.slice(outer).filter(() => scope.random.chance(0.75));
  return [...body, ...observed.map(({ name, type }) => observe(scope, { text: name, type }))];
}

// `prepare` may declare variables, and give statements with which the block ends.
function block(outer, depth, { prepare, exits = 0.2 } = {}) {
  const scope = outer.inner();
  const ending = prepare?.(scope) ?? [];
  const body = statements(scope, depth - 1, scope.random.between(depth > 1 ? 1 : 0, 3), outer.variables.length);
  return code`{\n${body}${ending}${scope.random.chance(exits) ? line(exit(scope)) : ''}}`;
}

function returning(scope) {
  if (!scope.result) return 'return;';
  const value = expression(scope, scope.result);
  if (scope.isEntry) return code`return (${value}, ${scope.sink}, ${scope.program.globals.map(({ name }) => name).join(', ')});`;
  return scope.result === INT ? code`return ${value} ^ ${scope.sink};` : code`return ${value};`;
}

function exit(scope) {
  const { random } = scope;
  if (!random.chance(scope.guarded ? 0.6 : 0.1)) return returning(scope);
  return random.chance(0.8) ? code`throw ${errorCode(scope)};` : code`throw (${errorCode(scope)}, ${expression(scope, INT, 1)});`;
}

function errorCode(scope) {
  const { random } = scope;
  return random.chance(0.8) ? random.pick([40, 63, 64, 700, 2047, 2048, 65535]) : code`100 + (${expression(scope, INT, 1)} & 7)`;
}

function statement(scope, depth) {
  const { random } = scope;
  const nests = depth > 0 ? 1 : 0;
  const made = random.attempt([
    [8, () => declaration(scope)],
    [0.3, () => manyVariables(scope)],
    [1, () => destructuring(scope)],
    [6, () => assignment(scope)],
    [4, () => compoundAssignment(scope)],
    [1, () => swap(scope)],
    [4, () => callStatement(scope)],
    [4, () => arrayUpdate(scope)],
    [4, () => mapUpdate(scope)],
    [3, () => cursorUpdate(scope)],
    [0.5, () => storage(scope)],
    [1.5, () => lazyStruct(scope)],
    [scope.guarded ? 3 : 0.3, () => code`assert (${condition(scope)} || ${condition(scope)}) throw ${errorCode(scope)};`],
    [6 * nests, () => branch(scope, depth)],
    [2 * nests, () => nullCheck(scope, depth)],
    [2 * nests, () => variantMatch(scope, depth)],
    [1.5 * nests, () => lazyMatch(scope, depth)],
    [1 * nests, () => valueMatch(scope, depth)],
    [4 * nests, () => scope.loops < 2 && loop(scope, depth)],
    [1 * nests, () => scope.loops < 2 && mapWalk(scope, depth)],
    [1.5 * nests, () => tryCatch(scope, depth)],
  ]);
  return line(made);
}

function declaration(scope, type = scope.types.any()) {
  const value = expression(scope, type);
  const mutable = scope.random.chance(0.8);
  return code`${mutable ? 'var' : 'val'} ${scope.declare(type, mutable)}: ${type.name} = ${value};`;
}

// More than the short stack instructions reach.
function manyVariables(scope) {
  return scope.variables.length < 16 && { parts: scope.random.several(12, 20, () => line(declaration(scope, INT))) };
}

function destructuring(scope) {
  const type = scope.types.ofKind('tensor', 'shaped');
  if (!type) return null;
  const value = expression(scope, type);
  const names = type.members.map((item) => (scope.random.chance(0.2) ? '_' : scope.declare(item.type, true))).join(', ');
  return code`var ${type.kind === 'tensor' ? `(${names})` : `[${names}]`} = ${value};`;
}

// A value of a narrower type smart-casts the place.
function assignment(scope) {
  const place = scope.writable(() => true);
  if (!place || place.text === scope.sink) return null;
  const { variants, inner, kind } = place.type;
  const narrower = scope.random.chance(0.5) && (kind === 'nullable' ? inner : scope.random.pick(variants ?? []));
  return code`${place.text} = ${expression(scope.borrowing(place), narrower || place.type)};`;
}

function compoundAssignment(scope) {
  const place = scope.writable(named(INT));
  if (!place) return null;
  const { random } = scope;
  if (random.chance(0.2)) return `${place.text} ${random.pick(['*=', '/=', '%=', '<<=', '>>='])} ${random.between(2, 5)};`;
  return code`${place.text} ${random.pick(['+=', '+=', '-=', '^=', '|='])} ${expression(scope.borrowing(place), INT)};`;
}

function swap(scope) {
  const first = scope.writable(() => true);
  const second = first && scope.borrowing(first).writable(named(first.type));
  return second && `(${first.text}, ${second.text}) = (${read(second)}, ${read(first)});`;
}

function callStatement(scope) {
  const callee = scope.random.pick(scope.functions);
  const made = call(scope, callee, operand(scope));
  if (!made || !callee.result || scope.random.chance(0.2)) return made && code`${made};`;
  return code`var ${scope.declare(callee.result, true)} = ${made};`;
}

function arrayUpdate(scope) {
  const place = scope.writable(ofKind('array'));
  if (!place) return null;
  const [{ text, type }, next] = [place, operand(scope.borrowing(place))];
  return scope.random.attempt([
    [4, () => code`${text}.push(${next(type.item)});`],
    [1, () => code`if (${text}.size() > 0) {\n${text}.set(${next(type.item)}, ${next(INT)} % ${text}.size());\n}`],
    [1, () => code`if (${text}.size() > 0) {\n${observe(scope, { text: `${text}.pop()`, type: type.item })}}`],
  ]);
}

function mapUpdate(scope) {
  const place = scope.writable(ofKind('map'));
  if (!place) return null;
  const [{ random, program }, { text, type }, next] = [scope, place, operand(scope.borrowing(place))];
  const pair = () => code`${next(type.key)}, ${next(type.value)}`;
  const found = (search) => {
    const name = program.newName('r');
    return code`val ${name} = ${text}.${search};\nif (${name}.isFound) {\n${observe(scope, { text: `${name}.loadValue()`, type: type.value })}}`;
  };
  const flag = (change) => code`if (${text}.${change}) {\n${scope.sink} += 1;\n}`;
  return random.attempt([
    [5, () => code`${text}.set(${pair()});`],
    [1, () => flag(code`${random.pick(['addIfNotExists', 'replaceIfExists'])}(${pair()})`)],
    [1, () => flag(code`delete(${next(type.key)})`)],
    [1, () => found(code`${random.pick(['setAndGetPrevious', 'replaceAndGetPrevious', 'addOrGetExisting'])}(${pair()})`)],
    [2, () => found(code`${random.pick(['get', 'get', 'deleteAndGetDeleted', 'findKeyGreater', 'findKeyLessOrEqual'])}(${next(type.key)})`)],
  ]);
}

function cursorUpdate(scope) {
  const place = scope.writable((type) => type === BUILDER || type === SLICE);
  if (!place) return null;
  const { random } = scope;
  if (place.type === BUILDER) return code`${place.text}${stores(scope.borrowing(place), operand(scope))};`;
  return `${place.text}.${random.pick(['skipBits', 'loadUint', 'loadBits', 'removeLastBits'])}(${random.pick([0, 1, 8, 32])});`;
}

function storage(scope) {
  if (scope.random.chance(0.5)) return `${scope.sink} ^= contract.getData().hash() % 1009;`;
  return code`contract.setData(beginCell()${stores(scope, operand(scope))}.endCell());`;
}

// The variable is left for the code that follows to read and write in part.
function lazyStruct(scope) {
  const { random } = scope;
  const type = random.pick(scope.types.all.filter((other) => other.kind === 'struct' && isPackable(other)));
  if (!type) return null;
  const cell = code`${expression(scope, type, 1)}.toCell()`;
  const source = random.pick([code`${type.name}.fromCell(${cell})`, code`${type.name}.fromSlice(${cell}.beginParse())`, code`${cell}.load()`]);
  const inner = scope.inner();
  const name = scope.program.newName('z');
  inner.variables.push({ name, type, mutable: true, lazy: true });
  const own = () => random.pick(inner.places().filter(({ root, text }) => root === name && text !== name));
  const use = (place = own()) => random.attempt([
    [3, () => place && observe(inner, place)],
    [2, () => place && line(code`${place.text} = ${expression(inner.borrowing(place), place.type, 1)};`)],
    [1, () => line(`${scope.sink} ^= ${name}.toCell().hash() % 1009;`)],
    [1, () => statement(inner.inner(), 1)],
  ]);
  return code`var ${name} = lazy ${source};\n${random.several(1, 4, () => use())}`;
}

function branch(scope, depth) {
  const { random } = scope;
  const head = code`if (${condition(scope)}) ${block(scope, depth)}`;
  if (random.chance(0.45)) return head;
  return code`${head} else ${random.chance(0.25) ? branch(scope, depth) : block(scope, depth, { exits: 0.1 })}`;
}

const narrowing = (name, type) => ({ prepare: (scope) => void scope.declare(type, false, name), exits: 0.1 });

function nullCheck(scope, depth) {
  const type = scope.types.ofKind('nullable');
  if (!type) return null;
  const name = scope.program.newName('n');
  const start = code`val ${name} = ${expression(scope, type)};\n`;
  if (scope.random.chance(0.7)) {
    return code`${start}if (${name} != null) ${block(scope, depth, narrowing(name, type.inner))} else ${block(scope, 1, { exits: 0 })}`;
  }
  const leave = exit(scope);
  scope.declare(type.inner, false, name);
  return code`${start}if (${name} == null) {\n${leave}\n}`;
}

function arms(scope, depth, name, union) {
  const arm = (variant, index) => code`${variant.name} => ${block(scope, depth, { ...narrowing(name, variant), exits: index > 0 ? 0.2 : 0 })}\n`;
  return scope.random.shuffled(union.variants).map(arm);
}

function variantMatch(scope, depth) {
  const union = scope.types.ofKind('union');
  if (!union) return null;
  const name = scope.program.newName('u');
  const start = code`val ${name} = ${expression(scope, union)};\n`;
  if (scope.random.chance(0.7)) return code`${start}match (${name}) {\n${arms(scope, depth, name, union)}};`;
  const variant = scope.random.pick(union.variants);
  return code`${start}if (${name} is ${variant.name}) ${block(scope, depth, narrowing(name, variant))}`;
}

function lazyMatch(scope, depth) {
  const { random } = scope;
  const union = random.pick(scope.types.all.filter((type) => type.isMessage && isPackable(type)));
  if (!union) return null;
  const name = scope.program.newName('u');
  const hasElse = union.prefixBits > 0 && random.chance(0.6);
  const valid = code`${expression(scope, union, 2)}.toCell().beginParse()`;
  const source = hasElse ? code`${condition(scope)} ? ${valid} : "eeeeeeee".hexToSlice()` : valid;
  const otherwise = hasElse ? code`else => ${block(scope, 1)}\n` : '';
  return code`val ${name} = lazy ${union.name}.fromSlice(${source});\nmatch (${name}) {\n${arms(scope, depth, name, union)}${otherwise}};`;
}

function valueMatch(scope, depth) {
  const labels = [...scope.random.shuffled([0, 1, 2, 3]).slice(scope.random.between(1, 3)), ...(scope.random.chance(0.6) ? ['else'] : [])];
  const arm = (label, index) => code`${label} => ${block(scope, depth, { exits: index > 0 ? 0.2 : 0 })}\n`;
  return code`match (${expression(scope, INT)} & 3) {\n${labels.map(arm)}};`;
}

function loop(outer, depth) {
  const { random } = outer;
  const scope = outer.inner({ loops: outer.loops + 1 });
  const rounds = () => (random.chance(0.5) ? random.between(0, 3) : code`(${expression(scope, INT, 1)} % 5 - 1)`);
  if (random.chance(0.3)) return code`repeat (${rounds()}) ${block(scope, depth, { exits: 0.05 })}`;
  const counter = scope.declare(INT, false);
  const test = joined([code`${counter} < ${rounds()}`, ...(random.chance(0.3) ? [condition(scope)] : [])], ' && ');
  const body = block(scope, depth, { prepare: () => [`${counter} += 1;\n`], exits: 0.05 });
  return code`var ${counter} = 0;\n${random.chance(0.6) ? code`while (${test}) ${body}` : code`do ${body} while (${test});`}`;
}

function mapWalk(outer, depth) {
  const place = outer.readable(ofKind('map'));
  if (!place) return null;
  const [map, entry] = [outer.program.newName('d'), outer.program.newName('e')];
  const [start, step] = outer.random.pick([['findFirst', 'iterateNext'], ['findLast', 'iteratePrev']]);
  const scope = outer.inner({ loops: 2 });
  const [key, value] = [scope.declare(place.type.key, false), scope.declare(place.type.value, false)];
  const body = statements(scope, depth - 1, 1, outer.variables.length);
  const head = `val ${map} = ${place.text};\nvar ${entry} = ${map}.${start}();\nwhile (${entry}.isFound) {\n`;
  return code`${head}val ${key} = ${entry}.getKey();\nval ${value} = ${entry}.loadValue();\n${body}${entry} = ${map}.${step}(${entry});\n}`;
}

function tryCatch(scope, depth) {
  const { random } = scope;
  const body = block(scope.inner({ guarded: true, wild: scope.wild || random.chance(0.3) }), depth, { exits: 0.3 });
  if (random.chance(0.3)) return code`try ${body} catch ${block(scope, depth, { exits: 0.1 })}`;
  const name = scope.program.newName('x');
  return code`try ${body} catch (${name}) ${block(scope, depth, narrowing(name, INT))}`;
}

module.exports = { returning, statements };

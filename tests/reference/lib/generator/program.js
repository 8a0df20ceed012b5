// One random program: its types, globals and functions, and the calls with which to test it.
const { edgeValue, expression } = require('./expressions');
const { Random } = require('./random');
const { Scope } = require('./scope');
const { returning, statements } = require('./statements');
const { code, line } = require('./tree');
const { INT, Types } = require('./types');

const FIRST_METHOD_ID = 1000;
const CALLS = 8;
const MODULUS = 1000003;

class Program {
  // Programs in different `slot`s can share a file.
  constructor(seed, slot) {
    Object.assign(this, { seed, slot, random: new Random(seed), names: 0, functions: [], declarations: [], digesters: new Map() });
    const { random } = this;
    this.types = new Types(random, (prefix) => this.newName(prefix));
    this.globals = [INT, ...random.several(0, 2, () => this.types.any())].map((type) => ({ name: this.newName('g'), type, mutable: true }));
    this.declarations.push(...this.globals.map(({ name, type }) => line(`global ${name}: ${type.name}`)));
    random.several(0, 3, () => this.helper());
    this.calls = this.method(FIRST_METHOD_ID + slot);
    this.tree = line(`// seed ${seed}\n`, ...this.types.declarations, ...this.declarations);
  }

  newName(prefix) {
    return `${prefix}${this.names++}${String.fromCharCode(97 + this.slot)}`;
  }

  annotation() {
    return this.random.pick(['', '', '', '@inline ', '@noinline ', '@inline_ref ']);
  }

  // Code that is `wild` may overflow, divide by zero and leave ranges.
  scope(fields) {
    return new Scope(this, { variables: [...this.globals], functions: [...this.functions], wild: this.random.chance(0.2), ...fields });
  }

  helper() {
    const { random, types } = this;
    const result = random.chance(0.15) ? null : types.any();
    const parameters = random.several(0, 4, () => ({ name: this.newName('p'), type: types.any(), mutate: random.chance(0.25) }));
    const isMethod = ['int', 'struct'].includes(parameters[0]?.type.kind) && random.chance(0.5);
    if (isMethod) parameters[0].name = 'self';
    const callee = { name: this.newName('f'), parameters, result, isMethod };
    const scope = this.scope({ result });
    for (const { name, type, mutate } of parameters) scope.declare(type, mutate || name !== 'self', name);

    const ownSink = result === INT && random.chance(0.7);
    scope.sink = ownSink ? scope.declare(INT, true) : this.globals[0].name;
    const start = [ownSink ? `var ${scope.sink} = 0;\n` : ''];
    const recursive = random.chance(0.15);
    if (recursive) {
      const fuel = { name: scope.declare(INT, false), type: INT, fuel: true };
      parameters.push(fuel);
      start.push(code`if (${fuel.name} <= 0) {\n${returning(scope)}\n}\n`);
      Object.assign(scope, { recursing: callee, functions: [callee], loops: 1 });
    }
    const body = statements(scope, random.between(0, 2), random.between(0, 3));
    const spelled = parameters.map(({ name, type, mutate }) => `${mutate ? 'mutate ' : ''}${name}${name === 'self' ? '' : `: ${type.name}`}`);
    const head = `${recursive ? '' : this.annotation()}fun ${isMethod ? `${parameters[0].type.name}.` : ''}${callee.name}(${spelled.join(', ')})`;
    this.declarations.push(line(code`${head}: ${result?.name ?? 'void'} {\n${start}${body}${result ? returning(scope) : ''}\n}`));
    this.functions.push(callee);
  }

  method(methodId) {
    const { random } = this;
    const scope = this.scope({ result: this.types.any(), isEntry: true });
    const parameters = random.several(1, 4, () => scope.declare(INT, true));
    const beforeGlobals = scope.inner({ variables: scope.variables.slice(this.globals.length), functions: [] });
    const start = this.globals.map(({ name, type }) => code`${name} = ${expression(beforeGlobals, type, 0)};\n`);
    scope.sink = scope.declare(INT, true);
    const body = statements(scope, 3, random.between(2, 8));
    const result = [scope.result, INT, ...this.globals.map(({ type }) => type)].map(({ name }) => name).join(', ');
    const head = `@method_id(${methodId})\nfun ${this.newName('test')}(${parameters.map((name) => `${name}: int`).join(', ')}): (${result})`;
    this.declarations.push({ ...line(code`${head} {\n${start}var ${scope.sink} = 0;\n${body}${returning(scope)}\n}`), methodId });
    const argument = () => (random.chance(0.25) ? edgeValue(random, scope.wild) : BigInt(random.between(-4, 12)));
    return Array.from({ length: CALLS }, () => ({ methodId, values: parameters.map(argument) }));
  }

  // The name of a generic function that returns one of two values.
  chooser() {
    if (!this.chooserName) {
      this.chooserName = this.newName('choose');
      this.declarations.push(line(`${this.annotation()}fun ${this.chooserName}<T>(first: bool, a: T, b: T): T {\nif (first) {\nreturn a;\n}\nreturn b;\n}`));
    }
    return this.chooserName;
  }

  // The name of a function that folds all of a value into a small integer.
  digester(type) {
    if (!this.digesters.has(type.name)) {
      const name = this.newName('digest');
      this.digesters.set(type.name, name);
      const body = digestBody(type, (inner, text) => `${this.digester(inner)}(${text})`);
      this.declarations.push(line(`${this.annotation()}fun ${name}(v: ${type.name}): int {\n${body}\n}`));
    }
    return this.digesters.get(type.name);
  }
}

function digestBody(type, digest) {
  const fold = (term) => `h = (h * 7 + ${term}) % ${MODULUS};`;
  switch (type.kind) {
    case 'int': case 'sized': case 'enum': case 'bool': return `return (v as int) % ${MODULUS};`;
    case 'cell': case 'slice': case 'builder': case 'reference': return `return v.hash() % ${MODULUS};`;
    case 'address': return `return v.getWorkchainAndHash().1 % ${MODULUS};`;
    case 'function': return `return v(3) % ${MODULUS};`;
    case 'nullable': return `return v == null ? 11 : ${digest(type.inner, 'v')};`;
    case 'union': return `return match (v) { ${type.variants.map((variant, index) => `${variant.name} => ${index} + 5 * ${digest(variant, 'v')}`).join(', ')} };`;
    case 'array': return `var (h, i) = (1, 0);\nwhile (i < v.size()) {\n${fold(digest(type.item, 'v.get(i)'))}\ni += 1;\n}\nreturn h;`;
    case 'map': return `return beginCell().storeDict(v.toLowLevelDict()).hash() % ${MODULUS};`;
    default: return `return ${['1', ...type.members.map(({ name, type: inner }, index) => `${2 * index + 3} * ${digest(inner, `v.${name}`)}`)].join(' + ')};`;
  }
}

module.exports = { Program };

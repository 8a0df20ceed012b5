// What generated code may refer to at one place: variables, their members, and functions.

class Scope {
  constructor(program, fields) {
    Object.assign(this, { program, random: program.random, types: program.types, variables: [], loops: 0, ...fields });
  }

  inner(fields = {}) {
    return new Scope(this.program, { ...this, variables: [...this.variables], ...fields });
  }

  declare(type, mutable, name = this.program.newName('v')) {
    this.variables.push({ name, type, mutable });
    return name;
  }

  // For the operands of something that mutates `place`: Tolk refuses a second borrow.
  borrowing(place) {
    return this.inner({ variables: this.variables.map((variable) => (variable.name === place.root ? { ...variable, mutable: false } : variable)) });
  }

  places() {
    const within = (place) => [place, ...(place.type.members ?? []).flatMap(({ name, type }) => within({ ...place, text: `${place.text}.${name}`, type }))];
    return this.variables.flatMap(({ name, ...rest }) => within({ root: name, text: name, ...rest }));
  }

  readable(accepts) {
    return this.random.pick(this.places().filter(({ type }) => accepts(type)));
  }

  // Of a lazy variable, only fields can be written.
  writable(accepts) {
    return this.random.pick(this.places().filter(({ root, text, type, mutable, lazy }) => mutable && !(lazy && text === root) && accepts(type)));
  }
}

const named = (wanted) => (type) => type.name === wanted.name;
const ofKind = (...kinds) => (type) => kinds.includes(type.kind);

// The cast undoes any smart cast, so that the generator need not follow them.
const read = ({ text, type }) => (ofKind('nullable', 'union')(type) ? `(${text} as ${type.name})` : text);

module.exports = { Scope, named, ofKind, read };

// Chooses the answers that `cargo test` keeps: a success of each opcode, each exit code of each
// family, and both sides of every change between two versions.
const { writeFileSync } = require('node:fs');

/** @typedef {import('./cases').Case} Case */
/** @typedef {import('./emulators').Answer} Answer */

const SHORT = 450;

/** @type {(one: Case, answer: Answer) => string} As `tests/chain/src/instructions.rs` reads it. */
const lineOf = (one, answer) =>
  [one.name, one.version, one.gasLimit, one.code, one.stack, answer.vm_exit_code, answer.gas_used, answer.stack].join(' ');

class Sample {
  /** @type {Map<string, string>} */
  kept = new Map();

  /** @type {(kind: string, text: string) => void} The first short case stays, since the shortest says little. */
  offer(kind, text) {
    const length = this.kept.get(kind)?.length ?? Infinity;
    if (length > SHORT && text.length < length) this.kept.set(kind, text);
  }

  /** @type {(emulator: import('./emulators').Emulator, pairs: [Case, Answer][]) => Promise<void>} */
  async add(emulator, pairs) {
    for (const [one, answer] of pairs) {
      const exitCode = answer.vm_exit_code;
      if (exitCode <= 11) this.offer(`${exitCode === 0 ? one.name : one.name.slice(0, 3)} ${exitCode}`, lineOf(one, answer));
    }
    const later = pairs.filter(([one]) => emulator.versions.includes(one.version - 1));
    const earlier = later.map(([one]) => ({ ...one, version: one.version - 1 }));
    for (const [index, before] of (await emulator.run(earlier)).entries()) {
      const [one, answer] = later[index];
      if (!before.success || (before.stack === answer.stack && before.vm_exit_code === answer.vm_exit_code)) continue;
      this.offer(`${one.name} from ${one.version}`, `${lineOf(earlier[index], before)}\n${lineOf(one, answer)}`);
    }
  }

  /** @type {(path: string) => void} */
  write(path) {
    writeFileSync(path, `${[...this.kept.values()].sort().join('\n')}\n`);
  }
}

module.exports = { Sample, lineOf };

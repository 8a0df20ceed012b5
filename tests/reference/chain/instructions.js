// Single instructions on generated operands give the stack, exit code and gas that the official
// emulator gives. These variables change a run:
//
//   SEED, COUNT   the first seed, and how many
//   EMULATOR      TON's native emulator library, to use in place of `@ton/sandbox`
//   VERSIONS      the global versions to draw from with it, such as 13,14,15
//   SAMPLE        a file for a sample of the official answers
const { Cell, parseTuple } = require('@ton/core');
const { PROLOGUE, makeCase } = require('./instructions/cases');
const { cell, hex, toBoc } = require('./instructions/cells');
const { stack, tuple } = require('./instructions/stack');
const { FORMS } = require('./instructions/opcodes');
const { sandbox, native } = require('./instructions/emulators');
const { Sample, lineOf } = require('./instructions/sample');
const curves = require('./instructions/curves');

const BATCH = 2_000;
const SHOWN_FOR_EACH_OPCODE = 2;
/** An emulator has no answer when it cannot write the stack, or aborts. That must stay rare. */
const MOST_UNANSWERED = 0.005;

/** @type {(emulator: import('./instructions/emulators').Emulator) => Promise<import('./instructions/values').Kinds>} */
async function operandMakers(emulator) {
  const compute = async (code, operands) => {
    const one = { version: emulator.versions[0], gasLimit: 1e6, code: toBoc(cell(PROLOGUE + hex(code))), stack: toBoc(stack([...operands, tuple([])])) };
    const [answer] = await emulator.run([one]);
    const [result] = parseTuple(Cell.fromBase64(answer.stack));
    return result.value ?? hex(result.cell.bits.toString());
  };
  const plain = ['values', 'dictionaries', 'messages'].map((name) => require(`./instructions/${name}`).KINDS);
  return Object.assign(await curves.kinds(compute), ...plain);
}

module.exports = async (peer) => {
  const { SEED = 0, COUNT = 6 * FORMS.length, EMULATOR, VERSIONS = '15', SAMPLE } = process.env;
  const emulator = EMULATOR ? native(VERSIONS.split(',').map(Number)) : sandbox();
  const makers = await operandMakers(emulator);
  const [differences, sample] = [new Map(), new Sample()];
  let [answered, succeeded, differing] = [0, 0, 0];
  for (let done = 0; done < COUNT; done += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, COUNT - done) }, (_, index) => Number(SEED) + done + index);
    const cases = seeds.map((seed) => ({ seed, ...makeCase(seed, emulator.versions, makers) }));
    const answers = await emulator.run(cases);
    const pairs = cases.map((one, index) => [one, answers[index]]).filter(([, answer]) => answer.success);
    const lines = pairs.map((pair) => lineOf(...pair));
    for (const [index, difference] of peer.ask('instructions', lines).entries()) {
      const [{ name, seed }, { vm_exit_code: exitCode }] = pairs[index];
      if (difference) differences.set(name, [...(differences.get(name) ?? []), `${name}, seed ${seed}: ${difference}`]);
      differing += Number(difference !== null);
      succeeded += Number(exitCode === 0);
    }
    answered += pairs.length;
    if (SAMPLE) await sample.add(emulator, pairs);
  }
  if (SAMPLE) sample.write(SAMPLE);
  const shown = [...differences.values()].flatMap((all) => all.sort((a, b) => a.length - b.length).slice(0, SHOWN_FOR_EACH_OPCODE));
  if (differing > 0) throw new Error(`${differing} of ${answered} cases differ:\n${shown.join('\n')}`);
  if (COUNT - answered > COUNT * MOST_UNANSWERED) throw new Error(`the emulator answered only ${answered} of ${COUNT} cases`);
  return `${answered} cases of ${FORMS.length} forms agree, ${succeeded} of them with exit code 0; ${COUNT - answered} had no official answer`;
};

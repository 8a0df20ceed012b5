// Builds random programs with a compiler and with the official one, and compares what their methods return.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { compilerNamed, headline, officialText } = require('./lib/compilers');
const { runMethod } = require('./lib/emulator');
const { Program } = require('./lib/generator/program');
const { shrink } = require('./lib/generator/shrink');
const { children, render, withoutConstants } = require('./lib/generator/tree');

const PROGRAMS_PER_FILE = 8;
const tally = { programs: 0, same: 0, skipped: 0, folded: 0, calls: 0, returned: 0, logGasRatio: 0 };

const fileOf = (programs) => ({ parts: [...programs.map(({ tree }) => tree), 'fun main() {}\n'] });
const run = (build, { methodId, values }) => runMethod(build, { methodId, stack: values.map((value) => ({ type: 'int', value })) });
const hasMethod = (node, id) => node.methodId === id || children(node).some((child) => child.parts.length > 0 && hasMethod(child, id));

function programAt(programs, line) {
  let end = 0;
  return line && programs.find(({ tree }) => (end += render(tree).split('\n').length - 1) >= line);
}

// The official compiler folds `x * 0` and the like, and so loses an exception of `x`. We keep that exception,
// so a call may also give what the official build gives when it cannot fold.
async function agreesUnfolded(tree, call, got) {
  const reference = await officialText(render(withoutConstants(tree)));
  return reference.ok && (await run(reference, call)).printed === got.printed;
}

// Two compilers, and the file through which ours is given its source.
class Pair {
  constructor(command, folder) {
    this.compile = compilerNamed(command);
    this.file = path.join(folder, 'generated.tolk');
  }

  ours(source) {
    fs.writeFileSync(this.file, source);
    return this.compile(this.file);
  }

  // One of `{ invalid }`, `{ refusal }`, `{ call, expected, got }` and `{ results }`.
  async compare(tree, calls) {
    const source = render(tree);
    const reference = await officialText(source);
    if (!reference.ok) return { invalid: reference };
    const ours = await this.ours(source);
    if (!ours.ok) return { refusal: ours };
    const results = [];
    for (const call of calls) {
      const [expected, got] = [await run(reference, call), await run(ours, call)];
      const folded = expected.printed !== got.printed;
      if (folded && !(await agreesUnfolded(tree, call, got))) return { call, expected, got };
      results.push({ expected, got, folded });
    }
    return { results };
  }

  // Our compiler is asked first: it is the quicker to turn down a broken cut.
  async showsAgain(tree, { refusal, call, expected, got }) {
    if (call && !hasMethod(tree, call.methodId)) return false;
    const source = render(tree);
    const ours = await this.ours(source);
    if (refusal) return !ours.ok && gist(ours) === gist(refusal) && (await officialText(source)).ok;
    if (!ours.ok) return false;
    const now = await run(ours, call);
    const reference = now.exitCode === got.exitCode && (await officialText(source));
    const then = reference?.ok && (await run(reference, call));
    return Boolean(then) && then.exitCode === expected.exitCode && then.printed !== now.printed && !(await agreesUnfolded(tree, call, now));
  }
}

// A message without its places and names.
const gist = ({ message }) => message.split('\n')[0].replace(/`[^`]*`|\d+/g, '');

async function report(pair, programs, fault, options) {
  const tree = fileOf(programs);
  if (options.shrink) await shrink(tree, () => pair.showsAgain(tree, fault));
  const { refusal, call, expected, got } = options.shrink ? await pair.compare(tree, [fault.call].filter(Boolean)) : fault;
  const name = programs.map(({ seed }) => seed).join('+');
  const file = path.join(options.out, `seed-${name}.tolk`);
  const testcase = call ? `\n/**\n@testcase | ${call.methodId} | ${call.values.join(' ')} | ${expected.printed}\n*/\n` : '';
  fs.mkdirSync(options.out, { recursive: true });
  fs.writeFileSync(file, render(tree) + testcase);
  const what = refusal ? `${refusal.crashed ? 'crashed' : 'refused'}: ${headline(refusal.message)}` : `\n  expected ${headline(expected.printed)}\n  got      ${headline(got.printed)}`;
  console.log(`FAIL seed ${name}: ${file}: ${what}`);
}

// Programs share a file, since each official build has a high fixed cost. Returns whether any failed.
async function check(pair, programs, options) {
  const outcome = await pair.compare(fileOf(programs), programs.flatMap(({ calls }) => calls));
  if (outcome.results) {
    tally.programs += programs.length;
    tally.same += programs.length;
    tally.calls += outcome.results.length;
    tally.folded += outcome.results.filter(({ folded }) => folded).length;
    for (const { expected, got } of outcome.results.filter((result) => result.expected.exitCode === 0 && !result.folded)) {
      tally.returned++;
      tally.logGasRatio += Math.log(got.gas / expected.gas);
    }
    return false;
  }
  const refused = outcome.invalid && (programs.length === 1 ? programs[0] : programAt(programs, outcome.invalid.line));
  if (refused) {
    tally.skipped++;
    console.log(`SKIP seed ${refused.seed}: the official compiler refuses it: ${outcome.invalid.message.split('\n')[0]}`);
    return programs.length > 1 && check(pair, programs.filter((program) => program !== refused), options);
  }
  if (programs.length > 1) {
    let found = false;
    for (const program of programs) found = (await check(pair, [program], options)) || found;
    if (found || outcome.invalid) return found;
    // They fail only together.
    tally.same--;
  } else {
    tally.programs++;
  }
  await report(pair, programs, outcome, options);
  return true;
}

async function main() {
  const { values } = parseArgs({
    options: {
      compiler: { type: 'string' },
      seed: { type: 'string', default: '1' },
      count: { type: 'string', default: '100' },
      out: { type: 'string', default: path.join(os.tmpdir(), 'tolk-generated') },
      shrink: { type: 'boolean' },
      print: { type: 'boolean' },
    },
  });
  const [first, count] = [Number(values.seed), Number(values.count)];
  if (!(values.compiler || values.print) || !Number.isSafeInteger(first) || first < 0 || !(count > 0)) {
    console.error('usage: ref generate --compiler COMMAND [--seed N] [--count N] [--shrink] [--out FOLDER]\n       ref generate --print --seed N');
    return 2;
  }
  const programOf = (seed) => new Program(seed, seed % PROGRAMS_PER_FILE);
  if (values.print) {
    process.stdout.write(render(fileOf([programOf(first)])));
    return 0;
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tolk-ref-'));
  try {
    const pair = new Pair(values.compiler, folder);
    for (let done = 0; done < count; done += PROGRAMS_PER_FILE) {
      const seeds = Array.from({ length: Math.min(PROGRAMS_PER_FILE, count - done) }, (_, index) => first + done + index);
      await check(pair, seeds.map(programOf), values);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  const gasRatio = Math.exp(tally.logGasRatio / tally.returned).toFixed(3);
  const calls = `${tally.calls} calls, ${tally.returned} with exit code 0, ${tally.folded} where the official build loses an exception`;
  console.log(`same behaviour ${tally.same}/${tally.programs} (${tally.skipped} skipped; ${calls})${tally.returned > 0 ? `; gas x${gasRatio}` : ''}`);
  return tally.programs > 0 && tally.same === tally.programs ? 0 : 1;
}

main().then((status) => (process.exitCode = status));

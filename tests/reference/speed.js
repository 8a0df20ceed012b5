// Times a compiler's command and a peer, side by side, on each contract. The peer is the official
// compiler's WebAssembly build, its native one with Fift, or another command like the first.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { runTolkCompiler } = require('@ton/tolk-js');
const { contractsIn } = require('./lib/projects');

// The shell counts CPU time in whole milliseconds, so it times several runs together.
const BATCH = 10;
// Node is slow to start a process, so a shell starts and times them. Its commands take turns, and
// so meet the same load.
const TIMED_LOOP = `TIMEFORMAT='%3U %3S'; exec 3>&2
for _ in $(seq "$0"); do for command; do
  { time for _ in {1..${BATCH}}; do eval "$command" >/dev/null 2>&3 || exit; done; } 2>&1
done; done`;
const USAGE = 'usage: ref speed --compiler COMMAND [--peer COMMAND | --tolk PATH --fift PATH] [--runs N] PATH...';

/** @typedef {{ file: string, mappings: Record<string, string> }} Contract */

/**
 * The best of several runs, in milliseconds.
 * @param {Contract} contract
 * @param {number} runs
 * @returns {Promise<number>}
 */
async function timeWebAssembly({ file, mappings }, runs) {
  const request = { entrypointFileName: path.resolve(file), pathMappings: mappings, fsReadCallback: (name) => fs.readFileSync(name, 'utf8') };
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    const result = await runTolkCompiler(request);
    const { user, system } = process.cpuUsage(usage);
    // Wall time counts waiting for a core, and CPU time the threads that compile WebAssembly.
    best = Math.min(best, performance.now() - start, (user + system) / 1000);
    if (result.status !== 'ok') throw new Error(`the official compiler refuses ${file}: ${result.message}`);
  }
  return best;
}

/**
 * The CPU milliseconds of each of some lines of shell, in its best batch. They run in `folder`.
 * @param {string[]} lines
 * @param {number} runs
 * @param {string} folder
 * @returns {number[]}
 */
function timeLines(lines, runs, folder) {
  const run = spawnSync('bash', ['-c', TIMED_LOOP, String(runs), ...lines], { encoding: 'utf8', cwd: folder });
  if (run.status !== 0) throw new Error(`one of these fails:\n${lines.join('\n')}\n${run.error?.message ?? run.stderr}`);
  const times = run.stdout.trim().split('\n').map((line) => line.replaceAll(/[.,]/g, '').split(' ').reduce((sum, part) => sum + Number(part), 0));
  return lines.map((_, line) => Math.min(...times.filter((_, index) => index % lines.length === line)) / BATCH);
}

/**
 * A line of shell. A program that is named by a path still runs from another folder.
 * @param {string[]} words
 * @returns {string}
 */
function shellLine([program, ...rest]) {
  const words = [program.includes('/') ? path.resolve(program) : program, ...rest];
  return words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
}

/**
 * @param {string[]} command
 * @param {Contract} contract
 * @param {string} output
 * @returns {string}
 */
function compileLine(command, { file, mappings }, output) {
  const flags = Object.entries(mappings).flatMap(([alias, dir]) => ['--path-mapping', `${alias}=${dir}`]);
  return shellLine([...command, '-o', output, ...flags, path.resolve(file)]);
}

async function main() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { compiler: text, peer: text, tolk: text, fift: text, runs: { ...text, default: '5' } },
  });
  const contracts = positionals.flatMap(contractsIn).filter(({ allowNoEntrypoint }) => !allowNoEntrypoint);
  const runs = Number(values.runs);
  if (!values.compiler || contracts.length === 0 || !(runs >= 1) || !values.tolk !== !values.fift || (values.peer && values.tolk)) {
    console.error(USAGE);
    return 2;
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tolk-speed-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  const ratios = [];
  for (const contract of contracts) {
    const lines = [compileLine(values.compiler.split(' '), contract, 'ours.json')];
    if (values.peer) lines.push(compileLine(values.peer.split(' '), contract, 'peer.json'));
    // The Fift program writes the BoC by itself.
    if (values.tolk) lines.push(`${compileLine([values.tolk], contract, 'peer.fif')} && ${shellLine([values.fift, 'peer.fif'])}`);
    const [ours, theirs = await timeWebAssembly(contract, runs)] = timeLines(lines, runs, folder);
    ratios.push(theirs / ours);
    console.log([contract.file, `${ours.toFixed(1)} ms`, `${theirs.toFixed(1)} ms`, `x${(theirs / ours).toFixed(2)}`].join('\t'));
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
  console.log(`contracts ${ratios.length}; faster by x${least} to x${most}, geometric mean x${mean.toFixed(2)}`);
  return 0;
}

main().then((status) => (process.exitCode = status));

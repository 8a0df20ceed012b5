// Times a compiler's command and the official compiler, side by side, on each contract.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { runTolkCompiler } = require('@ton/tolk-js');
const { contractsIn } = require('./lib/projects');

// Node is slow to start a process, so a shell starts and times them.
const TIMED_LOOP = `for _ in $(seq "$0"); do
  start=\${EPOCHREALTIME/[.,]/}; "$@" || exit; echo $((\${EPOCHREALTIME/[.,]/} - start))
done`;

// Both give the best of several runs, in milliseconds.
async function timeOfficial({ file, mappings }, runs) {
  const request = { entrypointFileName: path.resolve(file), pathMappings: mappings, fsReadCallback: (name) => fs.readFileSync(name, 'utf8') };
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    const result = await runTolkCompiler(request);
    best = Math.min(best, performance.now() - start);
    if (result.status !== 'ok') throw new Error(`the official compiler refuses ${file}: ${result.message}`);
  }
  return best;
}

function timeCommand(command, { file, mappings }, runs) {
  const flags = Object.entries(mappings).flatMap(([alias, dir]) => ['--path-mapping', `${alias}=${dir}`]);
  const run = spawnSync('bash', ['-c', TIMED_LOOP, runs, ...command.split(' '), file, '-o', os.devNull, ...flags], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`${command} fails on ${file}: ${run.error?.message ?? run.stderr}`);
  return Math.min(...run.stdout.trim().split('\n').map(Number)) / 1000;
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { compiler: { type: 'string' }, runs: { type: 'string', default: '10' } },
  });
  const contracts = positionals.flatMap(contractsIn).filter(({ allowNoEntrypoint }) => !allowNoEntrypoint);
  if (!values.compiler || contracts.length === 0) {
    console.error('usage: ref speed --compiler COMMAND [--runs N] PATH...');
    return 2;
  }
  const ratios = [];
  for (const contract of contracts) {
    const theirs = await timeOfficial(contract, Number(values.runs));
    const ours = timeCommand(values.compiler, contract, values.runs);
    ratios.push(theirs / ours);
    console.log([contract.file, `${ours.toFixed(1)} ms`, `${theirs.toFixed(1)} ms`, `x${(theirs / ours).toFixed(1)}`].join('\t'));
  }
  console.log(`contracts ${ratios.length}; faster by x${Math.min(...ratios).toFixed(1)} to x${Math.max(...ratios).toFixed(1)}`);
  return 0;
}

main().then((status) => (process.exitCode = status));

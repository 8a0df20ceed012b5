// Times a compiler's command and the official compiler, side by side, on each contract.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { runTolkCompiler } = require('@ton/tolk-js');
const { contractsIn } = require('./lib/projects');

// The best of several runs, in milliseconds. The first warms the official compiler and the disk cache.
async function bestTime(runs, compile) {
  await compile();
  let best = Infinity;
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    await compile();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

async function compileOfficially({ file, mappings }) {
  const fsReadCallback = (name) => fs.readFileSync(name, 'utf8');
  const result = await runTolkCompiler({ entrypointFileName: path.resolve(file), pathMappings: mappings, fsReadCallback });
  if (result.status !== 'ok') throw new Error(`the official compiler refuses ${file}: ${result.message}`);
}

function compileWith(command, { file, mappings }, output) {
  const [program, ...leading] = command.split(' ');
  const flags = Object.entries(mappings).flatMap(([alias, dir]) => ['--path-mapping', `${alias}=${dir}`]);
  const run = spawnSync(program, [...leading, file, '-o', output, ...flags], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`${command} fails on ${file}: ${run.error?.message ?? run.stderr}`);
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
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tolk-ref-'));
  const ratios = [];
  try {
    for (const contract of contracts) {
      const theirs = await bestTime(Number(values.runs), () => compileOfficially(contract));
      const ours = await bestTime(Number(values.runs), () => compileWith(values.compiler, contract, path.join(folder, 'out.json')));
      ratios.push(theirs / ours);
      console.log([contract.file, `${ours.toFixed(1)} ms`, `${theirs.toFixed(1)} ms`, `x${(theirs / ours).toFixed(1)}`].join('\t'));
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  console.log(`contracts ${ratios.length}; faster by x${Math.min(...ratios).toFixed(1)} to x${Math.max(...ratios).toFixed(1)}`);
  return 0;
}

main().then((status) => (process.exitCode = status));

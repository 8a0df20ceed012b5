// The two compilers behind one result shape:
//   { ok: true, code: Cell, abi, fift? }  or  { ok: false, crashed, message, line }
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Cell } = require('@ton/core');
const { runTolkCompiler } = require('@ton/tolk-js');

const TIME_LIMIT_MS = 30_000;
const BUILDS = path.join(path.dirname(require.resolve('@ton/tolk-js')), 'builds'); // goes when the package does

function refusal(message, crashed = false) {
  const place = /\.tolk:(\d+):\d+/.exec(message);
  return { ok: false, crashed, message: message.trim(), line: place ? Number(place[1]) : null };
}

const digest = (text) => createHash('sha256').update(text).digest('hex');
const fileDigest = (name) => (fs.existsSync(name) ? digest(fs.readFileSync(name)) : null);

// The npm build has no switch for a file without an entry point, so it is given an empty one.
async function runOfficial(entry, mappings, allowNoEntrypoint) {
  const inputs = {};
  const result = await runTolkCompiler({
    entrypointFileName: entry,
    pathMappings: mappings,
    fsReadCallback: (name) => {
      inputs[name] = fileDigest(name);
      return fs.readFileSync(name, 'utf8') + (allowNoEntrypoint && name === entry ? '\nfun onInternalMessage() {}\n' : '');
    },
  });
  return { inputs, result: { ...result, sourcesSnapshot: undefined } };
}

// An official build takes a third of a second or more, so each is kept until a file that it read changes.
async function keptBuild(request, make) {
  const kept = path.join(BUILDS, `${digest(JSON.stringify(request))}.json`);
  let build = fs.existsSync(kept) && JSON.parse(fs.readFileSync(kept, 'utf8'));
  if (!build || Object.entries(build.inputs).some(([name, was]) => fileDigest(name) !== was)) {
    build = await make();
    fs.mkdirSync(BUILDS, { recursive: true });
    fs.writeFileSync(`${kept}.${process.pid}`, JSON.stringify(build));
    fs.renameSync(`${kept}.${process.pid}`, kept);
  }
  return build.result;
}

async function official(file, { mappings = {}, allowNoEntrypoint = false } = {}) {
  const request = [path.resolve(file), mappings, allowNoEntrypoint];
  return officialOutcome(await keptBuild(request, () => runOfficial(...request)));
}

// For source that is in no file. The code stays in base64.
async function officialText(source) {
  const result = await keptBuild({ source }, async () => {
    const { status, message, codeBoc64, abiJson } = await runTolkCompiler({ entrypointFileName: 'generated.tolk', fsReadCallback: () => source });
    return { inputs: {}, result: { status, message, codeBoc64, abiJson } };
  });
  return result.status === 'ok' ? { ok: true, ...result } : refusal(firstError(result.message));
}

function officialOutcome(result) {
  if (result.status !== 'ok') return refusal(firstError(result.message));
  return { ok: true, code: Cell.fromBase64(result.codeBoc64), abi: result.abiJson, fift: result.fiftCode };
}

// Warnings may come first; the place that counts is the first error's.
function firstError(text) {
  const start = text.search(/^.*\berror\b/m);
  return start < 0 ? text : text.slice(start);
}

// `command` follows the command-line contract in README.md.
function candidate(command, file, { mappings = {}, allowNoEntrypoint = false } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tolk-ref-'));
  const output = path.join(folder, 'artifact.json');
  const [program, ...leading] = command.split(' ');
  const flags = Object.entries(mappings).flatMap(([alias, dir]) => ['--path-mapping', `${alias}=${dir}`]);
  if (allowNoEntrypoint) flags.push('--allow-no-entrypoint');
  try {
    const run = spawnSync(program, [...leading, path.resolve(file), '-o', output, ...flags], {
      encoding: 'utf8',
      timeout: TIME_LIMIT_MS,
    });
    if (run.error?.code === 'ENOENT') throw new Error(`no such compiler: ${program}`);
    if (run.status === 1) return refusal(firstError(run.stderr));
    if (run.status !== 0) return refusal(`${run.error?.code ?? run.signal ?? `exit ${run.status}`}: ${run.stderr}`, true);
    const artifact = JSON.parse(fs.readFileSync(output, 'utf8'));
    return { ok: true, code: Cell.fromBase64(artifact.codeBoc64), abi: artifact.abiJson };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const compilerNamed = (name) => (name === 'official' ? official : (file, options) => candidate(name, file, options));

const headline = (text) => text.split('\n').slice(0, 2).join(' ').slice(0, 240);

// Bits and cells of a code tree, each distinct cell once, as storage fees count them.
function codeSize(root) {
  const seen = new Set();
  let bits = 0;
  for (const todo = [root]; todo.length > 0; ) {
    const cell = todo.pop();
    const hash = cell.hash().toString('hex');
    if (seen.has(hash)) continue;
    seen.add(hash);
    bits += cell.bits.length;
    todo.push(...cell.refs);
  }
  return { bits, cells: seen.size };
}

function parseMappings(pairs = []) {
  return Object.fromEntries(
    pairs.map((pair) => [pair.slice(0, pair.indexOf('=')), path.resolve(pair.slice(pair.indexOf('=') + 1))]),
  );
}

module.exports = { official, officialText, compilerNamed, headline, codeSize, parseMappings };

// The official compiler as a server, for the generator in `tests/src`: one line of JSON answers another.
//   { source, artifact }  gets  { codeBoc64, abiDifference }  or  { message, line }
// `artifact` is the text that our compiler wrote for the same source, or empty to compare no ABIs.
const readline = require('node:readline');
const { abiDifference } = require('./lib/abi');
const { officialText } = require('./lib/compilers');

// The package compiles its WebAssembly anew for each build. Compiled once, it also stays optimized.
/** @type {WebAssembly.Module | undefined} */
let compiled;
WebAssembly.instantiate = async (/** @type {Uint8Array} */ bytes, /** @type {WebAssembly.Imports} */ imports) => {
  compiled ??= new WebAssembly.Module(bytes);
  const instance = new WebAssembly.Instance(compiled, imports);
  for (const item of Object.values(instance.exports)) {
    if (item instanceof WebAssembly.Table) rememberEntries(item);
  }
  return { module: compiled, instance };
};

// Each call that may throw looks up its callee, which is slow. Only entries that are added later change.
/** @param {WebAssembly.Table} table */
function rememberEntries(table) {
  const known = new Array(table.length).fill(null);
  const lookUp = table.get.bind(table);
  table.get = (index) => (index < known.length ? (known[index] ??= lookUp(index)) : lookUp(index));
}

/** @param {{ source: string, artifact: string }} request */
async function answer({ source, artifact }) {
  const { ok, message, line, codeBoc64, abiJson } = await officialText(source);
  if (!ok) return { message, line };
  return { codeBoc64, abiDifference: artifact ? abiDifference(JSON.parse(artifact).abiJson, abiJson) : null };
}

async function main() {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(await answer(JSON.parse(line))));
  }
}

main();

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
  return { module: compiled, instance: new WebAssembly.Instance(compiled, imports) };
};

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

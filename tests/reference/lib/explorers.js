// Explorers list a contract's getters by reading its code, and run none that they do not find.
const { Dictionary } = require('@ton/core');

const KEY_BITS = 19;
const HEADER = 0xff00f4a413; // SETCP0, 19 DICTPUSHCONST
const HEADER_BITS = 40;
const ANY_CODE = { parse: (/** @type {import('@ton/core').Slice} */ slice) => slice };

/**
 * Why an explorer would miss a getter, or null. tonapi (`GetCodeInfo` in tonkeeper/tongo) takes the root cell's first
 * reference as the dictionary. Toncenter's indexer (`parse_contract_methods`) first matches two instructions.
 * @param {{ code: import('@ton/core').Cell, abi: { get_methods: { name: string, tvm_method_id: number }[] } }} build
 * @returns {string | null}
 */
function hiddenFromExplorers({ code, abi }) {
  if (code.bits.length < HEADER_BITS || code.beginParse().loadUint(HEADER_BITS) !== HEADER) {
    return 'the code does not start with SETCP0 and 19 DICTPUSHCONST';
  }
  let methods;
  try {
    methods = Dictionary.loadDirect(Dictionary.Keys.Int(KEY_BITS), ANY_CODE, code.refs[0].beginParse());
  } catch (error) {
    return `the first reference is no method dictionary: ${error.message}`;
  }
  // The ABI also lists `main`, which is the handler of internal messages.
  const missing = abi.get_methods.filter(({ tvm_method_id: id }) => id !== 0 && !methods.has(id));
  return missing.length > 0 ? `the method dictionary lacks ${missing.map(({ name }) => name).join(', ')}` : null;
}

module.exports = { hiddenFromExplorers };

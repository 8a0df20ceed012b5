// The instructions that the runtime corrects in tycho-vm agree with the official emulator at the
// edges of their operands, in exit code, stack and gas.
const { Address, BitString, Cell, beginCell, parseTuple } = require('@ton/core');
const { Executor, defaultConfig } = require('@ton/sandbox');

const bits = (hex) => new BitString(Buffer.from(hex, 'hex'), 0, hex.length * 4);
const hexOf = (number) => number.toString(16).padStart(4, '0');
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => hexOf(from + index));

/** Code that pushes each value of a kind of operand. */
const OPERANDS = {
  // 0, 1, -1, 255, 256, -128, -129, 2^120, -2^120, -2^256, NaN
  x: ['70', '71', '7f', '8100ff', '810100', '8080', '81ff7f', '8377', '8577', '85ff', '83ff'],
  n: ['78'],
  // An empty builder, and one with 1023 zeros.
  b: ['c8', 'c88103ffcf40'],
  // An empty slice, addr_none, an external address, and a standard one.
  s: ['8b08', '8b02', 'c87101cb01 7001cb08 c9d0', 'c8810400 01cb0a 7001cbff c9d0'],
  v: ['8b02'],
  c: ['c8c9'],
  w: ['c8'],
  // An empty dictionary, and one with the 8-bit key 1.
  d: ['6d', '8b02716d78f416'],
};

/** Each opcode, with its operands from the deepest up. */
const FAMILIES = [
  [['ca07', 'cb07', 'cf0807', 'cf0907', 'cf0c07', 'cf0d07', ...range(0xcf28, 0xcf2b)], 'xb'],
  [['cf0a07', 'cf0b07', 'cf0e07', 'cf0f07', 'fa02', 'fa03', 'fa06', 'fa07'], 'bx'],
  [['cf00', 'cf01', 'cf04', 'cf05'], 'xbn'],
  [['cf02', 'cf03', 'cf06', 'cf07'], 'bxn'],
  [range(0xf412, 0xf43f).filter((op) => '46ce'.includes(op[3])), 'vxdn'],
  [[...range(0xf412, 0xf43f).filter((op) => '57df'.includes(op[3])), 'f46e', 'f46f'], 'cxdn'],
  [range(0xf441, 0xf457).filter((op) => '2367abef'.includes(op[3])), 'wxdn'],
  [['f40c', 'f40e', 'f45a', 'f45b', ...range(0xf464, 0xf467), ...range(0xf478, 0xf47f)], 'xdn'],
  [[...range(0xfa40, 0xfa49), 'fa50', 'fa51', 'd710', 'd717'], 's'],
  [['d741'], 'sn'],
  [range(0xfa52, 0xfa55), 'sb'],
  [['e3c0', 'e3c7', 'e3e0', 'e3ff'], 'x'],
];

function* prefixes([kind, ...rest]) {
  if (!kind) return yield '';
  for (const push of OPERANDS[kind]) for (const more of prefixes(rest)) yield `${push} ${more}`;
}

/** Drops the method's id first. A jump to the reference pushes 2, and falling into it 1 and 2. */
function assemble(program) {
  const code = beginCell().storeBits(bits(`30${program}71`.replaceAll(' ', '')));
  return code.storeRef(beginCell().storeBits(bits('72'))).endCell();
}

function describe(item) {
  if (item.type === 'int') return item.value.toString();
  return item.cell ? `${item.type} ${item.cell.hash().toString('hex')}` : item.type;
}

async function runOfficial(executor, code) {
  const { output } = await executor.runGetMethod({
    code,
    data: Cell.EMPTY,
    methodId: 0,
    stack: [],
    config: defaultConfig,
    verbosity: 'short',
    address: new Address(0, Buffer.alloc(32)),
    unixTime: 0,
    balance: 0n,
    randomSeed: Buffer.alloc(32),
    gasLimit: 10_000_000n,
    debugEnabled: false,
  });
  const exitCode = output.vm_exit_code;
  const stack = exitCode === 0 ? parseTuple(Cell.fromBase64(output.stack)).map(describe) : [];
  return { exitCode, gas: Number(output.gas_used), stack };
}

module.exports = async (peer) => {
  const programs = FAMILIES.flatMap(([opcodes, kinds]) =>
    opcodes.flatMap((opcode) => [...prefixes(kinds)].map((prefix) => prefix + opcode)),
  );
  const codes = programs.map(assemble);
  const ours = peer.ask('instructions', codes.map((code) => code.toBoc().toString('base64')));
  const executor = await Executor.create();
  const differences = [];
  for (const [index, program] of programs.entries()) {
    const results = [ours[index], await runOfficial(executor, codes[index])];
    const [mine, official] = results.map((it) => `exit ${it.exitCode}, gas ${it.gas} [${it.stack}]`);
    if (mine !== official) differences.push(`${program}: ours ${mine}, official ${official}`);
  }
  if (differences.length > 0) throw new Error(`\n${differences.join('\n')}`);
  return `${programs.length} programs agree`;
};

// Addresses, messages, and the context in `c7`.
const { cell, uint, hex, dictionary } = require('./cells');
const { NULL, int, ref, slice, tuple, joined } = require('./stack');
const { bits, unsigned, upTo, contents, anyCell, anyValue } = require('./values');

/** @typedef {import('./cells').Cell} Cell */
/** @typedef {import('./values').Random} Random */

/** @type {(random: Random) => string} */
const standardAddress = (random) => `100${uint(random.pick([0, 0, -1, 5]), 8)}${bits(random, 256)}`;

/** @type {(random: Random) => string} */
function address(random) {
  const [length, depth] = [random.pick([0, 9, 256]), random.pick([0, 1, 30, 31])];
  const anycast = `1${uint(depth, 5)}${bits(random, depth)}`;
  const variable = uint(length, 9) + uint(random.pick([0, -1]), 32) + bits(random, length);
  const others = ['00', `01${uint(length, 9)}${bits(random, length)}`, `10${anycast}${bits(random, 264)}`, `110${variable}`, `11${anycast}${variable}`];
  return random.chance(0.45) ? standardAddress(random) : random.pick(others);
}

/** @type {(random: Random, lengthBits?: number) => string} A number may begin with a zero byte. */
function coins(random, lengthBits = 4) {
  const length = random.pick([0, 0, 1, 4, 4, 2 ** lengthBits - 1]);
  return uint(length, lengthBits) + (length > 0 && random.chance(0.9) ? `1${bits(random, length * 8 - 1)}` : bits(random, length * 8));
}

/** @type {(random: Random, make: () => Cell) => Cell} */
const maybe = (random, make) => (random.chance(0.4) ? joined(cell('1'), make()) : cell('0'));

/** @type {(random: Random, part: Cell) => Cell} */
const either = (random, part) => (random.chance(0.4) ? cell('1', [part]) : joined(cell('0'), part));

/** @type {(random: Random) => Cell} */
function message(random) {
  const reference = () => cell('', [anyCell(random, 1)]);
  const source = random.chance(0.8) ? '00' : address(random);
  const destination = random.chance(0.8) ? standardAddress(random) : address(random);
  const internal = () => joined(cell(`0${bits(random, 3)}${source}${destination}${coins(random)}`), maybe(random, reference), cell(coins(random) + coins(random)));
  const header = random.chance(0.8) ? internal() : cell(random.pick(['11', '11', '11', '10']) + source + random.pick(['00', address(random)]));
  const state = () => joined(...[() => cell('01000'), () => cell('10'), reference, reference].map((field) => maybe(random, field)), cell('0'));
  const body = cell(bits(random, random.pick([0, 32, random.between(200, 700), random.between(200, 700)])), contents(random).refs);
  return joined(header, cell(bits(random, 96)), maybe(random, () => either(random, state())), either(random, body));
}

/** @type {(random: Random) => import('./stack').Value} Register `c7`, now and then with a part missing or of another type. */
function context(random) {
  const isDamaged = random.chance(0.25);
  const list = (items) => {
    const kept = isDamaged && random.chance(0.1) ? items.slice(0, random.between(0, items.length)) : items;
    return tuple(kept.map((item) => (isDamaged && random.chance(0.1) ? anyValue(random) : item)));
  };
  const price = () => uint(unsigned(random, random.pick([0, 10, 26, 36, 62])), 64);
  const prices = (count) => random.several(count, count, price).join('');
  const gas = () => random.pick(['', `${hex('d1')}${uint(100, 64)}${price()}`]) + random.pick([hex('de') + prices(7), hex('dd') + prices(6)]);
  const forward = () => hex('ea') + prices(3) + bits(random, 64);
  const limits = hex('01') + uint(1 << 21, 32) + uint(random.pick([0, 2, 8192]), 32) + uint(1000, 32) + uint(512, 16) + uint(65535, 32) + uint(512, 16);
  const unpacked = [hex('cc') + uint(0, 32) + prices(4), uint(-239, 32), gas(), gas(), forward(), forward()].map((text) => slice(cell(text)));
  const small = (value) => ref(dictionary([0, 1, 3, -1].map((key) => [uint(key, 32), value()]), 32));
  const balance = list([int(unsigned(random, 60)), random.chance(0.7) ? small(() => cell(coins(random, 5).slice(0, random.chance(0.9) ? 999 : 9))) : NULL]);
  const parameters = [
    ...[0x076ef1ea, 0, 0, 1_700_000_000, 5, 6, unsigned(random, 256)].map(int),
    balance,
    slice(cell(standardAddress(random))),
    small(() => cell(random.chance(0.9) ? '' : '1', [cell('1')])),
    ref(cell()),
    list([int(unsigned(random, 30)), NULL]),
    int(12),
    list([int(0), int(1), int(2)]),
    list([...unpacked, random.chance(0.5) ? slice(cell(limits)) : NULL]),
    int(15),
    NULL,
    list(random.several(10, 10, int)),
  ];
  return list([list(parameters), ...random.several(0, 2, int)]);
}

/** @type {import('./values').Kinds} */
const KINDS = {
  address: (random) => {
    const whole = address(random);
    const text = random.pick([whole, whole, whole, whole + bits(random, 5), whole.slice(0, random.between(0, whole.length))]);
    return random.chance(0.05) ? NULL : slice(cell(text, random.chance(0.1) ? [cell()] : []), bits(random, random.between(0, 5)));
  },
  coins: (random, { opcode }) => slice(cell(coins(random, opcode & 4 ? 5 : 4).slice(0, random.pick([3, 20, 999, 999])) + bits(random, 2))),
  message: (random) => ref(random.chance(0.9) ? message(random) : anyCell(random)),
  sendMode: (random) => int(random.pick([0, 1, 64, 128, 255, 256]) + random.pick([0, 0, 1024])),
  mode: (random) => upTo(random, random.pick([2, 18, 31])),
};

module.exports = { KINDS, context };

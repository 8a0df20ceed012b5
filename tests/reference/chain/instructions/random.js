// A seeded source of choices.
const { createHash } = require('node:crypto');

class Random {
  /** @param {number} seed */
  constructor(seed) {
    this.state = createHash('sha256').update(String(seed)).digest().readUInt32BE(0);
  }

  /** @type {() => number} Mulberry32. */
  fraction() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** @type {(low: number, high: number) => number} */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  /** @type {(probability: number) => boolean} */
  chance(probability) {
    return this.fraction() < probability;
  }

  /** @type {<T>(items: T[]) => T} */
  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** @type {<T>(low: number, high: number, make: (index: number) => T) => T[]} */
  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }
}

module.exports = { Random };

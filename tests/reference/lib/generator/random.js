// A seeded source of choices.
const { createHash } = require('node:crypto');

class Random {
  constructor(seed) {
    this.state = createHash('sha256').update(String(seed)).digest().readUInt32BE(0);
  }

  // Mulberry32.
  fraction() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  shuffled(items) {
    return items.map((item) => [this.fraction(), item]).sort((a, b) => a[0] - b[0]).map(([, item]) => item);
  }

  // Tries `[weight, make]` options, the heavier ones more often first, until one gives a value.
  attempt(options) {
    for (let left = options.filter(([weight]) => weight > 0); left.length > 0; ) {
      let point = this.fraction() * left.reduce((sum, [weight]) => sum + weight, 0);
      const option = left.find(([weight]) => (point -= weight) < 0) ?? left[0];
      const made = option[1]();
      if (made) return made;
      left = left.filter((other) => other !== option);
    }
    return null;
  }
}

module.exports = { Random };

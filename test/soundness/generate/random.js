/** A small seeded generator: a counter passed through an integer mixing function. */
export class Random {
  #state;

  constructor(seed) {
    this.#state = mix(seed);
  }

  /** A whole number in [0, 2^32). */
  next() {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    return mix(this.#state);
  }

  between(min, max) {
    return min + (this.next() % (max - min + 1));
  }

  chance(probability) {
    return this.next() / 2 ** 32 < probability;
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** Calls one of `[weight, make]`. A weight of 0 or `false` rules its choice out. */
  oneOf(...choices) {
    const total = choices.reduce((sum, [weight]) => sum + weight, 0);
    let ticket = (this.next() / 2 ** 32) * total;
    const [, make] = choices.find(([weight]) => (ticket -= weight) < 0);
    return make();
  }

  several(min, max, make) {
    return Array.from({ length: this.between(min, max) }, make);
  }
}

function mix(value) {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

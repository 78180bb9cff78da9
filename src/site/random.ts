import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** Scrambles two 32-bit integers into one, so that near inputs give unrelated outputs. */
export function mix(seed: number, value: number): number {
  let bits = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + Math.imul(value + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A seeded stream. Each purpose and robot has its own, so drawing from one never changes another. */
export class Random {
  private readonly generator: RandomGenerator;

  constructor(seed: number, purpose: string, robot = 0) {
    const word = (lane: number): number =>
      [...purpose].reduce((bits, letter) => mix(bits, letter.charCodeAt(0)), mix(mix(lane, seed), robot));
    this.generator = xoroshiro128plusFromState([word(1), word(2), word(3), word(4) | 1]);
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return uniformInt(this.generator, 0, count - 1);
  }

  /** A number in [0, 1). */
  fraction(): number {
    return uniformFloat64(this.generator);
  }

  /** Shuffles `items` in place. */
  shuffle<Items extends Int32Array | number[]>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [items[i], items[j]] = [items[j], items[i]];
    }
    return items;
  }
}

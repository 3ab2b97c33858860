import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { HashChain } from '../log/hash-chain.js';

/** A seeded stream of chance. Each use has its own, so one more draw here moves nothing elsewhere. */
export class Chance {
  private readonly generator: ReturnType<typeof xoroshiro128plusFromState>;

  constructor(seed: number, use: string) {
    // Hashed, because the generator's first draws for seeds 1, 2, 3 would be alike.
    const hash = new HashChain().add(`${seed} ${use}`);
    this.generator = xoroshiro128plusFromState([...hash.words, ...hash.add(use).words]);
  }

  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number {
    return uniformInt(this.generator, min, max);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return uniformFloat64(this.generator);
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError('there is nothing to pick from');
    return items[this.int(0, items.length - 1)] as T;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.int(0, last);
      [result[last], result[other]] = [result[other] as T, result[last] as T];
    }
    return result;
  }
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

const hex = (word: number): string =>
  `${HEX[word >>> 24]}${HEX[(word >>> 16) & 255]}${HEX[(word >>> 8) & 255]}${HEX[word & 255]}`;

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A running 64-bit hash of lines, part of the log format. It finds accidents, not forgeries: a keyless
 * chain can be recomputed by anyone. It is written here because it runs on every event, synchronously and
 * in browsers too, where a library's SHA-256 costs more than making the event.
 */
export class HashChain {
  private high = 0x243f6a88;
  private low = 0x13198a2e;

  add(line: string): this {
    let { high, low } = this;
    for (let index = 0; index < line.length; index++) {
      const unit = line.charCodeAt(index);
      high = Math.imul(high ^ unit, 0x5f356495);
      high = (high << 15) | (high >>> 17);
      low = Math.imul(low ^ unit, 0x9e3779b1);
      low = (low << 13) | (low >>> 19);
    }
    this.high = avalanche((high + low + line.length) | 0);
    this.low = avalanche(low ^ this.high);
    return this;
  }

  /** The 32 bits that end each line. */
  get mark(): string {
    return hex(this.low);
  }

  /** All 64 bits: the hash of a run. */
  get digest(): string {
    return hex(this.high) + hex(this.low);
  }

  get words(): [number, number] {
    return [this.high, this.low];
  }
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

const QUOTE = 0x22;

const hex = (word: number): string =>
  `${HEX[word >>> 24]}${HEX[(word >>> 16) & 255]}${HEX[(word >>> 8) & 255]}${HEX[word & 255]}`;

function stirHigh(word: number, unit: number): number {
  const product = Math.imul(word ^ unit, 0x5f356495);
  return (product << 15) | (product >>> 17);
}

function stirLow(word: number, unit: number): number {
  const product = Math.imul(word ^ unit, 0x9e3779b1);
  return (product << 13) | (product >>> 19);
}

/** Whether JSON may write this code unit as an escape: a control, a quote, a backslash or a surrogate. */
const isSpecial = (unit: number): boolean =>
  unit < 0x23 ? unit < 0x20 || unit === 0x22 : unit === 0x5c || (unit & 0xf800) === 0xd800;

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
  /** The same two words with the line so far, and its length. */
  private nextHigh = this.high;
  private nextLow = this.low;
  private length = 0;

  add(line: string): this {
    this.addText(line);
    return this.endLine();
  }

  addUnit(unit: number): void {
    this.nextHigh = stirHigh(this.nextHigh, unit);
    this.nextLow = stirLow(this.nextLow, unit);
    this.length++;
  }

  addText(text: string): void {
    let { nextHigh: high, nextLow: low } = this;
    const { length } = text;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      high = stirHigh(high, unit);
      low = stirLow(low, unit);
    }
    this.nextHigh = high;
    this.nextLow = low;
    this.length += length;
  }

  /** Adds a code unit, and then a text as JSON has it. */
  addQuoted(mark: number, text: string): void {
    let high = stirHigh(stirHigh(this.nextHigh, mark), QUOTE);
    let low = stirLow(stirLow(this.nextLow, mark), QUOTE);
    const { length } = text;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      if (isSpecial(unit)) return this.addText(String.fromCharCode(mark) + JSON.stringify(text));
      high = stirHigh(high, unit);
      low = stirLow(low, unit);
    }
    this.nextHigh = stirHigh(high, QUOTE);
    this.nextLow = stirLow(low, QUOTE);
    this.length += length + 3;
  }

  endLine(): this {
    this.high = avalanche((this.nextHigh + this.nextLow + this.length) | 0);
    this.low = avalanche(this.nextLow ^ this.high);
    this.dropLine();
    return this;
  }

  /** Forgets what was added since the last line ended. */
  dropLine(): void {
    this.nextHigh = this.high;
    this.nextLow = this.low;
    this.length = 0;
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

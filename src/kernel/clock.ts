import TinyQueue from 'tinyqueue';

export interface Timer {
  readonly tick: number;
  cancel(): void;
}

/** A statechart's delay counts ticks, and lasts one at least. */
export const ticksOf = (delay: number): number => Math.max(1, Math.ceil(delay));

class Entry implements Timer {
  constructor(
    readonly tick: number,
    readonly order: number,
    public callback: (() => void) | undefined,
  ) {}

  cancel(): void {
    this.callback = undefined;
  }
}

/** Virtual time. It jumps from one timer to the next, so an empty tick costs nothing. */
export class Clock {
  private readonly queue = new TinyQueue<Entry>([], (a, b) => a.tick - b.tick || a.order - b.order);
  private scheduled = 0;
  private current = 0;

  get now(): number {
    return this.current;
  }

  /** The tick of the next timer; Infinity where there is none. */
  get next(): number {
    while (this.queue.length > 0 && !this.queue.peek()?.callback) this.queue.pop();
    return this.queue.peek()?.tick ?? Infinity;
  }

  /** Timers of one tick fire in the order in which they were set. */
  at(tick: number, callback: () => void): Timer {
    if (!(tick >= this.current)) throw new RangeError(`tick ${tick} is past: it is ${this.current}`);
    const entry = new Entry(tick, this.scheduled++, callback);
    this.queue.push(entry);
    return entry;
  }

  /** Jumps to a tick no later than `next`, and fires its timers. */
  advanceTo(tick: number): void {
    this.current = tick;
    while (this.next <= tick) this.queue.pop()?.callback?.();
  }
}

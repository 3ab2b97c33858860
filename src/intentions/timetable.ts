import type { Interrupt } from '../kernel/agent.js';
import type { Mind } from './mind.js';
import type { Due, Reaction } from './reactions.js';

type Timed<B> = Reaction<B> & { on: 'time' };

/** When an agent's timed reactions are due, and the interrupts that the run asks for. */
export class Timetable<B extends Mind> {
  private readonly timed: readonly Timed<B>[];
  /** For each, the tick up to which it has been served. */
  private readonly served = new Map<Timed<B>, number>();
  /** Latest first. */
  private readonly forced: Interrupt[];

  constructor(
    reactions: readonly Reaction<B>[],
    forced: readonly Interrupt[],
    private readonly beliefs: B,
  ) {
    this.timed = reactions.filter((reaction) => reaction.on === 'time');
    this.forced = forced.toSorted((a, b) => a.tick - b.tick).reverse();
  }

  get next(): number {
    let first = this.forced.at(-1)?.tick ?? Infinity;
    for (const reaction of this.timed) first = Math.min(first, this.dueOf(reaction));
    return first;
  }

  /** The tick at which it was due, if that has come. It is not due again for any tick up to now. */
  take(reaction: Timed<B>): number | undefined {
    const due = this.dueOf(reaction);
    if (due > this.beliefs.tick) return undefined;
    this.served.set(reaction, typeof reaction.due === 'function' ? due : this.beliefs.tick);
    return due;
  }

  takeForced(): Interrupt | undefined {
    return (this.forced.at(-1)?.tick ?? Infinity) <= this.beliefs.tick ? this.forced.pop() : undefined;
  }

  private dueOf(reaction: Timed<B>): number {
    return this.firstAfter(this.served.get(reaction) ?? -1, reaction.due);
  }

  private firstAfter(served: number, due: Due<B>): number {
    if (typeof due === 'object') {
      const { at = 0, every } = due;
      return served < at ? at : at + every * (Math.floor((served - at) / every) + 1);
    }
    const tick = Math.max(0, Math.ceil(typeof due === 'number' ? due : (due(this.beliefs) ?? Infinity)));
    return tick > served ? tick : Infinity;
  }
}

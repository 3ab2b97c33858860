import { lineOf, type Frame } from './frame.js';

/** Failures in a row from which an act may be recovered. */
const MAX_RECOVERIES = 3;

interface Streak {
  readonly count: number;
  /** The step that failed last, and whatever deals with that. */
  readonly step: string;
  readonly recovery: { readonly isOver: boolean };
}

/** How often in a row each act of one intention has failed, by the act's name. */
export class Failures {
  private readonly streaks = new Map<string, Streak>();

  mayRecover(act: string): boolean {
    const streak = this.streaks.get(act);
    return !streak || streak.count < MAX_RECOVERIES || !streak.recovery.isOver;
  }

  /** Members that fail together count as one failure of their plan. */
  noteFailure(act: string, step: string, recovery: Streak['recovery']): void {
    const streak = this.streaks.get(act);
    if (streak?.recovery.isOver === false) return;
    this.streaks.set(act, { count: (streak?.count ?? 0) + 1, step, recovery });
  }

  /** A primitive's success is one of every plan that it is a step of. Trying a precondition is none. */
  noteSuccess<B>(done: Frame<B>): void {
    if (this.streaks.size === 0) return;
    for (const { name } of done.act.form === 'primitive' ? lineOf(done) : [done]) this.streaks.delete(name);
    for (const [act, { step }] of this.streaks) if (step === done.name) this.streaks.delete(act);
  }
}

import { compound, float, integer, type PrologTerm } from '../prolog/term.js';
import { canonical } from '../prolog/writer.js';

export const MS_PER_TICK = 20;

export const ticksFor = (milliseconds: number): number => Math.ceil(milliseconds / MS_PER_TICK);

interface Timer {
  readonly name: PrologTerm;
  readonly since: number;
  readonly everyMs: number;
  readonly times: number;
  rung: number;
}

/** An agent's timers, in virtual time. */
export class Timers {
  private readonly running = new Map<string, Timer>();

  /** The tick at which one rings next; Infinity without any. */
  get next(): number {
    let next = Infinity;
    for (const { since, everyMs, rung } of this.running.values())
      next = Math.min(next, since + ticksFor((rung + 1) * everyMs));
    return next;
  }

  start(name: PrologTerm, everyMs: number, forMs: number, tick: number): void {
    const times = Math.floor(forMs / everyMs);
    this.cancel(name);
    if (times > 0) this.running.set(canonical(name), { name, since: tick, everyMs, times, rung: 0 });
  }

  cancel(name: PrologTerm): void {
    this.running.delete(canonical(name));
  }

  /** The percepts that are due. A timer that has rung several times since gives only the last. */
  ring(tick: number): PrologTerm[] {
    const percepts: PrologTerm[] = [];
    for (const timer of this.running.values()) {
      const rung = Math.min(timer.times, Math.floor(((tick - timer.since) * MS_PER_TICK) / timer.everyMs));
      if (rung === timer.rung) continue;
      const elapsed = (timer.rung = rung) * timer.everyMs;
      percepts.push(
        compound('timer', timer.name, Number.isInteger(elapsed) ? integer(elapsed) : float(elapsed)),
      );
      if (rung === timer.times) this.cancel(timer.name);
    }
    return percepts;
  }
}

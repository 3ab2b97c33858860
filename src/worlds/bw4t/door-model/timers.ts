import type { AnyActorRef, EventObject } from 'xstate';
import { ticksOf } from '../../../kernel/clock.js';

interface Order {
  readonly source: AnyActorRef;
  readonly target: AnyActorRef;
  readonly event: EventObject;
  readonly id: string | undefined;
}

export interface PendingTimer extends Order {
  readonly ticks: number;
  readonly fire: () => void;
  /** XState keeps one timer for each id. One that it has lost track of fires all the same. */
  isCancellable: boolean;
  /** It stands for one or more that are alike, so that timers which nobody cancels make no endless search. */
  isPile: boolean;
  /** How many have joined the pile. */
  joined: number;
}

/** A clock with no time: it knows only which timers are pending, and which cannot fire before which. */
export class Timers {
  /** In the order in which they were set, and by delay within one step. */
  pending: PendingTimer[] = [];
  private order: Order | undefined;

  /** A clock is told only the delay, so the rest is read as it passes XState's scheduler. */
  attachTo({ scheduler }: AnyActorRef['system']): void {
    const schedule = scheduler.schedule.bind(scheduler);
    scheduler.schedule = (source, target, event, delay, id): void => {
      this.order = { source, target, event, id };
      schedule(source, target, event, delay, id);
    };
  }

  setTimeout(fire: () => void, delay: number): PendingTimer {
    if (Number.isNaN(delay)) throw new RangeError('a delay is NaN');
    const order = this.order as Order;
    const timer = { ...order, ticks: ticksOf(delay), fire, isCancellable: true, isPile: false, joined: 0 };
    this.loseTrack(order);
    if (delay !== Infinity) this.pending.push(timer);
    return timer;
  }

  clearTimeout(timer: PendingTimer): void {
    this.pending = this.pending.filter((other) => other !== timer);
  }

  /** A timer cannot overtake one that was set before it and is no longer. Of a pile, the order is not known. */
  mayFire(index: number): boolean {
    const { isPile, ticks } = this.pending[index] as PendingTimer;
    return isPile || this.pending.slice(0, index).every((earlier) => earlier.isPile || earlier.ticks > ticks);
  }

  fire(index: number, leavesMore: boolean): void {
    const timer = this.pending[index] as PendingTimer;
    if (!leavesMore) this.clearTimeout(timer);
    this.loseTrack(timer);
    timer.fire();
  }

  /** Ends a step, before which `earlier` were pending. */
  settle(earlier: ReadonlySet<PendingTimer>, isRunning: (actor: AnyActorRef) => boolean): void {
    const kept = this.pending.filter(({ source, isCancellable }) => !isCancellable || isRunning(source));
    const fresh = kept.filter((timer) => !earlier.has(timer)).sort((a, b) => a.ticks - b.ticks);
    this.pending = [...kept.filter((timer) => earlier.has(timer)), ...fresh];
  }

  /** A quick test that spares most steps the telling of kinds. */
  mayPileUp(counted: number): boolean {
    return this.pending.some((timer) => {
      const alike = this.pending.filter(
        ({ ticks, event }) => ticks === timer.ticks && event.type === timer.event.type,
      );
      return alike.length > (timer.isPile ? 1 : counted);
    });
  }

  pileUp(kinds: readonly string[], counted: number): void {
    const { pending } = this;
    for (const kind of new Set(kinds)) {
      const [first, ...rest] = pending.filter((_, index) => kinds[index] === kind) as [PendingTimer];
      if (!first.isPile && rest.length < counted) continue;
      first.isPile = true;
      first.joined += rest.length;
      for (const timer of rest) this.clearTimeout(timer);
    }
  }

  private loseTrack({ source, id }: Order): void {
    for (const other of this.pending)
      if (id !== undefined && other.id === id && other.source === source) other.isCancellable = false;
  }
}

import { InputError, messageOf } from '../../input/problem.js';
import { isTerm, type Term } from '../../kernel/term.js';
import type { World } from '../../kernel/world.js';
import { departureIn, isEnding, isInput, nameIn, type Ending, type LogEvent } from '../../log/event.js';
import type { Header } from '../../log/header.js';
import { isOverruling } from '../../players/overruling.js';
import type { Deed, Move } from './turn-record.js';

/** Events that have been played are let go in lots of this many. */
const SLACK = 4096;

/** Folds a log event by event, and can look ahead. It runs no actor, so it needs none of a user's rules. */
export class Playback {
  readonly view: unknown;
  readonly clock = { now: 0 };
  readonly journal = { events: 0 };
  ending: Ending | undefined;
  private readonly source: Iterator<LogEvent>;
  private readonly listeners: ((event: LogEvent) => void)[] = [];
  private read: LogEvent[] = [];
  private played = 0;

  constructor(
    readonly world: World,
    readonly header: Header,
    events: Iterable<LogEvent>,
    private readonly file: string,
  ) {
    this.view = world.initialView(header.setup);
    this.source = events[Symbol.iterator]();
  }

  listen(listener: (event: LogEvent) => void): void {
    this.listeners.push(listener);
  }

  /** The next event, or one further on. */
  peek(ahead = 0): LogEvent | undefined {
    while (this.read.length <= this.played + ahead) {
      const next = this.source.next();
      if (next.done) return undefined;
      this.read.push(next.value);
    }
    return this.read[this.played + ahead];
  }

  /** The events still to be played, up to and including those of this tick. */
  through(tick: number): LogEvent[] {
    const events: LogEvent[] = [];
    for (let event = this.peek(); event && event.tick <= tick; event = this.peek(events.length))
      events.push(event);
    return events;
  }

  /** The moves of this tick that are still to be played, by player. */
  deedsAt(tick: number): Map<string, Deed[]> {
    const deeds = new Map<string, Deed[]>();
    let last: { refusal?: string } | undefined;
    let isForced = false;
    for (const event of this.through(tick)) {
      if (event.tick < tick) continue;
      if (event.type === 'rejected' && last) last.refusal = String(event.reason);
      if (!isInput(event)) continue;
      const { seq, type } = event;
      const move =
        type === 'action'
          ? { action: event.action as Term }
          : type === 'left' && { left: departureIn(event) };
      const deed: Deed | false = move && { seq, tick, ...move, ...(isForced && { forced: true }) };
      if (deed) deeds.set(nameIn(event.actor), [...(deeds.get(nameIn(event.actor)) ?? []), deed]);
      last = deed && type === 'action' ? deed : undefined;
      isForced = isOverruling(event);
    }
    return deeds;
  }

  /** The ticks for which a move kept its player busy. */
  costOf(deed: (Move & { refusal?: string }) | undefined): number {
    if (!deed || deed.left || !isTerm(deed.action) || deed.refusal !== undefined) return 0;
    return this.world.cost?.(this.header.setup, deed.action) ?? 0;
  }

  /** Plays up to and including this tick's movement, which is what its turns see. */
  advanceTo(tick: number): void {
    for (let next = this.peek(); next && next.tick < tick; next = this.peek()) this.playEvent();
    this.clock.now = tick;
    this.playFacts();
  }

  /** Plays the next input, and all that it sets off. */
  playInput(): void {
    this.playEvent();
    this.playFacts();
  }

  finishTick(): void {
    while (this.peek()?.tick === this.clock.now) this.playEvent();
  }

  close(): void {
    this.source.return?.();
  }

  /** A game that is won ends at once; any other ends after the turns of its last tick. */
  private playFacts(): void {
    for (let next = this.peek(); next?.tick === this.clock.now; next = this.peek()) {
      if (isInput(next) || (isEnding(next) && next.outcome !== 'completed')) return;
      this.playEvent();
    }
  }

  private playEvent(): void {
    const event = this.peek();
    if (!event) return;
    if (++this.played === SLACK) [this.read, this.played] = [this.read.slice(SLACK), 0];
    this.journal.events++;
    if (isEnding(event)) this.ending = event;
    try {
      this.world.evolve(this.view, event, this.header.setup);
      for (const listener of this.listeners) listener(event);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const message = `event ${event.seq} does not fit this run: ${messageOf(error)}`;
      throw new InputError([{ file: this.file, message }]);
    }
  }
}

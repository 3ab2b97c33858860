import { InputError, messageOf } from '../input/problem.js';
import { isEnding, type LogEvent, type Outcome } from '../log/event.js';
import type { Header } from '../log/header.js';
import type { LogReader } from '../log/log-reader.js';
import { Timeline } from '../log/timeline.js';
import type { World } from '../kernel/world.js';

/** A log that has been opened. It needs no actor and no agent. */
export interface Log<State = object> {
  readonly header: Header;
  readonly events: readonly LogEvent[];
  readonly lastTick: number;
  /** Undefined for a log that was cut off before its run ended. */
  readonly outcome: Outcome | undefined;
  readonly hash: string;
  readonly warnings: readonly string[];
  /** The state after that tick's events. Past the end, or with no tick, the state at the end. */
  at(tick?: number): State;
}

export function checkTick(tick: number): void {
  if (!(tick >= 0) || (tick !== Infinity && !Number.isInteger(tick)))
    throw new InputError(`a tick is a whole number from 0, not ${tick}`);
}

/** Reads the rest of a log. An event that the fold cannot take is named by its line. */
export function readAll(reader: LogReader, take: (event: LogEvent) => void): void {
  for (const event of reader) {
    try {
      take(event);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw reader.fault(`event ${event.seq} does not fit this run: ${messageOf(error)}`);
    }
  }
}

/** Events repeat a few addresses and sentences. Keeping one copy of each saves a long log much memory. */
function sharingTexts(event: LogEvent, texts: Map<string, string>): LogEvent {
  const fields = event as Record<string, unknown>;
  for (const name in fields) {
    const text = fields[name];
    if (typeof text !== 'string') continue;
    const known = texts.get(text);
    if (known === undefined) texts.set(text, text);
    else fields[name] = known;
  }
  return event;
}

export class Recording implements Log {
  readonly timeline: Timeline<unknown>;
  hash = '';
  warnings: readonly string[] = [];

  constructor(
    readonly world: World,
    readonly header: Header,
  ) {
    this.timeline = new Timeline(
      world.initialView(header.setup),
      (view, event) => world.evolve(view, event, header.setup),
      (view) => world.copyView?.(view) ?? structuredClone(view),
    );
  }

  static read(world: World, reader: LogReader): Recording {
    const recording = new Recording(world, reader.header);
    recording.readOn(reader);
    return recording;
  }

  /** Takes in what the reader has by now. */
  readOn(reader: LogReader): void {
    const texts = new Map<string, string>();
    readAll(reader, (event) => this.timeline.append(sharingTexts(event, texts)));
    this.hash = reader.hash;
    this.warnings = reader.warning === undefined ? [] : [reader.warning];
  }

  get events(): readonly LogEvent[] {
    return this.timeline.events;
  }

  get lastTick(): number {
    return this.timeline.lastTick;
  }

  get outcome(): Outcome | undefined {
    const last = this.events.at(-1);
    return last && isEnding(last) ? last.outcome : undefined;
  }

  viewAt(tick: number): unknown {
    return this.timeline.viewAfter(this.timeline.countThrough(tick));
  }

  at(tick = Infinity): object {
    checkTick(tick);
    return this.world.state(this.viewAt(tick), this.header.setup, Math.min(tick, this.lastTick));
  }
}

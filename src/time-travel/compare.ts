import { InputError } from '../input/problem.js';
import { sentenceOf } from '../intentions/sentence.js';
import type { World } from '../kernel/world.js';
import { causesOf } from '../log/causes.js';
import { firstDifference } from '../log/difference.js';
import { isEnding, type LogEvent, type Outcome } from '../log/event.js';
import type { LogReader } from '../log/log-reader.js';
import { givenWorld, type WorldOption } from '../launch/choose-world.js';
import { open, type LogSource, type Opened } from './open-log.js';

export interface Cause {
  readonly seq: number;
  readonly tick: number;
  readonly actor: string;
  readonly type: string;
  readonly text: string;
}

/** An event and its causes in sentences, nearest first, back to what set a player going or, with `all`, to the start. */
export function why(
  log: LogSource,
  seq: number,
  { all = false, ...options }: WorldOption & { readonly all?: boolean } = {},
): Cause[] {
  const { reader, world } = open(log, options);
  const events: LogEvent[] = [];
  for (const event of reader) if (events.push(event) > seq) break;
  if (!events[seq])
    throw new InputError([
      { file: reader.name, message: `it has no event ${seq}; its events run from 0 to ${events.length - 1}` },
    ]);
  return causesOf(events, seq, all).map((event) => ({
    seq: event.seq,
    tick: event.tick,
    actor: event.actor,
    type: event.type,
    text: sentenceOf(world, reader.header.setup, event),
  }));
}

export interface RunOutline {
  readonly world: string;
  readonly seed: number;
  /** Null for a log that was cut off. */
  readonly outcome: Outcome | null;
  readonly ticks: number;
  readonly events: number;
  readonly hash: string;
}

export interface Difference {
  readonly same: boolean;
  readonly firstDifference: { readonly seq: number; readonly tick: number } | null;
  /** What each run has at the first difference; null for one that is over. */
  readonly sentences: readonly (string | null)[];
  readonly sameSetup: boolean;
  /** Each with its world's own fields of a result. */
  readonly runs: readonly RunOutline[];
}

class Follower {
  private readonly world: World;
  readonly reader: LogReader;
  private readonly view: unknown;
  private last: LogEvent | undefined;

  constructor({ world, reader }: Opened) {
    this.world = world;
    this.reader = reader;
    this.view = this.world.initialView(reader.header.setup);
  }

  readonly next = (): LogEvent | undefined => {
    const event = this.reader.read();
    if (event) this.world.evolve(this.view, (this.last = event), this.reader.header.setup);
    return event;
  };

  tell(event: LogEvent | undefined): string | null {
    return event ? sentenceOf(this.world, this.reader.header.setup, event) : null;
  }

  finish(): RunOutline {
    while (this.next());
    const { last, reader } = this;
    const { world, seed, setup } = reader.header;
    const [ticks, events] = [last?.tick ?? 0, (last?.seq ?? -1) + 1];
    const outcome = last && isEnding(last) ? last.outcome : null;
    return {
      world,
      seed,
      outcome,
      ticks,
      events,
      hash: reader.hash,
      ...this.world.summary(this.view, setup, ticks),
    };
  }
}

/** Where two runs part, and how each ends. Both logs are streamed. */
export function diffLogs(logA: LogSource, logB: LogSource, options: WorldOption = {}): Difference {
  const world = givenWorld(options);
  const logs: Opened[] = [];
  try {
    for (const log of [logA, logB]) logs.push(open(log, { world }));
    const [a, b] = logs.map((each) => new Follower(each)) as [Follower, Follower];
    const sameSetup = JSON.stringify(a.reader.header.setup) === JSON.stringify(b.reader.header.setup);
    const parting = firstDifference(a.next, b.next);
    const where = parting ?? (sameSetup ? undefined : { seq: 0, tick: 0 });
    return {
      same: !where,
      firstDifference: where ? { seq: where.seq, tick: where.tick } : null,
      sentences: parting ? [a.tell(parting.events[0]), b.tell(parting.events[1])] : [],
      sameSetup,
      runs: [a.finish(), b.finish()],
    };
  } finally {
    for (const { reader } of logs) reader.close();
  }
}

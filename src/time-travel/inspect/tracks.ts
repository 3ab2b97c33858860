import { countWhile } from '../../input/count-while.js';
import { messageOf } from '../../input/problem.js';
import { stretchesOf, type IntentionHistory } from '../../intentions/history.js';
import type { Reading } from '../../kernel/world.js';
import type { LogEvent } from '../../log/event.js';
import type { Recording } from '../recording.js';
import { STRIDE, type Work } from './work.js';

/** A reading that held from one tick up to another. `to` is Infinity while it holds. */
export interface Span {
  readonly from: number;
  to: number;
  readonly value: string | number;
  readonly slope: number;
}

export interface Track {
  readonly of: string;
  readonly name: string;
  /** In order, and never overlapping. */
  readonly spans: Span[];
}

/** Positions have six decimals, so a line that is worked out twice may differ by this much. */
const TOLERANCE = 1e-4;

export const valueIn = ({ from, value, slope }: Span, tick: number): string | number =>
  typeof value === 'number' ? value + slope * (tick - from) : value;

export function spanAt({ spans }: Track, tick: number): Span | undefined {
  const span = spans[countWhile(spans, ({ from }) => from <= tick) - 1];
  return span && tick < span.to ? span : undefined;
}

function goesOn(span: Span, { value, slope = 0 }: Reading, tick: number): boolean {
  const expected = valueIn(span, tick);
  if (span.slope !== slope) return false;
  return expected === value || (slope !== 0 && Math.abs(Number(expected) - Number(value)) < TOLERANCE);
}

/** Takes a world's readings after each tick that has events, and keeps what changes. */
export class TrackRecorder {
  problem: string | undefined;
  private readonly byOwner = new Map<string, Map<string, Track & { readAt: number }>>();
  private open: (Track & { readAt: number })[] = [];
  private readonly view: unknown;
  private count = 0;

  constructor(private readonly log: Recording) {
    this.view = log.timeline.viewAfter(0);
  }

  /** Each owner's together, in the order in which they first had a value. */
  get tracks(): Track[] {
    return [...this.byOwner.values()].flatMap((tracks) => [...tracks.values()]);
  }

  *catchUp(): Work {
    const { world, header, events } = this.log;
    try {
      while (this.count < events.length && this.problem === undefined) {
        const event = events[this.count++] as LogEvent;
        world.evolve(this.view, event, header.setup);
        if (events[this.count]?.tick !== event.tick)
          this.take(world.readings(this.view, header.setup, event.tick), event.tick);
        if (this.count % STRIDE === 0) yield;
      }
    } catch (error) {
      this.problem = `the tracks end at event ${this.count - 1}: ${messageOf(error)}`;
      this.take([], events[this.count - 1]?.tick ?? 0);
    }
  }

  private take(readings: readonly Reading[], tick: number): void {
    const wereOpen = this.open;
    this.open = readings.flatMap((reading) => {
      const { of = '', name, value, slope = 0 } = reading;
      if (typeof value === 'number' && !Number.isFinite(value + slope)) return [];
      const tracks = this.byOwner.get(of) ?? new Map<string, Track & { readAt: number }>();
      const track = tracks.get(name) ?? { of, name, spans: [], readAt: 0 };
      if (track.readAt === 0) this.byOwner.set(of, tracks.set(name, track));
      track.readAt = this.count;
      const last = reopened(track, tick);
      if (last && goesOn(last, reading, tick)) return track;
      if (last) last.to = tick;
      track.spans.push({ from: tick, to: Infinity, value, slope });
      return track;
    });
    for (const track of wereOpen) {
      const last = track.readAt === this.count && readings.length > 0 ? undefined : reopened(track, tick);
      if (last) last.to = tick;
    }
  }
}

/** The span that held as this tick began. A growing log's last tick is read again, and only that counts. */
function reopened({ spans }: Track, tick: number): Span | undefined {
  if (spans.at(-1)?.from === tick) spans.pop();
  const last = spans.at(-1);
  if (!last || last.to < tick) return undefined;
  last.to = Infinity;
  return last;
}

/** What a player was at work on. Intentions that run side by side take a track each. */
export function intentionTracks(of: string, histories: readonly IntentionHistory[]): Track[] {
  const lanes: Span[][] = [];
  const stretches = histories
    .flatMap((history) =>
      stretchesOf(history).map(({ start, end: last }) => ({
        from: start.tick,
        to: last?.tick ?? Infinity,
        value: history.act,
        slope: 0,
      })),
    )
    .filter(({ from, to }) => to > from)
    .sort((a, b) => a.from - b.from);
  for (const span of stretches) {
    const lane = lanes.find((spans) => (spans.at(-1) as Span).to <= span.from);
    const last = lane?.at(-1);
    if (last?.to === span.from && last.value === span.value) last.to = span.to;
    else if (lane) lane.push(span);
    else lanes.push([span]);
  }
  return lanes.map((spans, lane) => ({ of, name: lane === 0 ? 'intends' : `intends ${lane + 1}`, spans }));
}

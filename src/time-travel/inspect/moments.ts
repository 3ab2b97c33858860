import type { LogEvent } from '../../log/event.js';
import type { Recording } from '../recording.js';
import { STRIDE, type Work } from './work.js';

/** A place in a run: just after an event, or in a tick that has none. */
export interface Moment {
  /** How many events have happened. */
  readonly count: number;
  readonly tick: number;
}

/** Looks at each moment in turn, and tells from two looks whether to stop at the later. */
export interface Probe<Look = unknown> {
  look(view: unknown, moment: Moment): Look;
  stops(before: Look, now: Look): boolean;
}

export interface Stop extends Moment {
  /** The place of the probe that stopped. */
  readonly probe: number;
}

/** A view can only be folded forward, so a search backward takes this many events at a time. */
const CHUNK = 256;

const isBefore = (a: Moment, b: Moment): boolean =>
  a.tick < b.tick || (a.tick === b.tick && a.count < b.count);

/** The stops after `from` and up to `to`, and now and then a tick that is behind. */
function* stopsBetween(
  { world, header, events, timeline }: Recording,
  probes: readonly Probe[],
  from: Moment,
  to: Moment,
): Generator<Stop | number> {
  const view = timeline.viewAfter(from.count);
  let [moment, looks] = [from, probes.map((probe) => probe.look(view, from))];
  for (let taken = 1; moment.count < events.length; taken++) {
    const next = events[moment.count] as LogEvent;
    const isNext = next.tick <= moment.tick + 1;
    const now = isNext ? { count: moment.count + 1, tick: next.tick } : { ...moment, tick: moment.tick + 1 };
    if (isBefore(to, now)) return;
    if (isNext) world.evolve(view, next, header.setup);
    const before = looks;
    [moment, looks] = [now, probes.map((probe) => probe.look(view, now))];
    const probe = probes.findIndex((each, place) => each.stops(before[place], looks[place]));
    if (probe >= 0) yield { ...now, probe };
    if (taken % STRIDE === 0) yield now.tick - 1;
  }
}

/** The nearest other moment at which a probe stops. On the way it yields ticks that can be reached without one. */
export function* nextStop(
  log: Recording,
  probes: readonly Probe[],
  from: Moment,
  direction: 1 | -1,
): Work<Stop | undefined, number> {
  if (direction > 0) {
    for (const found of stopsBetween(log, probes, from, { count: Infinity, tick: Infinity })) {
      if (typeof found !== 'number') return found;
      yield Math.max(from.tick, found);
    }
    return undefined;
  }
  for (let to = from; to.count > 0;) {
    const count = Math.max(0, to.count - CHUNK);
    const start = { count, tick: log.events[count - 1]?.tick ?? 0 };
    let last: Stop | undefined;
    for (const found of stopsBetween(log, probes, start, to))
      if (typeof found === 'number') yield Math.min(from.tick, to.tick + 1);
      else if (isBefore(found, from)) last = found;
    if (last) return last;
    to = start;
  }
  return undefined;
}

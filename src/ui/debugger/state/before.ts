import type { Moment } from '../../../time-travel/inspect/moments.js';
import type { Session } from '../session.js';

/** The moment before the event that the user stands on or, without one, before this tick. */
export function momentBefore(session: Session): Moment {
  const { count, tick } = session.moment.value;
  const { timeline } = session.branch.value.log;
  if (session.seq.value !== undefined) return { count: count - 1, tick };
  return { count: timeline.countThrough(tick - 1), tick: Math.max(0, tick - 1) };
}

import { isEnding, type LogEvent } from './event.js';

export interface Parting {
  readonly seq: number;
  readonly tick: number;
  /** Undefined for a log that has ended by then. */
  readonly events: readonly [LogEvent | undefined, LogEvent | undefined];
}

/** Why a run ended or an action was refused is for people, and may be reworded. Any other `reason` may be data. */
const unworded = (event: LogEvent | undefined): object | undefined =>
  event && (isEnding(event) || event.type === 'rejected') && typeof event.reason === 'string'
    ? { ...event, reason: undefined }
    : event;

/** Whether the same thing happened, in whatever words the rules explain it. */
export const isSameEvent = (a: LogEvent | undefined, b: LogEvent | undefined): boolean =>
  JSON.stringify(unworded(a)) === JSON.stringify(unworded(b));

/** The first place at which two runs differ. Each function gives its run's next event. */
export function firstDifference(
  nextOfA: () => LogEvent | undefined,
  nextOfB: () => LogEvent | undefined,
): Parting | undefined {
  for (let seq = 0; ; seq++) {
    const [a, b] = [nextOfA(), nextOfB()];
    if (!a && !b) return undefined;
    if (!isSameEvent(a, b))
      return { seq, tick: Math.min(a?.tick ?? Infinity, b?.tick ?? Infinity), events: [a, b] };
  }
}

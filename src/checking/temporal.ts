import type { Invariant } from '../kernel/invariant.js';
import { isEnding, type LogEvent } from '../log/event.js';
import type { Bw4tState } from '../worlds/bw4t/reports/state.js';

/** Holds after every tick, those between events too. */
export const always = <State = Bw4tState>(name: string, holds: (state: State) => boolean): Invariant => ({
  name,
  watch: (_, stateOf) => ({
    tick: (tick, view) => (holds(stateOf(view, tick) as State) ? undefined : `it fails at tick ${tick}`),
  }),
});

/** Holds after no tick. */
export const never = <State = Bw4tState>(name: string, holds: (state: State) => boolean): Invariant =>
  always(name, (state: State) => !holds(state));

/** Each event that `trigger` picks is answered within so many ticks. One whose time is not up when the run ends passes. */
export const within = (
  name: string,
  ticks: number,
  trigger: (event: LogEvent) => boolean,
  answers: (event: LogEvent, trigger: LogEvent) => boolean,
): Invariant => ({
  name,
  watch() {
    let open: LogEvent[] = [];
    const overdue = ({ seq, tick }: LogEvent): { reason: string; seq: number } => ({
      reason: `nothing answered event ${seq}, of tick ${tick}, within ${ticks} ticks`,
      seq,
    });
    return {
      event(event) {
        open = open.filter((waiting) => !answers(event, waiting));
        if (trigger(event)) open.push(event);
        // After a stall nothing will ever answer.
        return isEnding(event) && event.outcome === 'stalled' && open[0] ? overdue(open[0]) : undefined;
      },
      tick: (tick) => (open[0] && tick >= open[0].tick + ticks ? overdue(open[0]) : undefined),
    };
  },
});

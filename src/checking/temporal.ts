import type { Finding, Invariant } from '../kernel/invariant.js';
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

/** Each event that `trigger` picks is answered within so many ticks. One whose time is not up when the run ends passes, unless the run stalled. */
export const within = (
  name: string,
  ticks: number,
  trigger: (event: LogEvent) => boolean,
  answers: (event: LogEvent, trigger: LogEvent) => boolean,
): Invariant => ({
  name,
  watch() {
    let open: LogEvent[] = [];
    const unanswered = ({ seq, tick }: LogEvent, when: string): Finding => ({
      reason: `nothing answered event ${seq}, of tick ${tick}, ${when}`,
      seq,
    });
    return {
      event(event) {
        open = open.filter((waiting) => !answers(event, waiting));
        if (trigger(event)) open.push(event);
        const [first] = open;
        if (!first || !isEnding(event) || event.outcome !== 'stalled') return undefined;
        return unanswered(
          first,
          `and nothing ever will: the run ended at tick ${event.tick}, stalled, with ${first.tick + ticks - event.tick} of the ${ticks} ticks left`,
        );
      },
      tick: (tick) =>
        open[0] && tick >= open[0].tick + ticks ? unanswered(open[0], `within ${ticks} ticks`) : undefined,
    };
  },
});

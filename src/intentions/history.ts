import type { Decision } from '../kernel/note.js';
import { isInput, nameIn, type LogEvent } from '../log/event.js';

export type LoggedDecision = LogEvent & Decision;

/** One intention, with every decision about it. The first is its `intend`. */
export interface IntentionHistory {
  readonly act: string;
  readonly decisions: LoggedDecision[];
  end: LoggedDecision | undefined;
  /** The `seq` of its first decision and of its end, which are quicker to compare here than in the events. */
  readonly from: number;
  to: number;
}

export interface Stretch {
  readonly start: LoggedDecision;
  readonly end: LoggedDecision | undefined;
}

/** Each player's intentions, in the order in which they were intended. */
export function intentionHistories(events: Iterable<LogEvent>): Map<string, IntentionHistory[]> {
  const histories = new Map<string, IntentionHistory[]>();
  const open = new Map<string, IntentionHistory>();
  for (const event of events) {
    if (event.intention === undefined || !isInput(event)) continue;
    const decision = event as LoggedDecision;
    const key = `${decision.intention} ${event.actor}`;
    if (decision.type === 'intend') {
      // An agent that takes a robot over counts from 0 again, and its forerunner's intentions end there.
      if (decision.intention === 0)
        for (const each of histories.get(nameIn(event.actor)) ?? [])
          if (!each.end) [each.end, each.to] = [decision, decision.seq];
      const history = {
        act: decision.act ?? '',
        decisions: [],
        end: undefined,
        from: event.seq,
        to: Infinity,
      };
      open.set(key, history);
      if (!histories.get(nameIn(event.actor))?.push(history)) histories.set(nameIn(event.actor), [history]);
    }
    const history = open.get(key);
    history?.decisions.push(decision);
    if (!history || !decision.whole) continue;
    [history.end, history.to] = [decision, decision.seq];
    open.delete(key);
  }
  return histories;
}

/** The stretches of time in which one of its steps was running. */
export const stretchesOf = ({ decisions, end }: IntentionHistory): Stretch[] =>
  decisions.flatMap((start, index) =>
    start.type === 'start' || start.type === 'resume' ? [{ start, end: decisions[index + 1] ?? end }] : [],
  );

/** The intentions that stand once `count` events have happened, each with the last decision about it. */
export function agendaAfter(
  histories: readonly IntentionHistory[],
  count: number,
): { act: string; last: LoggedDecision }[] {
  return histories
    .filter(({ from, to }) => from < count && count <= to)
    .map(({ act, decisions }) => ({
      act,
      last: decisions.findLast(({ seq }) => seq < count) as LoggedDecision,
    }));
}

import { linesIn } from '../input/escape.js';
import { clip } from '../input/problem.js';
import { formatTerm, type Term } from '../kernel/term.js';
import { describeMove, type TurnRecord } from '../time-travel/turns/turn-record.js';

const WIDTH = 92;
const BELIEF_LENGTH = 300;

/** A label, and one line under it. */
export type Row = readonly [label: string, text: string];

function wrapped(terms: readonly Term[]): string[] {
  const lines: string[] = [];
  for (const text of terms.map(formatTerm)) {
    const last = lines.at(-1);
    if (last === undefined || last.length + text.length > WIDTH) lines.push(text);
    else lines[lines.length - 1] = `${last}  ${text}`;
  }
  return lines;
}

const under = (label: string, texts: readonly (string | false | undefined)[]): Row[] =>
  texts.flatMap((text) => (typeof text === 'string' ? [[label, text] as const] : []));

const troubleRows = ({ fault, differs }: TurnRecord): Row[] => [
  ...under('fails', [fault]),
  ...under('DIFFERS', [
    differs && `now ${differs.now}, where the log has ${differs.was} (#${differs.seq}, tick ${differs.tick})`,
  ]),
];

/** What the agent printed, and anything that is amiss. */
export const printedRows = (turn: TurnRecord): Row[] => [
  ...under('printed', linesIn(turn.printed)),
  ...troubleRows(turn),
];

/** Beliefs are many, so only those are shown that differ from the turn shown before. */
export function turnRows(turn: TurnRecord, before: TurnRecord | undefined): Row[] {
  const { percepts, errors, actions, recorded, watch, beliefs = {} } = turn;
  const fresh = new Set(turn.fresh);
  const changed = Object.entries(beliefs).flatMap(([name, value]) => {
    const text = JSON.stringify(value);
    return (
      name !== 'tick' &&
      text !== JSON.stringify(before?.beliefs?.[name]) &&
      `${name} = ${clip(text, BELIEF_LENGTH)}`
    );
  });
  const logged = recorded.filter((deed) => turn.listening || deed.forced);
  const refused = recorded.flatMap(
    (deed) =>
      deed.refusal !== undefined &&
      `${turn.differs ? 'in the log, ' : ''}${describeMove(deed)}: ${deed.refusal}`,
  );
  return [
    ...under('ended', [turn.outcome && `the run is over: ${turn.outcome}`]),
    ...under('new', wrapped(percepts.filter((_, place) => fresh.has(place)))),
    ...under('still', wrapped(percepts.filter((_, place) => !fresh.has(place)))),
    ...under('gone', wrapped(turn.ended)),
    ...under(
      'error',
      errors.map(({ action, reason }) => `${formatTerm(action)}: ${reason}`),
    ),
    ...under('believes', changed),
    ...under('watch', [watch !== null && JSON.stringify(watch)]),
    ...under('printed', linesIn(turn.printed)),
    ...under(turn.listening ? 'would do' : 'does', actions.map(formatTerm)),
    ...under('leaves', [turn.leave]),
    ...logged.map((deed): Row => [
      deed.forced ? 'forced' : 'replayed',
      `${describeMove(deed)} (#${deed.seq}, tick ${deed.tick})`,
    ]),
    ...under('refused', refused),
    ...troubleRows(turn),
  ];
}

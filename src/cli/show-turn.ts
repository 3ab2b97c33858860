import { linesIn } from '../input/escape.js';
import { clip } from '../input/problem.js';
import type { Json } from '../kernel/snapshot.js';
import { formatPercept, formatTerm, type Term } from '../kernel/term.js';
import { describeMove, type TurnRecord } from '../time-travel/turns/turn-record.js';

const WIDTH = 92;
const BELIEF_LENGTH = 300;

/** A label, and one line under it. */
export type Row = readonly [label: string, text: string];

const wrapped = (terms: readonly Term[]): string[] => inLines(terms.map(formatPercept));

function inLines(texts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const text of texts) {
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

/** The facts of a predicate, or the goals, are shown whole. Any other belief is one value. */
function beliefRows(name: string, value: Json, isFirst: boolean): Row[] {
  const isGoals = name === 'goals' || name === 'goals out of focus';
  const isFacts =
    Array.isArray(value) &&
    value.every((fact) => typeof fact === 'string') &&
    (isGoals || /\/\d+$/.test(name));
  if (!isFacts) return under('believes', [`${name} = ${clip(JSON.stringify(value), BELIEF_LENGTH)}`]);
  const none = isGoals ? 'none' : !isFirst && `no ${name}`;
  return under(
    isGoals ? (name === 'goals' ? name : 'later') : 'believes',
    value.length > 0 ? inLines(value) : [none],
  );
}

/** Beliefs are many, so only those are shown that differ from the turn shown before. */
export function turnRows(turn: TurnRecord, before: TurnRecord | undefined): Row[] {
  const { percepts, errors, actions, recorded, watch, beliefs = {} } = turn;
  const fresh = new Set(turn.fresh);
  const changed = Object.entries(beliefs).filter(
    ([name, value]) => name !== 'tick' && JSON.stringify(value) !== JSON.stringify(before?.beliefs?.[name]),
  );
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
    ...changed.flatMap(([name, value]) => beliefRows(name, value, !before)),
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

import { PriorityOrder } from './priority-order.js';
import { rank, type Rung } from './ranking.js';

/** An act as data: a name, acts in sequence, or acts to be done in the order of their priorities. */
export type ActTerm =
  string | { readonly cascade: readonly ActTerm[] } | { readonly pDoAll: readonly ActTerm[] };

export interface Situation {
  readonly scheduled: readonly ActTerm[];
  readonly ongoing?: readonly ActTerm[];
  /** Each is `[higher, lower]`. */
  readonly priorities?: readonly (readonly [ActTerm, ActTerm])[];
}

export interface Reduction {
  readonly top: ActTerm[];
  readonly rest: ActTerm[];
  readonly stopped: ActTerm[];
  readonly started: ActTerm[];
}

export const formatAct = (act: ActTerm): string =>
  typeof act === 'string'
    ? act
    : 'cascade' in act
      ? `cascade(${act.cascade.map(formatAct).join(', ')})`
      : `p-do-all(${act.pDoAll.map(formatAct).join(', ')})`;

/** Equal terms have equal keys. The members of a p-do-all have no order. */
const keyOf = (act: ActTerm): string =>
  typeof act === 'string'
    ? JSON.stringify(act)
    : 'cascade' in act
      ? `[${act.cascade.map(keyOf).join()}]`
      : `{${act.pDoAll.map(keyOf).sort().join()}}`;

const distinct = (acts: readonly ActTerm[]): ActTerm[] => [
  ...new Map(acts.map((act) => [keyOf(act), act])).values(),
];

/** The acts that a term stands for on an agenda: none if it is empty, several if it is a p-do-all. */
function membersOf(act: ActTerm): ActTerm[] {
  if (typeof act === 'string') return [act];
  if ('pDoAll' in act) return distinct(act.pDoAll.flatMap(membersOf));
  const steps = act.cascade.map(membersOf).filter((members) => members.length > 0);
  return steps.length <= 1 ? steps.flat() : [{ cascade: steps.map(asOne) }];
}

const asOne = (members: readonly ActTerm[]): ActTerm =>
  members.length === 1 ? (members[0] as ActTerm) : { pDoAll: members };

const stepsOf = (act: ActTerm): readonly ActTerm[] =>
  typeof act === 'object' && 'cascade' in act ? act.cascade : [];

function rungsOf(act: ActTerm): Rung[] {
  const [head] = stepsOf(act);
  return head === undefined
    ? [{ name: keyOf(act), role: 'act' }]
    : [{ name: keyOf(act), role: 'cascade' }, ...rungsOf(head)];
}

/** One reduction, and the members whose priorities form a cycle. */
export function reduceWithCycle({
  scheduled,
  ongoing = [],
  priorities = [],
}: Situation): Reduction & { cycle: ActTerm[] } {
  const running = membersOf({ pDoAll: ongoing });
  const members = membersOf({ pDoAll: [...scheduled, ...running] }).map((act) => ({
    act,
    rungs: rungsOf(act),
  }));
  const normalKey = (act: ActTerm): string => keyOf(asOne(membersOf(act)));
  const order = new PriorityOrder(priorities.map(([higher, lower]) => [normalKey(higher), normalKey(lower)]));
  const { defeats, isWhole, cycle } = rank(members, order);

  const winners = members.filter((member) => !defeats.has(member)).map(({ act }) => act);
  const top = distinct(winners.map((act) => (isWhole ? act : (stepsOf(act)[0] ?? act))));
  const tails = isWhole ? [] : winners.flatMap((act) => membersOf({ cascade: stepsOf(act).slice(1) }));
  const lacking = (acts: readonly ActTerm[], from: readonly ActTerm[]): ActTerm[] => {
    const keys = new Set(from.map(keyOf));
    return acts.filter((act) => !keys.has(keyOf(act)));
  };
  return {
    top,
    rest: distinct([...[...defeats.keys()].map(({ act }) => act), ...tails]),
    stopped: lacking(running, top),
    started: lacking(top, running),
    cycle: cycle.map(({ act }) => act),
  };
}

/** Which acts go first, which wait, and what must be stopped and started for that. */
export function reduce(situation: Situation): Reduction {
  const { top, rest, stopped, started } = reduceWithCycle(situation);
  return { top, rest, stopped, started };
}

/**
 * Agents as plain data, which the reference reads as they are and `build` turns into the library's.
 *
 *   agent     { intends, reactions, priorities: [{ higher, lower, when }], percepts, refusals }
 *   act       { is: 'act', name, uses, do, stop, ticks, until, fails, needs, resume }
 *             { is: 'plan', name, members: [body], needs, resume }, { is: 'achieve', needs: [goal] }
 *             { is: 'cascade' | 'doAll' | 'pDoAll' | 'doOne', members }
 *             { is: 'ifThen' | 'whileDo', test, members }, { is: 'believe' | 'disbelieve', that }
 *   need      { name, test, by }
 *   resume    { rule, when }, where the rule is 'abort' or { restartFrom }
 *   reaction  { on: 'whenDo' | 'wheneverDo' | 'whenDue' | 'onPercept' | 'onFailure' | 'whenFree', cue, act }
 */

/** A test is `always`, `late`, a perceived flag or a believed proposition, or one of these after a `!`. */
export function passes(test, mind) {
  if (test.startsWith('!')) return !passes(test.slice(1), mind);
  if (test === 'late') return mind.tick >= 12;
  return test === 'always' || mind.flags.has(test) || mind.propositions.has(test);
}

export function nameOf(act) {
  if (act.name) return act.name;
  if (act.is === 'achieve') return `achieve(${act.needs[0].name})`;
  const members = act.is === 'ifThen' ? act.members.slice(0, 1) : act.members;
  return `${act.is}(${act.that ?? members.map(nameOf).join(', ')})`;
}

export const kindOf = (name) => name.split('(')[0];

/** Whether a name stands for this act, or for its kind. */
export const isCalled = (act, name) => nameOf(act) === name || kindOf(nameOf(act)) === name;

/** An act and all that are written out in it, those for its preconditions too. */
export const within = (act) => [
  act,
  ...[...(act.members ?? []), ...(act.needs ?? []).flatMap(({ by }) => by ?? [])].flatMap(within),
];

export const rootsOf = ({ intends, reactions }) => [...intends, ...reactions.map(({ act }) => act)];

/** The name of a conditional or a loop leaves out its test, so such an act is equal only to itself. */
export const hidesTest = (act) =>
  !act.name && (act.test !== undefined || (act.members ?? []).some(hidesTest));

const writtenOut = (act) => [
  nameOf(act),
  act.do,
  act.ticks,
  act.uses?.toSorted(),
  act.members?.map(writtenOut),
];

export const areEqual = (a, b) =>
  a === b ||
  (nameOf(a) === nameOf(b) &&
    !hidesTest(a) &&
    JSON.stringify(writtenOut(a)) === JSON.stringify(writtenOut(b)));

/** A counterexample, much as one would write it in a test. */
export function show(agent) {
  const named = new Map();
  const text = (act) => {
    const { is, name, members = [], needs = [], test, that, ...options } = act;
    const wants = needs.map((need) => `${need.test} by ${need.by ? text(need.by) : 'nothing'}`);
    const parts = [test, that, ...members.map(text), ...wants.map((want) => `needs ${want}`)].filter(Boolean);
    if (!name) return `${is}(${parts.join(', ')})`;
    named.set(act, `${name} = ${is}(${[...parts, JSON.stringify(options).replaceAll('"', '')].join(', ')})`);
    return name;
  };
  const lines = [
    ...agent.intends.map((act) => `intends ${text(act)}`),
    ...agent.reactions.map(({ on, cue, act }) => `${on}(${JSON.stringify(cue)}, ${text(act)})`),
    ...agent.priorities.map(({ higher, lower, when }) => `${nameOf(higher)} > ${nameOf(lower)} if ${when}`),
    `percepts ${JSON.stringify(agent.percepts)}, refusals at ${JSON.stringify(agent.refusals)}`,
  ];
  return ['', ...named.values(), ...lines, ''].join('\n');
}

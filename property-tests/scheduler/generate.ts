import fc from 'fast-check';
import { kindOf, rootsOf, show, within } from './terms.js';

export const LAST_TICK = 30;

/** Draws by weight, and shrinks towards the first choice. */
const mix = (...choices) =>
  fc.oneof(
    { withCrossShrink: true },
    ...choices.map(([weight, choice]) => ({
      weight,
      arbitrary: choice instanceof fc.Arbitrary ? choice : fc.constant(choice),
    })),
  );
const record = (model) => fc.record(model, { noNullPrototype: true });
const oneIn = (odds, choice) => mix([odds - 1, undefined], [1, choice]);
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const form = (is, model) => record({ is: fc.constantFrom(...is.split(' ')), ...model });
const oneOf = fc.constantFrom;

const index = fc.nat(59);
const test = oneOf('f', 'p', '!f', '!p', 'g', 'q', '!g', '!q', 'late', '!late');
const mental = form('believe disbelieve', { that: oneOf('p', 'q') });
const resume = (odds) =>
  oneIn(odds, record({ step: mix([1, 'abort'], [3, index]), when: mix([5, 'always'], [1, test]) }));

const primitive = (needs) =>
  form('act', {
    uses: mix([5, ['arm']], [3, ['legs']], [1, ['legs', 'arm']], [1, []]),
    isSilent: oneIn(5, true),
    hasStop: fc.boolean(),
    ticks: mix([12, fc.integer({ min: 1, max: 5 })], [2, undefined], [1, 0]),
    until: oneIn(6, test),
    fails: oneIn(8, test),
    needs,
    resume: resume(6),
  });

/** Trees over acts that are defined already, which they name. */
function tree(names, goals, depth) {
  const name = oneOf(...names);
  // A namesake differs in what is written out, and so is another act.
  const namesake = form('namesake', { of: name, differs: oneOf('do', 'ticks', 'uses') });
  const achieve = goals.length > 0 ? [[1, form('achieve', { needs: list(oneOf(...goals), 1, 1) })]] : [];
  const leaf = mix([16, name], [3, mental], [1, namesake], ...achieve);
  if (depth === 0) return leaf;
  const member = tree(names, goals, depth - 1);
  const members = mix([30, list(member, 2, 3)], [1, []]);
  // A loop that may take no time runs into the guard, which is slow, so most have a step that does take some.
  const round = mix([9, form('paced', { body: member })], [1, member]);
  return mix(
    [depth === 1 ? 12 : 4, leaf],
    [5, form('cascade', { members })],
    [6, form('doAll pDoAll', { members })],
    [1, form('doOne', { members: list(member, 1, 3) })],
    [2, form('ifThen', { test, members: list(member, 1, 2) })],
    [1, form('whileDo', { test: mix([1, 'always'], [2, test]), members: list(round, 1, 1) })],
  );
}

/** Each definition may use those before it. Capitals are plans, or bare trees that are met in several places. */
const NAMES = ['a', 'b', 'go(1)', 'ready', 'c', 'go(2)', 'P', 'set', 'd', 'Q', 'R'];
const isGoal = (name) => name === 'ready' || name === 'set';

function definition(name, place) {
  const [goals, acts] = [true, false].map((is) =>
    NAMES.slice(0, place).filter((each) => isGoal(each) === is),
  );
  const needs = (odds) =>
    goals.length > 0 ? oneIn(odds, fc.subarray(goals, { minLength: 1 })) : fc.constant(undefined);
  if (isGoal(name))
    return form('goal', {
      test: mix([4, name === 'ready' ? 'p' : 'q'], [1, test]),
      by: mix([1, undefined], [12, tree(acts, goals, 1)]),
      isSure: mix([1, false], [4, true]),
    });
  if (name === name.toLowerCase()) return primitive(needs(6));
  const body = tree(acts, goals, 2);
  return mix([1, body], [6, form('plan', { members: list(body, 1, 1), needs: needs(2), resume: resume(2) })]);
}

const acts = NAMES.filter((name) => !isGoal(name));
const job = mix([3, oneOf('P', 'Q', 'R')], [3, tree(acts, NAMES.filter(isGoal), 1)]);
const upset = form('cascade', { members: fc.tuple(form('disbelieve', { that: oneOf('p', 'q') }), job) });
const response = mix([3, job], [1, upset]);
const tick = fc.nat(20);
const reaction = (on, cue, act = response) => record({ on: oneOf(...on.split(' ')), cue, act });

const sketch = record({
  definitions: record(Object.fromEntries(NAMES.map((name, place) => [name, definition(name, place)]))),
  intends: list(job, 0, 3),
  reactions: list(
    mix(
      [4, reaction('whenDue', record({ at: tick, every: oneIn(3, fc.integer({ min: 3, max: 12 })) }))],
      [3, reaction('whenDo wheneverDo', test)],
      [2, reaction('onPercept', oneOf('f', 'g'))],
      [5, reaction('onFailure', index, mix([2, oneOf('a', 'b')], [2, response]))],
      [1, reaction('whenFree', oneOf('arm', 'legs'), mix([9, form('paced', { body: job })], [1, job]))],
    ),
    0,
    6,
  ),
  priorities: list(record({ higher: index, lower: index, when: mix([4, 'always'], [1, test]) }), 0, 8),
  percepts: list(fc.tuple(tick, oneOf('f', 'g'), fc.boolean()), 0, 6),
  refusals: list(tick, 0, 3),
});

const REST = { is: 'act', name: 'rest', uses: [], ticks: 2 };
const NAMESAKES = {
  do: (act) => ({ do: `${act.name} too` }),
  ticks: (act) => ({ ticks: (act.ticks ?? 0) + 1 }),
  uses: () => ({ uses: ['voice'] }),
};

/** Puts acts for their names, and for each index an act that the agent has, so that few draws are idle. */
function link({ definitions, intends, reactions, priorities, percepts, refusals }) {
  const defined = {};
  const pick = (items, at) => items[at % items.length] ?? REST;
  const namedIn = (roots) => [...new Set(roots.flatMap(within))].filter(({ name }) => name);

  function linked(term, name) {
    if (typeof term === 'string') return (defined[term] ??= linked(definitions[term], term));
    if (term.is === 'paced') return { is: 'cascade', members: [REST, linked(term.body)] };
    if (term.is === 'namesake') {
      const act = linked(term.of);
      return act.is === 'act' ? { ...act, ...NAMESAKES[term.differs](act) } : act;
    }
    if (term.is === 'goal') {
      const by = term.by && linked(term.by);
      const isSure = by && term.isSure && ['p', 'q'].includes(term.test);
      const surely = { is: 'cascade', members: [by, { is: 'believe', that: term.test }] };
      return { name, test: term.test, by: isSure ? surely : by };
    }
    const { isSilent, hasStop, resume, ...act } = term;
    for (const key of ['members', 'needs']) act[key] &&= act[key].map((each) => linked(each));
    if (act.is === 'act')
      Object.assign(act, { do: isSilent ? undefined : name, stop: hasStop ? `halt ${name}` : undefined });
    if (resume) {
      const steps = act.is === 'plan' ? namedIn(act.members).map((step) => step.name) : acts;
      const rule = resume.step === 'abort' ? 'abort' : { restartFrom: pick([...steps, name], resume.step) };
      act.resume = { rule, when: resume.when };
    }
    return act.is === 'act' || act.is === 'plan' ? { ...act, name } : act;
  }

  const agent = {
    intends: intends.map((act) => linked(act)),
    reactions: reactions.map((each) => ({ ...each, act: linked(each.act) })),
    percepts,
    refusals,
  };
  const roots = rootsOf(agent);
  const named = namedIn(roots);
  for (const each of agent.reactions) {
    const { name } = each.on === 'onFailure' ? pick(named, each.cue) : {};
    if (name) each.cue = each.cue % 2 === 0 ? name : kindOf(name);
  }
  const cascades = roots.flatMap(within).filter(({ is, members }) => is === 'cascade' && members.length > 0);
  const ranked = [...roots, ...named, ...cascades.slice(0, 2)].map((act) =>
    act.name ? { name: kindOf(act.name) } : act,
  );
  return {
    ...agent,
    priorities: priorities.map(({ higher, lower, when }) => ({
      higher: pick(ranked.toReversed(), higher),
      lower: pick(ranked, lower),
      when,
    })),
    [fc.toStringMethod]() {
      return show(this);
    },
  };
}

export const agents = fc.noBias(sketch).map(link);

import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadMas } from '../src/goal/mas.js';
import { GOAL_TEAM, MARBEL_COURIER, programs } from '../test/support/goal.js';
import { holds, mangled } from './support.js';

const { said } = programs();

it.each([GOAL_TEAM, MARBEL_COURIER])('loads a mangled program, or names a place in it (%#)', (path) => {
  const clean = Object.fromEntries(
    readdirSync(dirname(path)).map((name) => [name, readFileSync(`${dirname(path)}/${name}`, 'utf8')]),
  );
  const edits = fc.oneof(
    ...Object.entries(clean).map(([name, text]) => mangled(text).map((changed) => ({ [name]: changed }))),
  );
  holds(
    fc.property(edits, (edit) => {
      const texts = { ...clean, ...edit };
      const find = (name) => (Object.hasOwn(texts, name) ? { name, text: texts[name] } : undefined);
      const { left, right } = loadMas(find(basename(path)), find);
      expect(left?.length ?? right.definitions.size).toBeGreaterThan(0);
      for (const { file, line, column } of left ?? right.warnings)
        expect(column).toBeLessThanOrEqual(texts[file].split('\n')[line - 1].length + 1);
    }),
    1500,
  );
});

// Generated programs over p, q and the derived `both`, against the rules written out plainly.
const VALUES = [1, 2, 3];
const names = fc.constantFrom('p', 'q');
const values = fc.constantFrom(...VALUES, 'X');
const asks = fc.record({
  kind: fc.constantFrom('bel', 'bel', 'goal', 'a-goal', 'goal-a'),
  name: fc.constantFrom('p', 'q', 'both'),
  value: values,
  lacks: fc.option(names, { nil: undefined, freq: 2 }),
  // A built-in sends the query to Prolog.
  isForProlog: fc.boolean(),
});
const actions = fc.record({
  verb: fc.constantFrom('insert', 'insert', 'delete', 'adopt', 'drop', 'print'),
  name: names,
  value: values,
  other: fc.option(names, { nil: undefined, freq: 2 }),
});
const rules = fc.record({
  isForall: fc.boolean(),
  first: fc.option(
    asks.map((ask) => ({ ...ask, value: 'X' })),
    { nil: undefined, freq: 2 },
  ),
  unless: fc.option(asks, { nil: undefined, freq: 2 }),
  actions: fc.array(actions, { minLength: 1, maxLength: 3 }),
});

const askText = ({ kind, name, value, lacks, isForProlog }) =>
  `${kind}(${name}(${value})${lacks ? `, not(${lacks}(${value}))` : ''}${isForProlog ? ', 1 < 2' : ''})`;
const factsOf = ({ name, other, value }, x) =>
  [...new Set([name, other ?? name])].map((each) => `${each}(${value === 'X' ? x : value})`);
const ruleText = ({ isForall, first, unless, actions }) =>
  `${isForall ? 'forall' : 'if'} ${first ? askText(first) : 'bel(member(X, [1, 2, 3]))'}${unless ? `, not(${askText(unless)})` : ''} ${isForall ? 'do' : 'then'} ` +
  `${actions.map((action) => `${action.verb}(${factsOf(action, 'X').join(', ')})`).join(' + ')}.`;

function reference(program, order, passes) {
  let [beliefs, goals] = [[], []];
  const printed = [];
  const valuesIn = (facts, name) =>
    name === 'both'
      ? valuesIn(facts, 'p').filter((x) => facts.includes(`q(${x})`))
      : facts.filter((fact) => fact[0] === name).map((fact) => Number(fact[2]));
  const solve = ({ kind, name, lacks }) => {
    const within = (facts) => valuesIn(facts, name).filter((x) => !facts.includes(`${lacks}(${x})`));
    if (kind === 'bel') return within(beliefs);
    return goals
      .flatMap(within)
      .filter((x) => kind === 'goal' || within(beliefs).includes(x) === (kind === 'goal-a'));
  };
  const has = (all, facts) => facts.every((fact) => all.includes(fact));
  const perform = (action, x) => {
    const facts = factsOf(action, x);
    if (action.verb === 'adopt' && [beliefs, ...goals].some((all) => has(all, facts))) return false;
    if (action.verb === 'adopt') goals.push(facts);
    if (action.verb === 'print') printed.push(facts.join(', '));
    if (action.verb === 'drop') goals = goals.filter((goal) => !has(goal, facts));
    if (action.verb === 'insert') beliefs = [...new Set([...beliefs, ...facts])];
    if (action.verb === 'delete') beliefs = beliefs.filter((fact) => !facts.includes(fact));
    goals = goals.filter((goal) => !has(beliefs, goal));
    return true;
  };
  const fire = ({ isForall, first, unless, actions }) => {
    const solutions = [...new Set(first ? solve(first) : VALUES)].filter(
      (x) => !unless || !solve(unless).includes(unless.value === 'X' ? x : unless.value),
    );
    const act = (x) => actions.findIndex((action) => !perform(action, x)) !== 0;
    return isForall ? solutions.map(act).includes(true) : solutions.some(act);
  };
  for (let pass = 0; pass < passes; pass++) program[order === 'linear' ? 'some' : 'forEach'](fire);
  return [...printed, ...['p', 'q'].flatMap((name) => valuesIn(beliefs, name))].join(' ');
}

it('runs generated programs as the plain reading of the rules does', () =>
  holds(
    fc.asyncProperty(
      fc.array(rules, { minLength: 3, maxLength: 8 }),
      fc.constantFrom('linear', 'linearall', 'linearall'),
      async (program, order) => {
        const printed = await said({
          pl: ':- dynamic p/1, q/1. both(X) :- p(X), q(X).',
          modules: { sub: `order = ${order}. :: ${program.map(ruleText).join('\n')}` },
          init: 'if true then sub + sub + sub + sub. forall bel(p(X)) do print(X). forall bel(q(X)) do print(X).',
        });
        expect(printed).toBe(reference(program, order, 4));
      },
    ),
    150,
  ));

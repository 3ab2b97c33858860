import fc from 'fast-check';
import { expect, it } from 'vitest';
import { golog } from '../src/index.js';
import { holds } from './support.js';

/** `b` is both a thing and a quantified variable, as in many a blocks world. */
const [THINGS, VARIABLES] = [
  ['a', 'b', 'c'],
  ['x', 'b'],
];
const [FLUENTS, ACTIONS] = [
  ['wet', 'clean'],
  ['soak', 'scrub', 'dry'],
];

const names = fc.constantFrom(...THINGS, ...VARIABLES);
const variables = fc.constantFrom(...VARIABLES);
const some = (values) => fc.subarray(values);
const form = (heads, ...parts) => ({
  weight: 2,
  arbitrary: fc.tuple(fc.constantFrom(...heads.split(' ')), ...parts),
});

const { formula, program } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    form(FLUENTS.join(' '), names),
    form('=', names, names),
    form('& v => <=> and or', tie('formula'), tie('formula')),
    form('- neg not', tie('formula')),
    form('some all', variables, tie('formula')),
  ),
  program: fc.oneof(
    { maxDepth: 3 },
    form(ACTIONS.join(' '), names),
    form(': #', tie('program'), tie('program')),
    form(': #', form('?', tie('formula')).arbitrary, tie('program')),
    form('if', tie('formula'), tie('program'), tie('program')),
    form('pi', variables, tie('program')),
  ),
}));

const record = (keys, value) => fc.record(Object.fromEntries(keys.map((key) => [key, value])));
const domains = fc.record({
  fluents: record(FLUENTS, fc.record({ first: some(THINGS), made: some(ACTIONS), ended: some(ACTIONS) })),
  needs: record(ACTIONS, fc.tuple(fc.constantFrom(...FLUENTS), fc.boolean())),
  test: formula,
  program,
  given: fc.constantFrom(...THINGS),
});

/** An `x` that no quantifier binds is the procedure's argument. */
function written([head, ...parts], bound = []) {
  const part = (each) =>
    typeof each !== 'string' ? written(each, bound) : each === 'x' && !bound.includes('x') ? 'X' : each;
  if (['some', 'all', 'pi'].includes(head)) {
    const [name, scope] = [parts[0], written(parts[1], [...bound, parts[0]])];
    const range = { some: `thing(${name}) &`, all: `thing(${name}) =>`, pi: `?(thing(${name})) :` }[head];
    return `${head}(${name}, ${range} ${scope})`;
  }
  const isInfix = parts.length === 2;
  return isInfix ? `(${parts.map(part).join(` ${head} `)})` : `${head}(${parts.map(part).join(', ')})`;
}

/** `isTextbook` tells for each fluent whether it carries its situation, or is under holds/2. */
function databaseOf({ fluents, needs, test, program: body }, isTextbook) {
  const at = (name, thing, situation) =>
    isTextbook(name) ? `${name}(${thing}, ${situation})` : `holds(${name}(${thing}), ${situation})`;
  const axioms = Object.entries(fluents).flatMap(([name, { first, made, ended }]) => [
    ...first.map((thing) => `${at(name, thing, 's0')}.`),
    `${at(name, 'X', 'do(A, S)')} :- ${[
      ...made.map((action) => `A = ${action}(X)`),
      [at(name, 'X', 'S'), ...ended.map((action) => `A \\= ${action}(X)`)].join(', '),
    ].join(' ; ')}.`,
    ...(isTextbook(name) ? [`restoreSitArg(${name}(X), S, ${name}(X, S)).`] : []),
  ]);
  return [
    `proc(main(X), if(${written(test)}, ${written(body)}, nil)).`,
    ...THINGS.map((thing) => `thing(${thing}).`),
    ...Object.entries(needs).map(
      ([action, [name, is]]) =>
        `primitive_action(${action}(_)). poss(${action}(X), S) :- ${is ? '' : 'not '}${at(name, 'X', 'S')}.`,
    ),
    ...axioms,
  ].join('\n');
}

function isTrue([head, p, q], state, values) {
  const of = (part) => isTrue(part, state, values);
  const valueOf = (name) => values[name] ?? name;
  if (FLUENTS.includes(head)) return state[head].includes(valueOf(p));
  if (head === '=') return valueOf(p) === valueOf(q);
  if (head === 'some' || head === 'all')
    return THINGS[head === 'all' ? 'every' : 'some']((thing) => isTrue(q, state, { ...values, [p]: thing }));
  if (q === undefined) return !of(p);
  const [a, b] = [of(p), of(q)];
  return { '&': a && b, and: a && b, v: a || b, or: a || b, '=>': !a || b, '<=>': a === b }[head];
}

const mapped = (fluents, each) =>
  Object.fromEntries(Object.entries(fluents).map(([name, axiom]) => [name, each(axiom, name)]));

/** Each way to run a program on sets of things, in the order of its choices. */
function* runs([head, p, q, r], state, values, domain) {
  const run = (part, from = state, bound = values) => runs(part, from, bound, domain);
  if (head === '?') yield* isTrue(p, state, values) ? [[[], state]] : [];
  else if (head === 'if') yield* run(isTrue(p, state, values) ? q : r);
  else if (head === '#') for (const choice of [p, q]) yield* run(choice);
  else if (head === 'pi') for (const thing of THINGS) yield* run(q, state, { ...values, [p]: thing });
  else if (head === ':')
    for (const [first, between] of run(p))
      for (const [rest, end] of run(q, between)) yield [[...first, ...rest], end];
  else {
    const [thing, [needed, is]] = [values[p] ?? p, domain.needs[head]];
    const after = mapped(domain.fluents, ({ made, ended }, name) =>
      made.includes(head)
        ? [...state[name], thing]
        : state[name].filter((each) => each !== thing || !ended.includes(head)),
    );
    if (state[needed].includes(thing) === is) yield [[`${head}(${thing})`], after];
  }
}

it('plans as a reference does, with no warning, in the style of the textbook, under holds/2 and mixed', () =>
  holds(
    fc.asyncProperty(domains, async (domain) => {
      const [start, values] = [mapped(domain.fluents, ({ first }) => first), { x: domain.given }];
      const [tree = null] = isTrue(domain.test, start, values)
        ? (runs(domain.program, start, values, domain).next().value ?? [])
        : [[]];
      for (const isTextbook of [() => true, () => false, (name) => name === 'wet'])
        expect(
          await golog({ name: 'db', text: databaseOf(domain, isTextbook) }, `main(${domain.given})`),
        ).toMatchObject({ tree, warnings: [] });
    }),
    60,
  ));

it('finds a misspelt name wherever it stands in a procedure', () =>
  holds(
    fc.asyncProperty(domains, fc.nat(), async (domain, choice) => {
      const text = databaseOf(domain, () => true);
      const uses = [...text.split('\n')[0].matchAll(new RegExp([...FLUENTS, ...ACTIONS].join('|'), 'g'))];
      const { 0: name, index } = uses[choice % uses.length];
      const { warnings } = await golog(
        { name: 'db', text: `${text.slice(0, index)}z${text.slice(index)}` },
        'nil',
      );
      expect(warnings).toEqual([expect.stringMatching(`^db:1: .*z${name}/1.*did you mean ${name}/1`)]);
    }),
    40,
  ));

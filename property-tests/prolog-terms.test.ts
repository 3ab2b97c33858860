import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTerm } from '../src/prolog/reader.js';
import {
  applied,
  atom,
  float,
  integer,
  list,
  NO_BINDINGS,
  resolve,
  variable,
  variablesOf,
} from '../src/prolog/term.js';
import { unify } from '../src/prolog/unify.js';
import { canonical, show, writeQuoted } from '../src/prolog/writer.js';
import { prologWith } from '../test/support/prolog.js';
import { holds } from './support.js';

const AWKWARD = `a B - + * \\ \\+ , | ; ! :- = is not dynamic then [] {} ' " % /* $VAR é É 日本 😀 a.b ^ : mod`;
const names = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD.split(' '), '', ' ', '\n', '\x01') },
  fc.string({ maxLength: 4 }).filter((name) => name !== '.'),
);
const numbers = fc.oneof(
  fc.integer({ min: -3, max: 3 }).map(integer),
  fc.bigInt().map(integer),
  fc
    .double({ noNaN: true, min: -1e300, max: 1e300 })
    .map((value) => float(Math.abs(value) < 1e-300 ? 0 : value)),
);
const termsOf = (...leaves) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(...leaves),
      fc
        .tuple(names, fc.array(tie('term'), { minLength: 1, maxLength: 2 }))
        .map(([name, args]) => applied(name, args)),
      fc
        .tuple(fc.array(tie('term'), { maxLength: 3 }), fc.option(tie('term'), { nil: undefined, freq: 1 }))
        .map((parts) => list(...parts)),
    ),
  })).term;
const variables = fc.constantFrom('X', 'Y', 'Z').map(variable);
const terms = termsOf(names.map(atom), numbers, variables);

it('reads back each way of writing a term', () =>
  holds(
    fc.property(terms, (term) => {
      for (const text of [show(term), writeQuoted(term), canonical(term)])
        expect(canonical(readTerm(text)), text).toBe(canonical(term));
    }),
    4000,
  ));

it('gets a term back from Prolog as it was sent', async () => {
  const { solver } = await prologWith();
  holds(
    fc.property(terms, (term) => {
      const [answer] = solver.solve('true', canonical(term), false);
      expect(canonical(answer)).toBe(canonical(term));
    }),
    4000,
  );
});

const partsOf = (term) =>
  term.kind === 'list'
    ? ['.', term.items[0], list(term.items.slice(1), term.tail)]
    : [term.name ?? term.text, ...(term.args ?? [])];

/** Unifying from left to right binds a variable to a term that holds it, before it meets any clash. */
function meetsCycle(a, b) {
  const bindings = new Map();
  for (const pairs = [[a, b]]; pairs.length > 0;) {
    const [x, y] = pairs.shift().map((term) => resolve(term, bindings));
    const [free, other] = x.kind === 'variable' ? [x, y] : [y, x];
    if (free.kind !== 'variable') {
      const [[name, ...xs], [otherName, ...ys]] = [partsOf(x), partsOf(y)];
      if (name !== otherName) return false;
      pairs.unshift(...xs.map((part, place) => [part, ys[place]]));
    } else if (!variablesOf(other).has(free.name)) bindings.set(free.name, other);
    else if (other.kind !== 'variable') return true;
  }
  return false;
}

it('unifies as Prolog does', async () => {
  const { solver } = await prologWith();
  const small = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(variables, variables, fc.constantFrom(atom('[]'), integer(1), float(1))),
      fc.tuple(tie('term'), tie('term')).map((args) => applied('f', args)),
      fc.tuple(fc.array(tie('term'), { maxLength: 2 }), tie('term')).map((parts) => list(...parts)),
    ),
  })).term;
  holds(
    fc.property(small, small, (a, b) => {
      const [bindings, numbered] = [unify(a, b, NO_BINDINGS), new Map()];
      const [left, right] = [canonical(a, numbered), canonical(b, numbered)];
      // Trealla is unreliable where a variable would come to hold itself.
      fc.pre(bindings !== undefined || !meetsCycle(a, b));
      const theirs = solver.solve(`=(${left},${right})`, left, false);
      expect(bindings ? [canonical(resolve(a, bindings))] : []).toEqual(
        theirs.map((term) => canonical(term)),
      );
    }),
    2000,
  );
});

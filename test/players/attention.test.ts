import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Attention } from '../../src/players/attention.js';

const SEATS = [0, 1, 2];
const name = fc.constantFrom('at', 'state');
const argument = fc.constantFrom('A', 1, '1');
const patterns = fc.option(fc.array(fc.oneof(name, fc.tuple(name, argument)), { maxLength: 4 }));

it('wakes those whose last patterns match', () => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...SEATS), patterns));
  const property = fc.property(
    changes,
    name,
    fc.option(argument, { nil: undefined }),
    (all, name, argument) => {
      const attention = new Attention(SEATS.length);
      for (const change of all) attention.narrow(...change);
      const last = new Map(all);
      const matches = (pattern) => pattern === name || String(pattern) === `${name},${argument}`;
      const woken = SEATS.map((seat) => last.get(seat)?.some(matches) ?? true);
      expect(attention.woken(name, argument)).toEqual(woken);
      expect(SEATS.map((seat) => attention.wakes(seat, name, argument))).toEqual(woken);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('takes a name and an argument in one text', () => {
  const attention = new Attention(1);
  attention.narrow(0, ['state arrived']);
  expect(['arrived', 'traveling'].map((state) => attention.wakes(0, 'state', state))).toEqual([true, false]);
});

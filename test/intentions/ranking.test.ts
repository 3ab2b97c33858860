import fc from 'fast-check';
import { expect, it } from 'vitest';
import { kindOf, PriorityOrder } from '../../src/intentions/priority-order.js';
import { rank, rankAll } from '../../src/intentions/ranking.js';

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'a(1)', 'b(1)');
const role = fc.constantFrom('act', 'plan', 'cascade', 'doAll', 'pDoAll');
const member = fc.record({
  rungs: fc.array(fc.record({ name, role, isAside: fc.boolean() }), { minLength: 1, maxLength: 4 }),
});

it('ranks two members as it would among many', () => {
  const facts = fc.array(fc.tuple(name, name), { maxLength: 5 });
  const property = fc.property(member, member, facts, (first, second, pairs) => {
    const members = [first, second].map((each, id) => ({ id, ...each }));
    const order = new PriorityOrder(pairs, kindOf);
    expect(rank(members, order)).toEqual(rankAll(members, order));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { snapshot } from '../../src/kernel/snapshot.js';
import { holds } from '../../property-tests/support.js';

it('leaves JSON as it is', () =>
  holds(
    fc.property(fc.jsonValue(), (value) => JSON.stringify(snapshot(value)) === JSON.stringify(value)),
    200,
  ));

it('shows any other value, within limits', () => {
  const loop = {
    set: new Set([1n, NaN]),
    map: new Map([
      [[1, 2], undefined],
      [3, 'x'],
    ]),
    act() {},
  };
  loop.self = loop;
  const sly = {
    get secret() {
      throw new Error('no');
    },
  };
  expect(snapshot([loop, sly])).toEqual([
    { set: ['1', 'NaN'], map: { 3: 'x' }, self: '(circular)' },
    '(unreadable)',
  ]);
  const wide = Array.from({ length: 40 }).reduce((below) => [below, below], 0);
  for (const huge of [wide, 'x'.repeat(1e7), new Array(1e9), Array(5000).fill('x'.repeat(10_000))])
    expect(JSON.stringify(snapshot(huge)).length).toBeLessThan(1.1e6);
});

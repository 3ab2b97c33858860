import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HashChain } from '../../src/log/hash-chain.js';
import { hashJson } from '../../src/log/hash-json.js';

const anything = fc.anything({
  stringUnit: fc.oneof(fc.constantFrom('"', '\\', '\n', '\ud800', '\udc00', 'é', '😀'), fc.string()),
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withTypedArray: true,
});

it('hashes records as it would their JSON', () => {
  const record = fc.dictionary(fc.string(), fc.oneof(anything, fc.integer(), fc.double()));
  const agree = (records) => {
    const [direct, byText] = [new HashChain(), new HashChain()];
    for (const each of records) {
      hashJson(direct, each);
      byText.add(JSON.stringify(each));
    }
    return direct.digest === byText.digest;
  };
  fc.assert(fc.property(fc.array(record, { maxLength: 3 }), agree), { seed: 1, numRuns: 300 });
  expect(agree([{}, { zero: -0, holes: new Array(2), own: { toJSON: () => 1 } }, { toJSON: () => 2 }])).toBe(
    true,
  );
});

it('throws where JSON does', () => {
  const cycle = {};
  cycle.next = cycle;
  for (const record of [cycle, { count: 1n }])
    expect(() => hashJson(new HashChain(), record)).toThrow(TypeError);
});

import fc from 'fast-check';
import { sized } from '../test/support/suite.js';

/**
 * Seeded, so that CI repeats. `npm test` makes the first twentieth of the runs, unless told. PROPERTY_SEED and
 * PROPERTY_SCALE search further.
 */
export const holds = (property, runs, quickRuns = Math.ceil(runs / 20)) =>
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: sized(quickRuns, runs) * Number(process.env.PROPERTY_SCALE ?? 1),
  });

const NUMBERS = ['0', '-1', '1e9', '0.001', '3', '15', '2000', '1e999', 'NaN', ''];

/** A clean text after a few cuts, repeats, changed numbers and stray characters; now and then any text at all. */
export function mangled(clean) {
  const edit = fc.record({
    kind: fc.nat(4),
    at: fc.nat(),
    length: fc.nat(60),
    junk: fc.string({ unit: 'binary', maxLength: 3 }),
  });
  const apply = (text, { kind, at, length, junk }) => {
    const [from, lines] = [at % (text.length + 1), text.split('\n')];
    if (kind === 0) return text.slice(0, from) + junk + text.slice(from + (length % 3));
    if (kind === 1) return text.slice(0, from + length) + text.slice(from);
    if (kind === 2) return lines.toSpliced(at % lines.length, 1).join('\n');
    return text.slice(0, from) + text.slice(from).replace(/\d+(\.\d+)?/, NUMBERS[length % NUMBERS.length]);
  };
  return fc.oneof(
    {
      weight: 9,
      arbitrary: fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, clean)),
    },
    fc.string({ unit: 'binary' }),
  );
}

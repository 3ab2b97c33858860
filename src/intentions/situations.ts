import { z } from 'zod';
import { readJson } from '../input/json.js';
import { fromFile, quote, type Parsed, type Source } from '../input/problem.js';
import { nearestName } from '../input/suggest.js';
import type { ActTerm, Situation } from './reduce.js';
import { linksIn, slipFor } from './vocabulary.js';

/** Ranking compares every pair of acts and closes the result, so its cost is cubic. */
const MAX_ACTS = 200;
const MAX_PRIORITIES = 10_000;
const STRAYS_NAMED = 10;

const act: z.ZodType<ActTerm> = z.lazy(() =>
  z.union(
    [z.string().min(1), z.strictObject({ cascade: z.array(act) }), z.strictObject({ pDoAll: z.array(act) })],
    {
      error: 'an act is a name, {"cascade": [...]} or {"pDoAll": [...]}',
    },
  ),
);

const membersIn = (term: ActTerm): number => {
  if (typeof term === 'string') return 1;
  if ('pDoAll' in term) return term.pDoAll.reduce((sum, member) => sum + membersIn(member), 0);
  return term.cascade.reduce((most, step) => Math.max(most, membersIn(step)), 0);
};

const acts = z
  .array(act)
  .refine((list) => membersIn({ pDoAll: list }) <= MAX_ACTS, `more acts than the limit of ${MAX_ACTS}`);

const situation = z.strictObject({
  name: z.string().optional(),
  scheduled: acts,
  ongoing: acts.optional(),
  priorities: z
    .array(z.tuple([act, act], { error: 'a priority is [higher, lower]' }))
    .max(MAX_PRIORITIES, `more priorities than the limit of ${MAX_PRIORITIES}`)
    .optional(),
  expected: z.unknown().optional(),
});

/** Reads the file of `bw4t schedule`: a list of situations, or a single one. */
export function readSituations({ name, text }: Source): Parsed<(Situation & { name?: string })[]> {
  const isSingle = /^\s*\{/.test(text);
  return fromFile(
    name,
    isSingle
      ? readJson(
          text,
          situation.transform((one) => [one]),
        )
      : readJson(text, z.array(situation)),
  );
}

const namesIn = (term: ActTerm): string[] =>
  typeof term === 'string' ? [term] : ('cascade' in term ? term.cascade : term.pDoAll).flatMap(namesIn);

/**
 * For each situation, the names in its priorities that no act has. Cases often share one list of priorities, so
 * an act of any case counts, unless the name differs from one of its own case in letter case alone.
 */
export function strayNames(situations: readonly Situation[]): string[][] {
  const actsOf = ({ scheduled, ongoing = [] }: Situation): string[] =>
    [...scheduled, ...ongoing].flatMap(namesIn);
  const everywhere = new Set(situations.flatMap(actsOf));
  return situations.map((each) => {
    const acts = new Set(actsOf(each));
    const folded = new Set([...acts].map((name) => name.toLowerCase()));
    const facts = (each.priorities ?? []).flatMap(([higher, lower]) =>
      typeof higher === 'string' && typeof lower === 'string' ? [[higher, lower] as const] : [],
    );
    const links = linksIn(facts);
    const isStray = (name: string): boolean =>
      folded.has(name.toLowerCase()) ||
      (!everywhere.has(name) && (!links.has(name) || slipFor(name, acts) !== undefined));
    return [...new Set(each.priorities?.flat().flatMap(namesIn))]
      .filter((name) => !acts.has(name) && isStray(name))
      .slice(0, STRAYS_NAMED)
      .map((name) => {
        const guess = nearestName(name, acts).name;
        return `a priority names ${quote(name)}, which nothing defines${guess && `; did you mean ${guess}?`}`;
      });
  });
}

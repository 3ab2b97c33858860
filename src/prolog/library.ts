import { ARITHMETIC_LIBRARY } from './library/arithmetic.js';
import { GATHERING_LIBRARY } from './library/gathering.js';
import { LISTS_LIBRARY } from './library/lists.js';
import { ORDER_LIBRARY } from './library/order.js';
import { readTerm } from './reader.js';
import { canonical } from './writer.js';

const NAMES = /gl_(?:\w+|[^\w'(]+)/g;

let sources: Map<string, string[]> | undefined;
const converted = new Map<string, readonly string[]>();

/**
 * What Trealla lacks of SWI-Prolog's library, or does otherwise, by name. `gl_NAME` stands for a program's `NAME`.
 * A clause begins at the start of a line, and its further lines are indented.
 */
export function library(): ReadonlyMap<string, readonly string[]> {
  if (sources) return sources;
  sources = new Map();
  const text = ARITHMETIC_LIBRARY + LISTS_LIBRARY + ORDER_LIBRARY + GATHERING_LIBRARY;
  for (const clause of text.trim().split(/\n(?=\S)/)) {
    const name = clause.match(NAMES)?.[0] ?? '';
    sources.set(name, [...(sources.get(name) ?? []), clause]);
  }
  return sources;
}

/**
 * The library's clauses that this text may reach and an engine lacks, in canonical text. Their names are added to
 * `loaded`. An engine takes only these, as loading all would take longer than starting it.
 */
export function clausesFor(text: string, loaded: Set<string>): string[] {
  return (text.match(NAMES) ?? []).flatMap((name) => {
    const source = loaded.has(name) ? undefined : library().get(name);
    if (!source) return [];
    loaded.add(name);
    const clauses = converted.get(name) ?? source.map((clause) => canonical(readTerm(clause)));
    converted.set(name, clauses);
    return [...clauses, ...clausesFor(clauses.join(), loaded)];
  });
}

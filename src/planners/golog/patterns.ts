import { indicatorOf, NO_BINDINGS, renamed, type Compound, type PrologTerm } from '../../prolog/term.js';
import { unify } from '../../prolog/unify.js';

/** Whether two terms unify, were their variables their own. */
export const fits = (term: PrologTerm, pattern: PrologTerm): boolean =>
  unify(renamed(term, 'asked'), pattern, NO_BINDINGS) !== undefined;

export function append<T>(groups: Map<string, T[]>, key: string, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Terms that stand for actions or fluents, by `name/arity`. */
export class Patterns {
  private readonly groups = new Map<string, Compound[]>();

  constructor(terms: Iterable<PrologTerm> = []) {
    for (const term of terms) this.add(term);
  }

  get indicators(): string[] {
    return [...this.groups.keys()];
  }

  get all(): Compound[] {
    return [...this.groups.values()].flat();
  }

  add(term: PrologTerm): void {
    if (term.kind === 'compound') append(this.groups, indicatorOf(term), term);
  }

  of(indicator: string): readonly Compound[] {
    return this.groups.get(indicator) ?? [];
  }

  has(indicator: string): boolean {
    return this.groups.has(indicator);
  }

  covers(term: Compound): boolean {
    return this.of(indicatorOf(term)).some((pattern) => fits(term, pattern));
  }
}

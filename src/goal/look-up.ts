import {
  argsOf,
  conjunctsOf,
  indicatorOf,
  is,
  type Bindings,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import type { Theory } from '../prolog/theory.js';
import { unify } from '../prolog/unify.js';

/** A query of plain facts and their negations. Most are such, and asking Prolog costs a hundred times as much. */
export type LookUp = readonly (
  { readonly fact: Compound; readonly indicator: string } | { readonly not: LookUp }
)[];

/** Past so many comparisons Prolog is the quicker, as its answers are remembered. */
const MAX_COMPARISONS = 500;

export function asLookUp(query: PrologTerm, theory: Theory): LookUp | undefined {
  const parts = conjunctsOf(query)
    .filter((part) => !is(part, 'true', 0))
    .map((part) => {
      const [negated] = argsOf(part, 'not', 1) ?? argsOf(part, '\\+', 1) ?? [];
      const not = negated && asLookUp(negated, theory);
      if (not || part.kind !== 'compound') return not && { not };
      const indicator = indicatorOf(part);
      return theory.own.has(indicator) && !theory.hasRules(indicator) ? { fact: part, indicator } : undefined;
    });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

export type Facts = (indicator: string) => Iterable<Compound>;

/** Finds the solutions that Prolog would, in its order, until it has compared too many facts. */
export class Search {
  private left = MAX_COMPARISONS;

  /** What it has found then is not all. */
  get hasGivenUp(): boolean {
    return this.left < 0;
  }

  solutions(lookUp: LookUp, facts: Facts, from: Bindings): Bindings[] {
    let solutions = [from];
    for (const part of lookUp) {
      const next: Bindings[] = [];
      for (const bindings of solutions) {
        if ('not' in part) {
          if (this.solutions(part.not, facts, bindings).length === 0) next.push(bindings);
          continue;
        }
        for (const fact of facts(part.indicator)) {
          if (--this.left < 0) return [];
          const extended = unify(part.fact, fact, bindings);
          if (extended) next.push(extended);
        }
      }
      solutions = next;
    }
    return solutions;
  }
}

import {
  conjunctsOf,
  indicatorOf,
  is,
  type Bindings,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import type { Theory } from '../prolog/theory.js';
import { unify } from '../prolog/unify.js';

type Part =
  | { readonly fact: Compound; readonly indicator: string }
  | { readonly not: LookUp }
  | { readonly sides: readonly [PrologTerm, PrologTerm]; readonly mayBind: boolean };

/** A query of plain facts, equalities and negations. Most are such, and asking Prolog costs a hundred times as much. */
export type LookUp = readonly Part[];

/** Past so many comparisons Prolog is the quicker, as its answers are remembered. */
const MAX_COMPARISONS = 500;

function partOf(goal: PrologTerm, theory: Theory): Part | undefined {
  if (goal.kind !== 'compound') return undefined;
  const { name, args } = goal;
  const indicator = indicatorOf(goal);
  if (theory.own.has(indicator)) return theory.hasRules(indicator) ? undefined : { fact: goal, indicator };
  if (['=/2', '==/2', '\\=/2', '\\==/2'].includes(indicator)) {
    const equality = { sides: args as [PrologTerm, PrologTerm], mayBind: !name.endsWith('==') };
    return name.startsWith('=') ? equality : { not: [equality] };
  }
  const not = ['not/1', '\\+/1'].includes(indicator) ? asLookUp(args[0] as PrologTerm, theory) : undefined;
  return not && { not };
}

export function asLookUp(query: PrologTerm, theory: Theory): LookUp | undefined {
  const parts = conjunctsOf(query)
    .filter((goal) => !is(goal, 'true', 0))
    .map((goal) => partOf(goal, theory));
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
        if ('sides' in part) {
          const extended = unify(...part.sides, bindings);
          if (extended && (part.mayBind || extended === bindings)) next.push(extended);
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

import { nearestName } from '../../input/suggest.js';
import type { PrologTerm } from '../../prolog/term.js';
import { arityIn, nameIn, spoken } from './language.js';

/** Something in a database that may make a plan wrong. */
export interface Doubt {
  readonly message: string;
  /** The term whose line it is on. */
  readonly at?: PrologTerm;
  /** The `name/arity` that nothing defines, so that the planner need not tell of it again. */
  readonly missing?: string;
}

/** The known `name/arity` that is a slip of the hand away, with the same arity if there is a choice. */
export function nearestTo(indicator: string, known: Iterable<string>): string | undefined {
  const others = [...known].filter((each) => each !== indicator);
  const isAlike = (each: string): boolean => arityIn(each) === arityIn(indicator);
  const ordered = [...others.filter(isAlike), ...others];
  const { name, isNear } = nearestName(nameIn(indicator), ordered.map(nameIn));
  return isNear ? ordered.find((each) => nameIn(each) === name) : undefined;
}

export function didYouMean(indicator: string, known: Iterable<string>): string {
  const near = nearestTo(indicator, known);
  return near === undefined
    ? ''
    : `; did you mean ${nameIn(near) === nameIn(indicator) ? near : spoken(near)}?`;
}

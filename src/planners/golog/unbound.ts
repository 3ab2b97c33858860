import { indicatorOf, subtermsOf, type Compound, type PrologTerm } from '../../prolog/term.js';
import type { Definitions } from './definitions.js';
import { isQuantifier, isSameName, type Role } from './language.js';

/** The first thing done with a variable: it gets a value, or this term negates it without one. */
type FirstUse = 'bound' | PrologTerm | undefined;

const inTurn = (...uses: FirstUse[]): FirstUse => uses.find((use) => use !== undefined);
const inAny = (...uses: FirstUse[]): FirstUse =>
  uses.find((use) => typeof use === 'object') ?? inTurn(...uses);

/**
 * Where a quantifier's variable is negated before it has a value. Prolog then asks whether no value fits, and not
 * which ones do not. This follows the interpreter's order of work.
 */
export function negatedUnbound(
  quantifier: Compound,
  role: Role,
  definitions: Definitions,
): PrologTerm | undefined {
  const [name, scope] = quantifier.args as [PrologTerm, PrologTerm];
  const isShadowed = (term: Compound): boolean =>
    isQuantifier(term) && isSameName(term.args[0] ?? term, name);
  const mentions = (term: PrologTerm): boolean =>
    term.kind === 'compound' && !isSameName(term, name)
      ? !isShadowed(term) && term.args.some(mentions)
      : subtermsOf(term).some((each) => isSameName(each, name));

  function inCondition(term: PrologTerm, isTrue: boolean): FirstUse {
    if (!mentions(term)) return undefined;
    if (term.kind !== 'compound') return 'bound';
    const [p = term, q = term] = term.args;
    const [all, any] = isTrue ? [inTurn, inAny] : [inAny, inTurn];
    const key = indicatorOf(term);
    switch (definitions.hasTaken(key) ? '' : key) {
      case 'and/2':
      case '&/2':
        return all(inCondition(p, isTrue), inCondition(q, isTrue));
      case 'or/2':
      case 'v/2':
        return any(inCondition(p, isTrue), inCondition(q, isTrue));
      case '=>/2':
        return any(inCondition(p, !isTrue), inCondition(q, isTrue));
      case '<=>/2':
        return all(
          ...[[p, q] as const, [q, p] as const].map(([a, b]) =>
            any(inCondition(a, !isTrue), inCondition(b, isTrue)),
          ),
        );
      case '-/1':
        return inCondition(p, !isTrue);
      case 'neg/1':
      case 'not/1':
      case '\\+/1':
        return isTrue ? term : inCondition(p, true);
      case 'some/2':
        return isTrue ? inCondition(q, true) : term;
      case 'all/2':
        return isTrue ? term : inCondition(q, false);
      default:
        return isTrue && term.name !== '\\=' ? 'bound' : term;
    }
  }

  function inStep(term: PrologTerm): FirstUse {
    if (!mentions(term)) return undefined;
    const form = term.kind === 'compound' && definitions.formOf(term, 'step');
    if (!form) return 'bound';
    const uses = term.args.map((part, index) =>
      form[index] === 'condition' ? inCondition(part, true) : form[index] && inStep(part),
    );
    return term.name === '#' ? inAny(...uses) : inTurn(...uses);
  }

  const use = role === 'step' ? inStep(scope) : inCondition(scope, quantifier.name === 'some');
  return use === 'bound' ? undefined : use;
}

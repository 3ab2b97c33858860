import { argsOf, conjunctsOf, is, type PrologTerm } from '../prolog/term.js';

/** The facts of a conjunction, parted into the plain ones and those under `not`. */
export function partsOf(update: PrologTerm): { plain: PrologTerm[]; negated: PrologTerm[] } {
  const [plain, negated] = [[] as PrologTerm[], [] as PrologTerm[]];
  for (const part of conjunctsOf(update)) {
    const [inner] = argsOf(part, 'not', 1) ?? argsOf(part, '\\+', 1) ?? [];
    if (inner) negated.push(...conjunctsOf(inner));
    else if (!is(part, 'true', 0)) plain.push(part);
  }
  return { plain, negated };
}

import { distance } from 'fastest-levenshtein';
import { quote } from './problem.js';

const LISTED_AT_MOST = 12;
const COMPARED_LENGTH = 64;

/** The known name that is fewest edits away, and whether that is few enough for a slip of the hand. */
export function nearestName(name: string, known: Iterable<string>): { name: string; isNear: boolean } {
  const typed = name.slice(0, COMPARED_LENGTH).toLowerCase();
  let best = { name: '', edits: Infinity };
  for (const candidate of known) {
    const edits = distance(typed, candidate.slice(0, COMPARED_LENGTH).toLowerCase());
    if (edits < best.edits) best = { name: candidate, edits };
  }
  return {
    name: best.name,
    isNear: best.edits <= Math.max(2, typed.length / 3) && best.edits < typed.length,
  };
}

/** "unknown colour "Rde"; did you mean Red?", or the valid names where they are few and none is near. */
export function unknownName(
  kind: string,
  name: string,
  known: Iterable<string>,
  alwaysGuesses = false,
): string {
  const names = [...known];
  const unknown = `unknown ${kind} ${quote(name)}`;
  if (names.length === 0) return unknown;
  const best = nearestName(name, names);
  return best.isNear || alwaysGuesses || names.length > LISTED_AT_MOST
    ? `${unknown}; did you mean ${best.name}?`
    : `${unknown}; use one of ${names.join(', ')}`;
}

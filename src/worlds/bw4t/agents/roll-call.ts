import type { Percept } from '../percepts/vocabulary.js';

interface Roll {
  readonly terms: readonly Percept[];
  readonly names: readonly string[];
}

/** With fewer players, reading the terms costs less than remembering them. */
export const CROWD = 8;

// Not among the beliefs' fields, which the tools show.
const last = new WeakMap<object, Roll>();

function rollIn(percepts: readonly Percept[]): Roll {
  const terms: Percept[] = [];
  const names: string[] = [];
  for (const percept of percepts) {
    if (percept[0] !== 'player' || !Object.isFrozen(percept)) break;
    terms.push(percept);
    names.push(percept[1]);
  }
  return { terms, names };
}

/**
 * The names in as many of a turn's first percepts. Most turns open with the very same `player` terms as the
 * listener's last, and in a crowd those are most of all percepts.
 */
export function rollCall(listener: object, percepts: readonly Percept[]): string[] {
  if (percepts[CROWD]?.[0] !== 'player') return [];
  let roll = last.get(listener);
  if (!roll?.terms.length || !roll.terms.every((term, index) => term === percepts[index]))
    last.set(listener, (roll = rollIn(percepts)));
  return roll.names.slice();
}

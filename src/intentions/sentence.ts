import { describeFact } from '../kernel/describe.js';
import type { World } from '../kernel/world.js';
import { nameIn, type LogEvent } from '../log/event.js';
import { firstPerson } from './narrate.js';

/** Any event as a sentence. A player's own is quoted under its name. */
export function sentenceOf(world: World, setup: unknown, event: LogEvent): string {
  const own = firstPerson(event);
  return own === undefined ? describeFact(world, setup, event) : `${nameIn(event.actor)}: ${own}`;
}

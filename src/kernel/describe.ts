import { isEnding, type LogEvent } from '../log/event.js';
import { describeTableFact, isTableEvent } from './table-event.js';
import type { World } from './world.js';

/** An event that is no player's own, as a sentence. */
export function describeFact(world: World, setup: unknown, event: LogEvent): string {
  if (event.type === 'started' && event.cause === null) return 'The run began';
  if (event.type === 'rejected') return `The action was refused: ${String(event.reason)}`;
  if (isEnding(event))
    return `The run ended as ${event.outcome}${event.reason === undefined ? '' : `: ${event.reason}`}`;
  if (isTableEvent(event)) return describeTableFact(event);
  return world.describe(event, setup) ?? `${event.actor} logged ${event.type}`;
}

import { clip } from '../input/problem.js';
import { ownEntry } from '../kernel/look-up.js';
import type { World } from '../kernel/world.js';
import type { LogEvent } from '../log/event.js';
import { formatState, isStep, SPAWNED } from './actor-view.js';
import type { Definition } from './definition.js';

const NOT_TOLD = new Set(['seq', 'tick', 'actor', 'cause', 'type', 'to']);

/** "floor 3, calls [1,4]" */
export const formatFields = (fields: object): string =>
  Object.entries(fields)
    .map(([name, value]) => `${name} ${clip(typeof value === 'string' ? value : JSON.stringify(value), 80)}`)
    .join(', ');

function plainSentence(event: LogEvent): string {
  const { actor, type, to } = event;
  const having = (fields: object = {}): string =>
    Object.keys(fields).length > 0 ? `, with ${formatFields(fields)}` : '';
  if (!isStep(event)) {
    const fields = Object.fromEntries(Object.entries(event).filter(([name]) => !NOT_TOLD.has(name)));
    return `${actor} ${to === undefined ? `emitted ${type}` : `sent ${type} to ${to}`}${having(fields)}`;
  }
  const { on, state, context, unset = [] } = event;
  const fields = { ...context, ...Object.fromEntries(unset.map((name) => [name, 'unset'])) };
  if (type === SPAWNED) return `${actor} starts in ${formatState(state ?? '')}${having(fields)}`;
  const took = on === undefined ? '' : ` took ${on} and`;
  return state === undefined
    ? `${actor}${took} now has ${formatFields(fields)}`
    : `${actor}${took} is now ${formatState(state)}${having(fields)}`;
}

/** The world's own sentence for an event or else a plain one. */
export const describer =
  ({ sentences = {} }: Definition): World['describe'] =>
  (event, setup) => {
    const own =
      typeof sentences === 'function'
        ? sentences
        : ownEntry(sentences as Record<string, World['describe']>, event.type);
    const sentence: unknown = own?.(event, setup);
    return typeof sentence === 'string' ? sentence : plainSentence(event);
  };

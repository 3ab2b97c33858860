import type { Reading, World } from '../kernel/world.js';
import type { Blame } from './blame.js';
import type { Definition } from './definition.js';
import { isRecord } from './plain-data.js';

const isReading = (value: unknown): value is Reading =>
  isRecord(value) &&
  typeof value.name === 'string' &&
  (typeof value.value === 'string' || typeof value.value === 'number') &&
  typeof (value.of ?? '') === 'string' &&
  typeof (value.slope ?? 0) === 'number';

/** Each of a machine's parallel states takes a track. */
function statesOf(of: string, state: string): Reading[] {
  const paths = state.split(', ').map((path) => path.split('.'));
  const isSplit = paths.length > 1 && new Set(paths.map(([region]) => region)).size === paths.length;
  return isSplit
    ? paths.map(([name = '', ...inner]) => ({ of, name, value: inner.join('.') }))
    : [{ of, name: 'is', value: state }];
}

/** The world's own or else its metrics, and each actor's state and the numbers in its context. */
export function readingsOf(
  { timeline }: Definition,
  { actors, metrics }: Pick<World, 'actors' | 'metrics'>,
  blame: Blame,
): World['readings'] {
  const own = timeline?.tracks;
  if (own)
    return (...moment) => {
      const readings: unknown = own(...moment);
      if (Array.isArray(readings) && readings.every(isReading)) return readings;
      throw blame.fault(
        'timeline.tracks must return a list of { name, value }, with text or a number as value',
      );
    };
  return (view, setup, tick) => [
    ...Object.entries(metrics(view, setup, tick)).map(([name, value]) => ({ name, value })),
    ...actors(view, setup).flatMap(({ address: of, state, context }) => [
      ...statesOf(of, state),
      ...Object.entries(context ?? {}).flatMap(([name, value]) =>
        typeof value === 'number' ? { of, name, value } : [],
      ),
    ]),
  ];
}

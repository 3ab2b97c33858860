import type { Invariant } from '../../kernel/invariant.js';
import { distance } from '../../kernel/plane.js';
import type { Setup } from './field.js';
import { zoneAt } from './ground.js';
import { asUxo, positionOf, type UxoEvent, type View } from './view.js';

const rule = (
  name: string,
  judge: (event: UxoEvent, view: View, setup: Setup) => string | false,
): Invariant<Setup, View> => ({
  name,
  watch: (setup) => ({ event: (event, view) => judge(asUxo(event), view, setup) || undefined }),
});

const PLACES: Partial<Record<UxoEvent['type'], string>> = { dropped: 'Z4', recharged: 'Z3', serviced: 'Z3' };

export const invariants: readonly Invariant<Setup, View>[] = [
  rule('only-a-uxo-within-reach-is-handled', (event, view, { objects }) => {
    if (event.type !== 'pickedUp' && event.type !== 'charged') return false;
    const object = objects[event.object];
    const isRight = object?.uxo && distance(object, positionOf(view, event.tick)) < 1e-5;
    return !isRight && `object ${event.object} is no UXO within reach`;
  }),
  rule(
    'one-uxo-at-a-time',
    (_, { fates }) => fates.filter((fate) => fate === 'held').length > 1 && 'the robot holds two UXOs',
  ),
  rule('chores-are-done-in-their-zones', ({ type, tick }, view) => {
    const zone = zoneAt(positionOf(view, tick));
    return (PLACES[type] ?? zone) !== zone && `the robot ${type} in ${zone}`;
  }),
  rule(
    'battery-bounds',
    (_, view, { range }) =>
      !(view.range >= 0 && view.range <= range) && `the battery holds ${view.range} of ${range}`,
  ),
];

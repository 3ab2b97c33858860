import { frozen } from '../../../kernel/term.js';
import { isRoom, type Zone } from '../space/zone.js';
import type { MapPercept } from './vocabulary.js';

export type MapPercepts = Readonly<Record<MapPercept[0], readonly MapPercept[]>>;

const cache = new WeakMap<readonly Zone[], MapPercepts>();

/** What every player is told of the map, once. All players of all runs on a map share the same frozen terms. */
export function mapPercepts(zones: readonly Zone[]): MapPercepts {
  let percepts = cache.get(zones);
  if (percepts) return percepts;
  const named = (
    percept: 'place' | 'room' | 'chargeZone' | 'blockade',
    which: (zone: Zone) => boolean,
  ): MapPercept[] => zones.filter(which).map(({ name }) => [percept, name]);
  percepts = {
    place: named('place', () => true),
    room: named('room', isRoom),
    chargeZone: named('chargeZone', ({ type }) => type === 'charger'),
    blockade: named('blockade', ({ type }) => type === 'blockade'),
    zone: zones.map(({ id, name, x, y, neighbours }) => ['zone', id, name, x, y, [...neighbours]]),
    box: zones
      .filter(({ width }) => width > 0)
      .map(({ name, x, y, width, height }) => ['box', name, x, y, width, height]),
    door: zones.flatMap(({ name, doors }) =>
      doors.map(({ x, y, orientation }): MapPercept => ['door', name, x, y, orientation]),
    ),
  };
  Object.values(percepts).forEach(frozen);
  cache.set(zones, percepts);
  return percepts;
}

import type { MapPercept } from '../percepts/vocabulary.js';
import type { Door, Zone } from '../space/zone.js';

const TYPES = { room: 'room', chargeZone: 'charger', blockade: 'blockade' } as const;

// Agents in one process are sent the very same terms, so they can share the map that those describe.
const cache = new WeakMap<MapPercept, readonly Zone[]>();

/** The zones that the send-once percepts describe. */
export function zonesFrom(percepts: readonly MapPercept[]): readonly Zone[] {
  const [first] = percepts;
  const known = first && cache.get(first);
  if (!first || known) return known ?? [];

  const zones = new Map<string, { -readonly [Field in keyof Zone]: Zone[Field] } & { doors: Door[] }>();
  for (const percept of percepts) {
    if (percept[0] !== 'zone') continue;
    const [, id, name, x, y, neighbours] = percept;
    zones.set(name, { id, name, type: 'hall', x, y, width: 0, height: 0, neighbours, doors: [] });
  }
  for (const percept of percepts) {
    const zone = percept[0] === 'zone' ? undefined : zones.get(percept[1]);
    if (!zone || percept[0] === 'zone' || percept[0] === 'place') continue;
    if (percept[0] === 'box') [zone.width, zone.height] = [percept[4], percept[5]];
    else if (percept[0] === 'door')
      zone.doors.push({ x: percept[2], y: percept[3], orientation: percept[4] });
    else zone.type = TYPES[percept[0]];
  }
  const list = [...zones.values()];
  cache.set(first, list);
  return list;
}

const names = new WeakMap<readonly Zone[], ReadonlySet<string>>();

export function placeNames(zones: readonly Zone[]): ReadonlySet<string> {
  let known = names.get(zones);
  if (!known) names.set(zones, (known = new Set(zones.map(({ name }) => name))));
  return known;
}

export const isMapPercept = (percept: readonly [string, ...unknown[]]): percept is MapPercept =>
  MAP_PERCEPTS.has(percept[0]);

const MAP_PERCEPTS = new Set<string>(['place', 'zone', 'box', 'door', ...Object.keys(TYPES)]);

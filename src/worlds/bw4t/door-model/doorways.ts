import type { Bounds } from '../../../kernel/invariant.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { DOOR_WIDTH, DROP_ZONE, isHall, isRoom, type Zone } from '../space/zone.js';
import type { Doorway } from './door-model.js';

const doorwayOf = (zone: Zone, { capacity }: Bounds, inside: readonly string[]): Doorway => ({
  place: zone.name,
  width: isRoom(zone) ? DOOR_WIDTH : null,
  inside,
  capacity: capacity(zone.name),
});

/** The doors of a game as it starts them: the drop zone's, the other rooms', and those of exclusive halls. */
export function doorwaysOf(setup: Setup, bounds: Bounds): Doorway[] {
  const rank = (zone: Zone): number => (zone.name === DROP_ZONE ? 0 : isRoom(zone) ? 1 : 2);
  return setup.zones
    .filter((zone) => isGuarded(zone, setup))
    .sort((a, b) => rank(a) - rank(b))
    .map((zone) =>
      doorwayOf(
        zone,
        bounds,
        setup.robots.flatMap(({ name, place }) => (place === zone.name ? name : [])),
      ),
    );
}

/** The other ways in which a scenario can start a door, for one room and one hall. */
export function otherStarts(
  { zones, robots }: Setup,
  bounds: Bounds,
): { where: string; doorway: () => Doorway }[] {
  const [room, hall] = [zones.find(({ name }) => name === DROP_ZONE), zones.find(isHall)];
  return (
    [
      [room, 1],
      [hall, 0],
      [hall, 1],
      [hall, 2],
    ] as const
  ).flatMap(([zone, count]) => {
    const inside = robots.slice(0, count).map(({ name }) => name);
    if (!zone || inside.length < count) return [];
    const terms = [
      ...(isHall(zone) ? ['halls are exclusive'] : []),
      ...(count > 0 ? [`${inside.join(' and ')} ${count === 1 ? 'starts' : 'start'} in ${zone.name}`] : []),
    ];
    return [{ where: `Where ${terms.join(' and ')}`, doorway: () => doorwayOf(zone, bounds, inside) }];
  });
}

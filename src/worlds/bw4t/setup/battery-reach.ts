import TinyQueue from 'tinyqueue';
import type { Color } from '../colors.js';
import { Routes } from '../space/routes.js';
import { DROP_ZONE, isRoom, type Zone } from '../space/zone.js';
import { drainOf, stepOf, type RobotSpec, type Setup } from './setup.js';

// Every estimate here errs in the robots' favour, so a game that it rules out is lost by any plan.

/** How far a full battery goes. */
const rangeOf = (robot: RobotSpec): number =>
  robot.battery === null ? Infinity : Math.ceil(robot.battery / drainOf(robot)) * stepOf(robot);

/** Routes lead from centre to centre, but a robot is in a zone from its edge on. */
const radiusOf = ({ width, height }: Zone): number => Math.hypot(width, height) / 2;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** The least way to each zone within `range`. It starts afresh at a charger, and wherever `isRelay` says. */
function waysFrom(
  routes: Routes,
  starts: readonly Zone[],
  range: number,
  isRelay: (zone: Zone, way: number) => boolean = () => false,
): Map<Zone, number> {
  const ways = new Map<Zone, number>();
  const frontier = new TinyQueue<[Zone, number]>([], (a, b) => a[1] - b[1]);
  const reach = (zone: Zone, way: number): void => {
    if (way >= (ways.get(zone) ?? Infinity)) return;
    ways.set(zone, way);
    frontier.push([zone, way]);
  };
  for (const zone of starts) reach(zone, -radiusOf(zone));
  for (let near = frontier.pop(); near; near = frontier.pop()) {
    const [zone, way] = near;
    if (way > (ways.get(zone) ?? 0)) continue;
    for (const { to, length, wall, charges } of routes.linksOf(zone)) {
      const passesCharger = charges && zone.type !== 'charger' && to.type !== 'charger';
      const toEdge = passesCharger ? 0 : way + length - radiusOf(to);
      if (wall || toEdge > range) continue;
      const isAfresh = passesCharger || to.type === 'charger' || isRelay(to, toEdge);
      reach(to, isAfresh ? -radiusOf(to) : way + length);
    }
  }
  return new Map([...ways].map(([zone, way]) => [zone, Math.max(0, way - radiusOf(zone))]));
}

/** The nearest blocks that make up the sequence, or the colour of which too few are near enough. */
function nearestNeeded({ sequence, blocks }: Setup, wayOf: (room: string) => number): number[] | Color {
  const stock = new Map<Color, number[]>(sequence.map((color) => [color, []]));
  for (const { color, room } of blocks) stock.get(color)?.push(wayOf(room));
  for (const ways of stock.values()) ways.sort((a, b) => (a < b ? 1 : a > b ? -1 : 0));
  const needed = sequence.map((color) => stock.get(color)?.pop() ?? Infinity);
  return sequence[needed.indexOf(Infinity)] ?? needed;
}

/** What the batteries of the robots that can carry rule out at the start, on the routes that `goTo` takes. */
export function whyOutOfReach(setup: Setup, carriers: readonly RobotSpec[]): string | undefined {
  const ranges = carriers.map(rangeOf);
  if (ranges.includes(Infinity)) return undefined;
  const routes = Routes.of(setup.zones);
  const { plan } = routes;
  const dropZone = plan.zone(DROP_ZONE);
  const starts = carriers.map(({ place }) => plan.zone(place));
  const range = Math.max(...ranges);
  const there = waysFrom(routes, starts, range);
  if (!there.has(dropZone)) return 'no battery reaches the drop zone';
  const isFetched = (room: Zone, wayOn = Infinity): boolean => (there.get(room) ?? Infinity) + wayOn <= range;
  // A robot may leave a block in a room for another.
  const back = waysFrom(
    routes,
    [dropZone],
    range,
    (zone, way) => carriers.length > 1 && isRoom(zone) && isFetched(zone, way),
  );
  const fromDropZone = (zone: Zone): number =>
    Math.max(0, routes.length(dropZone, zone) - radiusOf(dropZone) - radiusOf(zone));
  const needed = nearestNeeded(setup, (room) => {
    const zone = plan.zone(room);
    return isFetched(zone, back.get(zone)) ? fromDropZone(zone) : Infinity;
  });
  if (typeof needed === 'string')
    return `no battery reaches as many ${needed} blocks as the sequence needs, and from there the drop zone or a charger`;

  if ([...there.keys()].some((zone) => routes.linksOf(zone).some(({ charges }) => charges))) return undefined;
  // Each load takes a trip out and back, less the way that a robot has out already.
  const load = Math.max(...carriers.map(({ grippers }) => grippers));
  const trips = 2 * sum(needed.sort((a, b) => b - a).filter((_, index) => index % load === 0));
  const headStarts = starts.map((zone, index) =>
    Math.min(ranges[index] ?? 0, routes.length(dropZone, zone) + radiusOf(zone)),
  );
  const least = trips - sum(headStarts);
  return least > sum(ranges)
    ? `no battery reaches a charger, and together they last ${Math.ceil(sum(ranges))} units of way, where the blocks take at least ${Math.floor(least)}`
    : undefined;
}

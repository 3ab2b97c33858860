import { lookUp } from '../../../kernel/look-up.js';
import type { Point } from '../../../kernel/plane.js';
import { playerColor } from '../../../kernel/player-color.js';
import type { Scene, Shape } from '../../../kernel/scene.js';
import { GRAY } from '../colors.js';
import type { SeenColor } from '../percepts/vocabulary.js';
import type { Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { pointOf } from '../space/geometry.js';
import {
  batteryOf,
  blocksIn,
  lastVisits,
  positionOf,
  whereIs,
  type BlockView,
  type RobotView,
  type View,
} from '../view.js';
import { FloorPicture, still } from './floor-picture.js';
import { drawBlock, drawEPartner, drawRobot, ROBOT_RIM, sequenceChips } from './pictures.js';
import { spread } from './spread.js';

/** On a large map a robot is drawn at least this share of the map's length, so that it stays in sight. */
const LEAST_ROBOT = 1 / 55;

/** Of a block, and of a room's list of them. Neither ever changes. */
const pictures = new WeakMap<object, Shape[]>();

function drawnOnce(thing: object, drawIt: () => Shape[]): Shape[] {
  if (!pictures.has(thing)) pictures.set(thing, drawIt());
  return pictures.get(thing) as Shape[];
}

const drawLying = (blocks: readonly BlockView[]): Shape[] =>
  drawnOnce(blocks, () => blocks.flatMap((block) => drawnOnce(block, () => still(drawBlock(block)))));

function drawRoute(robot: RobotView, index: number, tick: number): Shape[] {
  const { trip } = robot;
  const ahead = trip?.route.filter(([, , due]) => due + trip.delay > tick).map(pointOf) ?? [];
  return ahead.length > 0
    ? [{ is: 'line', ink: 'route', color: playerColor(index), points: [positionOf(robot, tick), ...ahead] }]
    : [];
}

export function draw(view: View, setup: Setup, tick: number, viewerName?: string): Scene {
  const viewer = viewerName === undefined ? undefined : view.robots.get(viewerName);
  const seen = <Thing extends { color: SeenColor }>(thing: Thing): Thing =>
    viewer?.spec.colorBlind ? { ...thing, color: GRAY } : thing;
  const isInSight = (place: string): boolean => !viewer || viewer.place === place;

  const visits = viewer && lastVisits(viewer);
  const remembered = [...(visits ?? [])].flatMap(([room, { blocks }]) =>
    isInSight(room)
      ? []
      : blocks.flatMap((block) =>
          drawBlock(seen(block), !blocksIn(view, room).some(({ id }) => id === block.id)),
        ),
  );
  const lying = [...view.lying].map(([room, blocks]) =>
    isInSight(room) ? drawLying(viewer?.spec.colorBlind ? blocks.map(seen) : blocks) : [],
  );
  const robots = [...view.robots.values()]
    .map((robot, index) => ({ robot, index, isKnownWell: !viewer || robot === viewer }))
    .filter(
      ({ robot, isKnownWell }) =>
        !robot.hasLeft && (isKnownWell || (isInSight(robot.place) && setup.dialect !== 'bw4t2')),
    );
  const [floor, plan] = [FloorPicture.of(setup.zones), FloorPlan.of(setup.zones)];
  const least = LEAST_ROBOT * Math.max(floor.bounds.width, floor.bounds.height);
  const markers = robots.map(({ robot }) => ({
    ...positionOf(robot, tick),
    width: Math.max(least, robot.spec.size + ROBOT_RIM),
    within: plan.zone(robot.place),
  }));
  const spots = spread(markers);
  const tethers = markers.flatMap(({ x, y }, place): Shape[] => {
    const spot = spots[place] as Point;
    return spot.x === x && spot.y === y ? [] : [{ is: 'line', ink: 'wall', points: [{ x, y }, spot] }];
  });
  const ground = floor.draw(
    (room) => Boolean(view.present.get(room)?.size),
    ({ name }) => !isInSight(name) && !visits?.has(name),
  );
  const moving = [
    ...remembered,
    ...robots.flatMap(({ robot, index, isKnownWell }) => (isKnownWell ? drawRoute(robot, index, tick) : [])),
    ...tethers,
    ...robots.flatMap(({ robot, index, isKnownWell }, place) =>
      drawRobot({
        name: robot.spec.name,
        index,
        size: Math.max(least - ROBOT_RIM, robot.spec.size),
        ...(spots[place] as Point),
        ...(isKnownWell && {
          held: robot.holding.map((id) => seen(lookUp(view.blocks, id))),
          battery: robot.spec.battery === null ? undefined : batteryOf(robot, setup, tick),
          isCollided: robot.state === 'collided',
        }),
      }),
    ),
    ...[...view.epartners.values()].flatMap((epartner) => {
      const where = whereIs(epartner, view, tick);
      return !epartner.hasLeft && isInSight(where.place) ? drawEPartner(where, epartner.spec.name) : [];
    }),
  ];
  return {
    bounds: floor.bounds,
    shapes: ground.concat(...lying, moving),
    chips: sequenceChips(setup.sequence, view.sequenceIndex),
  };
}

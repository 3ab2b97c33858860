import { lookUp } from '../../../kernel/look-up.js';
import { playerColor, type Scene, type Shape } from '../../../kernel/scene.js';
import { GRAY } from '../colors.js';
import type { SeenColor } from '../percepts/vocabulary.js';
import type { Setup } from '../setup/setup.js';
import { pointOf } from '../space/geometry.js';
import { batteryOf, blocksIn, lastVisits, positionOf, whereIs, type RobotView, type View } from '../view.js';
import { boundsOf, drawBlock, drawEPartner, drawFloor, drawRobot, sequenceChips } from './pictures.js';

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
  const lying = [...view.lying].flatMap(([room, blocks]) =>
    isInSight(room) ? blocks.flatMap((block) => drawBlock(seen(block))) : [],
  );
  const robots = [...view.robots.values()]
    .map((robot, index) => ({ robot, index, isKnownWell: !viewer || robot === viewer }))
    .filter(
      ({ robot, isKnownWell }) =>
        !robot.hasLeft && (isKnownWell || (isInSight(robot.place) && setup.dialect === 'bw4t3')),
    );
  const shapes = [
    ...drawFloor(
      setup.zones,
      (room) => Boolean(view.present.get(room)?.size),
      ({ name }) => !isInSight(name) && !visits?.has(name),
    ),
    ...remembered,
    ...lying,
    ...robots.flatMap(({ robot, index, isKnownWell }) => (isKnownWell ? drawRoute(robot, index, tick) : [])),
    ...robots.flatMap(({ robot, index, isKnownWell }) =>
      drawRobot({
        name: robot.spec.name,
        index,
        size: robot.spec.size,
        ...positionOf(robot, tick),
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
  return { bounds: boundsOf(setup.zones), shapes, chips: sequenceChips(setup.sequence, view.sequenceIndex) };
}

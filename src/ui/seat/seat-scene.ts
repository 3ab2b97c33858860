import type { Point } from '../../kernel/plane.js';
import type { Scene, Shape } from '../../kernel/scene.js';
import type { Sight } from '../../server/page-lines.js';
import { FloorPicture } from '../../worlds/bw4t/reports/floor-picture.js';
import { drawBlock, drawEPartner, drawRobot, sequenceChips } from '../../worlds/bw4t/reports/pictures.js';
import type { Zone } from '../../worlds/bw4t/space/zone.js';

const MARKER_COLOR = '#7c6cf0';

const drawMarker = ({ x, y }: Point): Shape[] =>
  [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([across = 0, down = 0]) => ({
    is: 'line',
    ink: 'alarm',
    color: MARKER_COLOR,
    width: 0.45,
    points: [0.6, 2.2].map((reach) => ({ x: x + across * reach, y: y + down * reach })),
  }));

/** The world as the seat's robot knows it. */
export function sceneOf(zones: readonly Zone[], sight: Sight, marker?: Point): Scene {
  const [occupied, visited] = [new Set(sight.occupied), new Set(sight.visited)];
  const floor = FloorPicture.of(zones);
  const shapes = [
    ...floor.draw(
      (room) => occupied.has(room),
      ({ name }) => !visited.has(name),
    ),
    // Percepts give another robot's id, not its name.
    ...sight.robots.flatMap((robot) => drawRobot({ name: '·', index: 7, ...robot })),
    ...drawRobot(sight.self),
    // Over the robot, so that a block it stands on can still be clicked.
    ...sight.blocks.flatMap((block) => drawBlock(block)),
    ...sight.epartners.flatMap((epartner) => drawEPartner(epartner, epartner.name)),
    ...(marker ? drawMarker(marker) : []),
  ];
  return { bounds: floor.bounds, shapes, chips: sequenceChips(sight.sequence, sight.sequenceIndex) };
}

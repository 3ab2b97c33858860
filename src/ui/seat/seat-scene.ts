import type { Scene } from '../../kernel/scene.js';
import { GRAY } from '../../worlds/bw4t/colors.js';
import { FloorPicture } from '../../worlds/bw4t/reports/floor-picture.js';
import { drawBlock, drawEPartner, drawRobot, sequenceChips } from '../../worlds/bw4t/reports/pictures.js';
import type { Connection } from './connection.js';

/** The world as the seat's robot knows it. */
export function sceneOf({ beliefs, positions, sizes, epartners, ownId }: Connection): Scene {
  const { zones, seen, holding, sequence, sequenceIndex } = beliefs;
  const placed = <T>(id: number, draw: (at: { x: number; y: number }) => T[]): T[] => {
    const at = positions.get(id);
    return at ? draw(at) : [];
  };
  const floor = FloorPicture.of(zones);
  const shapes = [
    ...floor.draw(
      (room) => beliefs.occupied.has(room),
      ({ name }) => !seen.has(name),
    ),
    // Percepts give another robot's id, not its name.
    ...[...sizes].flatMap(([id, size]) =>
      id === ownId ? [] : placed(id, (at) => drawRobot({ name: '·', index: 7, size, ...at })),
    ),
    ...placed(ownId, (at) =>
      drawRobot({
        ...at,
        name: beliefs.name,
        index: 0,
        size: beliefs.size,
        held: holding.map((id) => ({ id, color: beliefs.colorOf(id) ?? GRAY })),
        battery: beliefs.batteryCapacity === undefined ? undefined : beliefs.battery,
        isCollided: beliefs.state === 'collided',
      }),
    ),
    // Over the robot, so that a block it stands on can still be clicked.
    ...[...seen.values()].flat().flatMap((block) => placed(block.id, (at) => drawBlock({ ...block, ...at }))),
    ...epartners.flatMap(([, id, name]) => placed(id, (at) => drawEPartner(at, name))),
  ];
  return { bounds: floor.bounds, shapes, chips: sequenceChips(sequence, sequenceIndex) };
}

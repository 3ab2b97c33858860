import type { Chance } from '../../../kernel/chance.js';
import { distance, rounded, type Box, type Point } from '../../../kernel/plane.js';
import { gapBetween } from './geometry.js';

const BLOCK_SIZE = 1;

const cellsAcross = (length: number): number => Math.floor(length / BLOCK_SIZE);

/** How many blocks fit into a room. */
export const spaceIn = (room: Box): number => cellsAcross(room.width) * cellsAcross(room.height);

const cell = (room: Box, column: number, row: number): Point => ({
  x: rounded(room.x + column - (cellsAcross(room.width) - 1) / 2),
  y: rounded(room.y + row - (cellsAcross(room.height) - 1) / 2),
});

/** Seeded spots for blocks that fit the room, clear of the walls and of each other where there is space. */
export function scatter(room: Box, count: number, chance: Chance): Point[] {
  const [columns, rows] = [cellsAcross(room.width), cellsAcross(room.height)];
  const spaced = (cells: number): number => Math.floor((cells - 1) / 2);
  const margin = spaced(columns) * spaced(rows) >= count ? 1 : 0;
  const across = margin ? spaced(columns) : columns;
  const cells = across * (margin ? spaced(rows) : rows);
  // A shuffle that is carried out only as far as it is needed.
  const moved = new Map<number, number>();
  return Array.from({ length: count }, (_, drawn) => {
    const pick = chance.int(drawn, cells - 1);
    const index = moved.get(pick) ?? pick;
    moved.set(pick, moved.get(drawn) ?? drawn);
    return cell(
      room,
      margin * 1.5 + (margin + 1) * (index % across),
      margin * 1.5 + (margin + 1) * Math.floor(index / across),
    );
  });
}

/** The free spot in a room that is nearest to a point. Undefined where the room is full. */
export function freeSpotNear(room: Box, point: Point, blocks: readonly Point[]): Point | undefined {
  const [columns, rows] = [cellsAcross(room.width), cellsAcross(room.height)];
  const origin = cell(room, 0, 0);
  const [column, row] = [Math.round(point.x - origin.x), Math.round(point.y - origin.y)];
  const taken = (spot: Point): boolean =>
    blocks.some((block) => gapBetween(block, spot, BLOCK_SIZE - 1e-5) < 0);
  for (let radius = 1; ; radius *= 2) {
    let nearest: Point | undefined;
    for (let y = Math.max(0, row - radius); y <= Math.min(rows - 1, row + radius); y++) {
      for (let x = Math.max(0, column - radius); x <= Math.min(columns - 1, column + radius); x++) {
        const spot = cell(room, x, y);
        if ((!nearest || distance(spot, point) < distance(nearest, point)) && !taken(spot)) nearest = spot;
      }
    }
    if (nearest || radius > Math.max(columns, rows)) return nearest;
  }
}

import type { Box } from '../../../kernel/plane.js';
import { DROP_ZONE, type Zone } from '../space/zone.js';
import type { Draft, DraftZone } from './draft.js';

export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly robots: number;
  /** The length of the sequence, and how many blocks there are besides the sequence's own. */
  readonly sequence: number;
  readonly spareBlocks: number;
  readonly chargers?: number;
  readonly seed?: number;
}

const CELL = 10;

/** A, B, … Z, AA, AB, … */
const letterOf = (row: number): string =>
  (row >= 26 ? letterOf(Math.floor(row / 26) - 1) : '') + String.fromCharCode(65 + (row % 26));

const zone = (name: string, type: Zone['type'], box: Box, neighbours: string[]): DraftZone => ({
  line: 0,
  name,
  type,
  ...box,
  neighbours,
  doors: type === 'room' ? [{ x: box.x, y: box.y - box.height / 2, orientation: 'horizontal' }] : [],
  blocks: [],
});

/** BW4T's usual layout: rows of rooms that open upward, halls down both sides, and the drop zone at the bottom. */
export function gridMap({ rows, columns, robots, sequence, spareBlocks, chargers = 0, seed }: Grid): Draft {
  const width = (columns + 2) * CELL;
  const hallY = (row: number): number => (2 * row + 0.5) * CELL;
  const front = (row: number, column: number): string =>
    row === rows ? `Front${DROP_ZONE}` : `FrontRoom${letterOf(row)}${column + 1}`;
  const side = (name: string, row: number): string => `${name}Hall${letterOf(row)}`;
  const zones: DraftZone[] = [];
  const sideHalls: DraftZone[] = [];

  for (let row = 0; row <= rows; row++) {
    const y = hallY(row);
    for (let column = 0; column < columns && row < rows; column++) {
      const [x, room] = [(column + 1.5) * CELL, `Room${letterOf(row)}${column + 1}`];
      const left = column === 0 ? side('Left', row) : front(row, column - 1);
      const right = column === columns - 1 ? side('Right', row) : front(row, column + 1);
      zones.push(
        zone(room, 'room', { x, y: y + CELL, width: CELL, height: CELL }, [front(row, column)]),
        zone(front(row, column), 'hall', { x, y, width: CELL, height: CELL }, [left, room, right]),
      );
    }
    for (const [name, x, column] of [
      ['Left', CELL / 2, 0],
      ['Right', width - CELL / 2, columns - 1],
    ] as const) {
      const along = [row - 1, row + 1]
        .filter((other) => other >= 0 && other <= rows)
        .map((other) => side(name, other));
      sideHalls.push(
        zone(side(name, row), 'hall', { x, y, width: CELL, height: row === rows ? CELL : 2 * CELL }, [
          ...along,
          front(row, column),
        ]),
      );
    }
  }
  const lobby = { x: width / 2, y: hallY(rows), width: columns * CELL, height: CELL };
  const charging = new Set(
    Array.from({ length: chargers }, (_, index) => Math.floor(((index + 0.5) * sideHalls.length) / chargers)),
  );
  zones.push(
    ...sideHalls.map((hall, index) => (charging.has(index) ? { ...hall, type: 'charger' as const } : hall)),
    zone(front(rows, 0), 'hall', lobby, [side('Left', rows), DROP_ZONE, side('Right', rows)]),
    zone(DROP_ZONE, 'room', { x: lobby.x, y: lobby.y + CELL, width: width / 2, height: CELL }, [
      front(rows, 0),
    ]),
  );

  const perLine = Math.max(1, Math.floor(lobby.width / 4) | 1) - (lobby.width % 8 === 0 ? 2 : 0);
  const entities = Array.from({ length: robots }, (_, index) => {
    const [line, place] = [Math.floor(index / perLine) % 3, index % perLine];
    const outward = Math.ceil(place / 2) * (place % 2 === 1 ? -1 : 1);
    return { name: `Bot${index + 1}`, x: lobby.x + 4 * outward, y: lobby.y + ([0, -3, 3][line] ?? 0) };
  });
  const area = { width, height: (2 * rows + 2) * CELL };
  return {
    area,
    zones,
    entities,
    sequence: [],
    randomSequence: sequence,
    randomBlocks: spareBlocks,
    seed,
    exclusiveHalls: false,
    warnings: [],
  };
}

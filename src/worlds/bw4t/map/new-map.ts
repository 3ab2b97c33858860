import { z } from 'zod';
import { InputError } from '../../../input/problem.js';
import { checkOptions } from '../../../kernel/settings.js';
import { MAX_ROBOTS, MAX_ZONES, ROOM_CAPACITY } from '../limits.js';
import { gridMap } from './grid-map.js';
import { writeXmlMap } from './write-xml-map.js';

const layoutSchema = z.object({
  rows: z.int().min(1).default(3),
  columns: z.int().min(1).default(3),
  robots: z.int().min(1).max(MAX_ROBOTS, `past the limit of ${MAX_ROBOTS} robots`).default(3),
  /** In all. By default three a room. */
  blocks: z.int().min(1).optional(),
  /** The length of the sequence. By default six, or fewer where there are fewer blocks. */
  sequence: z.int().min(1).optional(),
  chargers: z.int().nonnegative().default(0),
  seed: z.int().optional(),
});

export type MapLayout = z.input<typeof layoutSchema>;

/** A map in BW4T's usual layout, as its XML. Each colour of its sequence comes with a block, so it can be won. */
export function newMap(layout: MapLayout = {}): string {
  const { blocks: asked, sequence: length, ...grid } = checkOptions(layoutSchema, layout);
  const [rooms, sideHalls] = [grid.rows * grid.columns, 2 * (grid.rows + 1)];
  const blocks = asked ?? Math.max(3 * rooms, length ?? 0);
  const sequence = length ?? Math.min(6, blocks);
  const zones = 2 * rooms + sideHalls + 2;
  if (zones > MAX_ZONES)
    throw new InputError(
      `that layout has ${zones} zones, past the limit of ${MAX_ZONES}; ask for fewer rows or columns`,
    );
  if (blocks > ROOM_CAPACITY * rooms)
    throw new InputError(`--blocks: at ${ROOM_CAPACITY} a room there is space for ${ROOM_CAPACITY * rooms}`);
  if (sequence > blocks)
    throw new InputError(`--sequence: ${blocks} blocks cannot make a sequence of ${sequence}`);
  if (grid.chargers > sideHalls)
    throw new InputError(`--chargers: only the ${sideHalls} halls at the sides can charge`);
  return writeXmlMap(gridMap({ ...grid, sequence, spareBlocks: blocks - sequence }));
}

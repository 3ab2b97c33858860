import { z } from 'zod';
import { escapeMarkup } from '../input/escape.js';
import { InputError, type Source } from '../input/problem.js';
import { toSvg } from '../kernel/scene.js';
import { checkOptions } from '../kernel/settings.js';
import { MAX_ROBOTS, MAX_ZONES, ROOM_CAPACITY } from '../worlds/bw4t/limits.js';
import { gridMap } from '../worlds/bw4t/map/grid-map.js';
import { writeXmlMap } from '../worlds/bw4t/map/write-xml-map.js';
import type { WorldOption } from '../launch/choose-world.js';
import { planRun } from '../launch/start-run.js';

const PICTURE_PIXELS = 900;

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

/** The start of a game on this input, of any world, as SVG. */
export async function showMap(
  input: string | Source,
  options: WorldOption & { readonly seed?: number } = {},
): Promise<string> {
  const { world, header } = await planRun({ ...options, input });
  const { bounds, shapes } = world.draw(world.initialView(header.setup), header.setup, 0);
  const elements = shapes.map((shape) => {
    const { tag, attributes, text } = toSvg(shape);
    const listed = Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : [`${name}="${escapeMarkup(String(value))}"`],
    );
    const content =
      text === undefined
        ? shape.title
          ? `<title>${escapeMarkup(shape.title)}</title>`
          : ''
        : escapeMarkup(text);
    return `<${tag} ${listed.join(' ')}>${content}</${tag}>`;
  });
  const { x, y, width, height } = bounds;
  const scale = PICTURE_PIXELS / Math.max(width, height);
  const frame = `viewBox="${x - width / 2} ${y - height / 2} ${width} ${height}" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} font-family="sans-serif" font-weight="600" style="background:#eef1f5">\n${elements.join('\n')}\n</svg>\n`;
}

/** What is untidy in a map, or keeps it from being won. One that cannot be played throws an InputError. */
export const lintMap = async (
  input: string | Source,
  options: WorldOption & { readonly seed?: number } = {},
): Promise<readonly string[]> => (await planRun({ ...options, input })).warnings;

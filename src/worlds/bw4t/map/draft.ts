import type { Problem } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import type { Point } from '../../../kernel/plane.js';
import { colorNamed, COLORS, type Color } from '../colors.js';
import type { Zone } from '../space/zone.js';

export interface DraftZone extends Omit<Zone, 'id'> {
  readonly line: number;
  readonly blocks: readonly Color[];
}

export interface Entity extends Point {
  readonly name: string;
  readonly line?: number;
}

/** A map as its file has it, in either format, before anything is tidied. */
export interface Draft {
  readonly area: { readonly width: number; readonly height: number } | undefined;
  readonly zones: readonly DraftZone[];
  readonly entities: readonly Entity[];
  readonly sequence: readonly Color[];
  readonly randomSequence: number;
  readonly randomBlocks: number;
  readonly seed: number | undefined;
  readonly exclusiveHalls: boolean;
  readonly warnings: readonly Problem[];
}

/** The colour as a list of one, or a problem and an empty list. */
export function readColor(name: string, line: number, problems: Problem[]): Color[] {
  const color = colorNamed(name);
  if (!color) problems.push({ line, message: unknownName('colour', name, COLORS) });
  return color ? [color] : [];
}

import type { Box } from '../../kernel/plane.js';
import type { Shape } from '../../kernel/scene.js';
import type { Theme } from './theme.js';

/** What both ways of drawing a scene take. */
export interface Picture {
  readonly shapes: readonly Shape[];
  /** The part of the world that must be in sight. */
  readonly sight: Box;
  readonly theme: Theme;
  readonly selected: string | undefined;
}

/** How many shapes at the start of the list stand still. */
export function countStill(shapes: readonly Shape[]): number {
  const moving = shapes.findIndex((shape) => !Object.isFrozen(shape));
  return moving < 0 ? shapes.length : moving;
}

export const isSameSight = (a: Box, b: Box): boolean =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

/** Where the world's origin is in a pane, and how many pixels a unit takes. */
export function fit(
  sight: Box,
  pane: { width: number; height: number },
): { left: number; top: number; scale: number } {
  const scale = Math.min(pane.width / sight.width, pane.height / sight.height);
  return { scale, left: pane.width / 2 - sight.x * scale, top: pane.height / 2 - sight.y * scale };
}

import type { Point } from '../../machines/robot-protocol.js';

export type { Point };

/** `x` and `y` are the centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Forgives the error of floating point where a length is a whole number of steps. */
export const EPSILON = 1e-9;

/** Positions have six decimals, so the log's are the very ones that the rules judged. */
export const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

/** For a sentence, where a tenth of a unit is exact enough. */
export const formatPoint = ({ x, y }: Point): string =>
  `(${Math.round(x * 10) / 10}, ${Math.round(y * 10) / 10})`;

/** Not `Math.hypot`: only `sqrt` gives the same bits on every engine. */
export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));

/** A box holds its left and top edges only. */
export const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.x - box.width / 2 &&
  x < box.x + box.width / 2 &&
  y >= box.y - box.height / 2 &&
  y < box.y + box.height / 2;

export const legTicks = (from: Point, to: Point, step: number): number =>
  Math.max(0, Math.ceil(distance(from, to) / step - EPSILON));

/** Where a robot is, `ticks` into a leg. */
export function along(from: Point, to: Point, step: number, ticks: number): Point {
  const share = (ticks * step) / distance(from, to);
  if (!(share < 1 - EPSILON)) return { x: to.x, y: to.y };
  return { x: rounded(from.x + (to.x - from.x) * share), y: rounded(from.y + (to.y - from.y) * share) };
}

/** The least box around these. */
export function around(boxes: readonly Box[]): Box {
  const span = (axis: 'x' | 'y', extent: 'width' | 'height'): [centre: number, length: number] => {
    const low = boxes.reduce((least, box) => Math.min(least, box[axis] - box[extent] / 2), Infinity);
    const high = boxes.reduce((most, box) => Math.max(most, box[axis] + box[extent] / 2), -Infinity);
    return low <= high ? [(low + high) / 2, high - low] : [0, 0];
  };
  const [[x, width], [y, height]] = [span('x', 'width'), span('y', 'height')];
  return { x, y, width, height };
}

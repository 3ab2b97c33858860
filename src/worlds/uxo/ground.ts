import { BLAST_RADIUS } from '../../../machines/uxo/charge.js';
import { along, contains, distance, type Box, type Point } from '../../kernel/plane.js';

export const START: Point = { x: 140, y: 220 };
/** Units a tick. */
export const SPEED = 1;

export const ZONES = new Map<string, Box & { readonly use: string }>([
  ['Z1', { x: 140, y: 100, width: 200, height: 200, use: 'field' }],
  ['Z2', { x: 140, y: 220, width: 200, height: 40, use: 'safe zone' }],
  ['Z3', { x: 20, y: 220, width: 40, height: 40, use: 'charger' }],
  ['Z4', { x: 20, y: 180, width: 40, height: 40, use: 'drop-off' }],
]);

export const zoneAt = (point: Point): string =>
  [...ZONES].find(([, box]) => contains(box, point))?.[0] ?? 'outside';

const INSET = 5;

/** Where a robot that goes from this point to one of the zones ends up. */
export function nearestIn(zone: string, { x, y }: Point): Point {
  const box = ZONES.get(zone) as Box;
  const clamp = (value: number, centre: number, length: number): number =>
    Math.min(centre + length / 2 - INSET, Math.max(centre - length / 2 + INSET, value));
  return { x: clamp(x, box.x, box.width), y: clamp(y, box.y, box.height) };
}

/** The goal of `hide`, as the log names it. */
export const SHELTER = 'a safe place';

/** Twice the blast's reach away, towards the charger where the field has the space. */
export function shelterFrom(point: Point): Point {
  const corners = [
    { x: 45, y: 195 },
    { x: 235, y: 5 },
  ];
  const corner = corners.find((each) => distance(each, point) >= 2 * BLAST_RADIUS) as Point;
  return along(point, corner, 2 * BLAST_RADIUS, 1);
}

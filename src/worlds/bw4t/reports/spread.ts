import { contains, distance, type Box, type Point } from '../../../kernel/plane.js';

export interface Marker extends Point {
  readonly width: number;
  /** Where it should stay, if there is space. */
  readonly within: Box;
}

/** Within this many steps, a spot in the marker's own place is worth more than a nearer one outside it. */
const STEPS_WITHIN = 6;

const rings: Point[][] = [];

/** Points about a step apart, so many steps from the origin. */
const ringOf = (steps: number): Point[] =>
  (rings[steps] ??= Array.from({ length: 6 * steps }, (_, place) => {
    const angle = (Math.PI * place) / (3 * steps);
    return { x: steps * Math.cos(angle), y: steps * Math.sin(angle) };
  }));

/** Gives each marker its own spot, or the nearest at which it hides no earlier one. */
export function spread(markers: readonly Marker[]): Point[] {
  const cell = markers.reduce((most, { width }) => Math.max(most, width), 0);
  const taken = new Map<number, (Point & { width: number })[]>();
  const cellOf = (x: number, y: number): number => Math.floor(x / cell) * 65_536 + Math.floor(y / cell);
  const isFree = (spot: Point, width: number): boolean => {
    for (const across of [-cell, 0, cell])
      for (const down of [-cell, 0, cell])
        for (const other of taken.get(cellOf(spot.x + across, spot.y + down)) ?? [])
          if (distance(spot, other) < 0.47 * (width + other.width)) return false;
    return true;
  };
  /** The rings that are full, so that a crowd on one spot does not try them again for each of its markers. */
  const full = new Map<string, number>();
  const nearestFree = ({ x, y, width, within }: Marker, isBounded: boolean): Point | undefined => {
    if (isFree({ x, y }, width)) return { x, y };
    const key = `${x} ${y} ${width} ${isBounded}`;
    for (let steps = full.get(key) ?? 1; !isBounded || steps <= STEPS_WITHIN; full.set(key, ++steps))
      for (const offset of ringOf(steps)) {
        const spot = { x: x + (offset.x * width) / 2, y: y + (offset.y * width) / 2 };
        if ((!isBounded || contains(within, spot)) && isFree(spot, width)) return spot;
      }
    return undefined;
  };
  return markers.map((marker) => {
    const spot = (nearestFree(marker, true) ?? nearestFree(marker, false)) as Point;
    const [key, placed] = [cellOf(spot.x, spot.y), { ...spot, width: marker.width }];
    if (!taken.get(key)?.push(placed)) taken.set(key, [placed]);
    return spot;
  });
}

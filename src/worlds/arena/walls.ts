import type { Point } from '../../kernel/plane.js';

export type Wall = readonly [Point, Point];

/** The point of a wall's centre line that is nearest. */
export function nearestOn([a, b]: Wall, { x, y }: Point): Point {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return { x: a.x + share * dx, y: a.y + share * dy };
}

const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

export const crosses = ([a, b]: Wall, from: Point, to: Point): boolean =>
  turn(a, b, from) * turn(a, b, to) < 0 && turn(from, to, a) * turn(from, to, b) <= 0;

export function isInside(outline: readonly Point[], { x, y }: Point): boolean {
  let inside = false;
  let previous = outline.at(-1) as Point;
  for (const corner of outline) {
    if (
      corner.y > y !== previous.y > y &&
      x < corner.x + ((previous.x - corner.x) * (y - corner.y)) / (previous.y - corner.y)
    )
      inside = !inside;
    previous = corner;
  }
  return inside;
}

/** Inside the outline, at a y where it falls short of its full width: for a lobby, in one of its pointed ends. */
export function isInCorner(outline: readonly Point[], spot: Point): boolean {
  const xs = outline.map(({ x }) => x);
  const sides = [Math.min(...xs) + 0.001, Math.max(...xs) - 0.001];
  return isInside(outline, spot) && !sides.every((x) => isInside(outline, { x, y: spot.y }));
}

/** For each square metre, the things that matter there, worked out when it is first asked for. */
export class Neighbourhoods<Thing> {
  private readonly cells = new Map<number, readonly Thing[]>();

  constructor(
    private readonly things: readonly Thing[],
    /** Whether a thing matters anywhere within 0.75 m of this point. */
    private readonly matters: (thing: Thing, centre: Point) => boolean,
  ) {}

  at({ x, y }: Point): readonly Thing[] {
    const key = Math.floor(x) * 4096 + Math.floor(y);
    let near = this.cells.get(key);
    if (!near)
      this.cells.set(
        key,
        (near = this.things.filter((thing) =>
          this.matters(thing, { x: Math.floor(x) + 0.5, y: Math.floor(y) + 0.5 }),
        )),
      );
    return near;
  }
}

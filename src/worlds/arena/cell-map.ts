import { distance, type Point } from '../../kernel/plane.js';
import { crosses, isInside, nearestOn, type Wall } from './walls.js';

/** A robot or a wall this near the centre of a cell is in that cell. */
const CELL_RADIUS = 0.6;
/** How many cells to each side a robot frees: 7 by 11 in all. */
const [FREED_ACROSS, FREED_ALONG] = [3, 5];
/** The next cell is nearly always within so many metres, which spares a look at the whole map. */
const NEARBY = 2;

type Outline = readonly Point[];

/**
 * The report's map: cells of a square metre, and which of them a robot has yet to pass over. Its fields are hidden,
 * or `turns` would print hundreds of cells at every step.
 */
export class CellMap {
  readonly #walls: readonly Wall[];
  /** The centres, by column and row. */
  readonly #grid: readonly (readonly Point[])[];
  /** Those that no wall runs through, and that the robot has not given up. */
  readonly #open: Set<Point>;
  #unvisited: Set<Point>;

  constructor(width: number, height: number, walls: readonly Wall[], leftOut: readonly Outline[]) {
    const centres = (length: number): number[] =>
      Array.from({ length: Math.floor(length) }, (_, index) => index + 0.5);
    this.#walls = walls;
    this.#grid = centres(width).map((x) => centres(height).map((y) => ({ x, y })));
    this.#open = new Set(
      this.#grid
        .flat()
        .filter((cell) => !leftOut.some((outline) => isInside(outline, cell)))
        .filter((cell) => walls.every((wall) => distance(nearestOn(wall, cell), cell) > CELL_RADIUS)),
    );
    this.#unvisited = new Set(this.#open);
  }

  /** The robot has gone straight from one point to another. */
  passOver(from: Point, to: Point): void {
    const reach = Math.ceil(distance(from, to) + CELL_RADIUS);
    for (const cell of this.#around(to, reach, reach))
      if (distance(nearestOn([from, to], cell), cell) <= CELL_RADIUS) this.#unvisited.delete(cell);
  }

  visitAllIn(outline: Outline): void {
    for (const cell of this.#unvisited) if (isInside(outline, cell)) this.#unvisited.delete(cell);
  }

  /** For good, so that freeing the cells around a stall does not bring the same stall back. */
  giveUp(cell: Point): void {
    this.#open.delete(cell);
    this.#unvisited.delete(cell);
  }

  freeAround(spot: Point): void {
    for (const cell of this.#around(spot, FREED_ACROSS, FREED_ALONG))
      if (this.#open.has(cell)) this.#unvisited.add(cell);
  }

  /** The nearest unvisited cell, if possible one with no wall between. Once all are visited, they start afresh. */
  nearestTo(from: Point): Point | undefined {
    if (this.#unvisited.size === 0) this.#unvisited = new Set(this.#open);
    const byDistance = (cells: Point[]): Point[] =>
      cells.sort((a, b) => distance(from, a) - distance(from, b));
    const isInView = (cell: Point): boolean => !this.#walls.some((wall) => crosses(wall, from, cell));
    const near = this.#around(from, NEARBY, NEARBY).filter(
      (cell) => this.#unvisited.has(cell) && distance(from, cell) <= NEARBY,
    );
    const best = byDistance(near).find(isInView);
    if (best) return best;
    const all = byDistance([...this.#unvisited]);
    return all.find(isInView) ?? all[0];
  }

  /** The cell of a spot, and so many to each side of it. */
  #around({ x, y }: Point, columns: number, rows: number): Point[] {
    const span = <T>(items: readonly T[], at: number, reach: number): T[] =>
      items.slice(Math.max(0, Math.floor(at) - reach), Math.floor(at) + reach + 1);
    const cells: Point[] = [];
    for (const column of span(this.#grid, x, columns)) cells.push(...span(column, y, rows));
    return cells;
  }
}

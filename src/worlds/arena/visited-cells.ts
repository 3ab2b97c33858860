import type { Chance } from '../../kernel/chance.js';
import { distance, type Point } from '../../kernel/plane.js';
import { crosses, isInside, nearestOn, type Wall } from './walls.js';

const CELL_METRES = 2;
const WALL_CLEARANCE = 1.2;
const CELLS_A_TOUR = 10;

/** The open field as a grid, and which of its cells a robot has yet to visit. */
export class VisitedCells {
  private readonly all: readonly Point[];
  private left: Set<Point>;

  constructor(
    width: number,
    height: number,
    private readonly walls: readonly Wall[],
    areas: readonly (readonly Point[])[],
  ) {
    const centres = (length: number): number[] =>
      Array.from({ length: Math.floor(length / CELL_METRES) + 1 }, (_, index) => index * CELL_METRES + 0.5);
    this.all = centres(width)
      .flatMap((x) => centres(height).map((y) => ({ x, y })))
      .filter(
        (cell) => cell.x < width && cell.y < height && !areas.some((outline) => isInside(outline, cell)),
      )
      .filter((cell) => walls.every((wall) => distance(nearestOn(wall, cell), cell) >= WALL_CLEARANCE));
    this.left = new Set(this.all);
  }

  visit(cells: readonly Point[]): void {
    for (const cell of cells) this.left.delete(cell);
  }

  /** A walk from each unvisited cell to a near one with no wall between. Once all are visited, they start afresh. */
  tourFrom(start: Point, chance: Chance): Point[] {
    if (this.left.size <= CELLS_A_TOUR) this.left = new Set(this.all);
    const tour: Point[] = [];
    for (let at: Point | undefined = start; at && tour.length < CELLS_A_TOUR;) {
      at = this.nextAfter(at, tour, chance);
      if (at) tour.push(at);
    }
    return tour;
  }

  private nextAfter(from: Point, taken: readonly Point[], chance: Chance): Point | undefined {
    // A little pull in some direction keeps two mates from walking the same way.
    const lure = { x: from.x + chance.fraction() - 0.5, y: from.y + chance.fraction() - 0.5 };
    let [best, least] = [undefined as Point | undefined, Infinity];
    for (const cell of this.left) {
      const away = distance(lure, cell);
      if (away >= least || taken.includes(cell)) continue;
      const cost = this.walls.some((wall) => crosses(wall, from, cell)) ? away + 1000 : away;
      if (cost < least) [best, least] = [cell, cost];
    }
    return best;
  }
}

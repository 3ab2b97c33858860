import { describe, expect, it } from 'vitest';
import { Chance } from '../../../src/kernel/chance.js';
import { distance } from '../../../src/kernel/plane.js';
import { CellMap } from '../../../src/worlds/arena/cell-map.js';
import { crosses, nearestOn } from '../../../src/worlds/arena/walls.js';
import { range } from '../../support/play.js';

const at = (x, y) => ({ x, y });
const box = (x, y, width, height) => [
  at(x, y),
  at(x + width, y),
  at(x + width, y + height),
  at(x, y + height),
];
const cellsOf = (width, height) => range(width, 0.5).flatMap((x) => range(height, 0.5).map((y) => at(x, y)));

/** Visits so many cells, each time the nearest to the origin, and gives them by column and row. */
const drain = (map, count) =>
  range(count)
    .map(() => {
      const cell = map.nearestTo(at(0, 0));
      map.passOver(cell, cell);
      return cell;
    })
    .sort((a, b) => a.x - b.x || a.y - b.y);

describe("the report's map", () => {
  it('has cells of a metre, but none in a wall or in what is left out, and starts afresh after the last', () => {
    const map = new CellMap(6, 2, [[at(3, 0), at(3, 2)]], [box(5, 0, 1, 2)]);
    const open = cellsOf(6, 2).filter(({ x }) => [0.5, 1.5, 4.5].includes(x));
    expect([drain(map, 6), drain(map, 6)]).toEqual([open, open]);
  });

  it('frees 7 by 11 cells, but not one that was given up', () => {
    const map = new CellMap(20, 20, [], []);
    map.giveUp(map.nearestTo(at(9.5, 9.5)));
    // One far cell is left, so that the map does not start afresh.
    for (const cell of cellsOf(20, 20).slice(0, -1)) map.passOver(cell, cell);
    map.freeAround(at(10.2, 10.9));
    const freed = cellsOf(20, 20).filter(
      ({ x, y }) => x > 7 && x < 14 && y > 5 && y < 16 && !(x === 9.5 && y === 9.5),
    );
    expect([freed.length, drain(map, 77)]).toEqual([76, [...freed, at(19.5, 19.5)]]);
  });

  it('gives the cell that a search of all cells gives, on random fields and tracks', () => {
    for (const seed of range(30)) {
      const chance = new Chance(seed, 'map');
      const spot = () => at(12 * chance.fraction(), 9 * chance.fraction());
      const walls = range(3).map(() => [spot(), spot()]);
      const isClearOf = (cell, line) => distance(nearestOn(line, cell), cell) > 0.6;
      const map = new CellMap(12, 9, walls, []);
      let left = cellsOf(12, 9).filter((cell) => walls.every((wall) => isClearOf(cell, wall)));
      for (let from = spot(), step = 0; step < 20; step++) {
        const to = spot();
        map.passOver(from, to);
        left = left.filter((cell) => isClearOf(cell, [from, to]));
        if (left.length === 0) break;
        const cost = (cell) => distance(to, cell) + (walls.some((wall) => crosses(wall, to, cell)) ? 99 : 0);
        expect(map.nearestTo(to)).toEqual(left.toSorted((a, b) => cost(a) - cost(b))[0]);
        from = to;
      }
    }
  });
});

import { distance, type Point } from '../../kernel/plane.js';
import { SENSING_RANGE, type Reading } from './motor-schemas.js';
import { HALF_WALL, ROBOT_RADIUS, type Setup } from './setup.js';
import { nearestOn, Neighbourhoods, type Wall } from './walls.js';

/** Reads the nearest point of each wall and robot within range. */
export class RangeSensor {
  private readonly walls: Neighbourhoods<Wall>;

  constructor({ walls }: Setup) {
    this.walls = new Neighbourhoods<Wall>(
      walls,
      (wall, centre) => distance(nearestOn(wall, centre), centre) < SENSING_RANGE + 1,
    );
  }

  /** `bodies` are the robots, of which `self` is left out. */
  read(at: Point, bodies: readonly Point[], self: number): Reading[] {
    const readings: Reading[] = [];
    const add = (point: Point, thickness: number): void => {
      const away = distance(at, point);
      if (away - thickness < SENSING_RANGE)
        readings.push({
          x: (point.x - at.x) / (away || 1),
          y: (point.y - at.y) / (away || 1),
          range: away - thickness,
        });
    };
    for (const wall of this.walls.at(at)) add(nearestOn(wall, at), HALF_WALL);
    for (let other = 0; other < bodies.length; other++)
      if (other !== self) add(bodies[other] as Point, ROBOT_RADIUS);
    return readings;
  }
}

import type { Setup } from '../../setup/setup.js';
import { Courses, pointOn, roomAtEnd, standingAt } from './course.js';
import type { Lap } from './laps.js';
import { COLLIDED, type ServerLog } from '../server-log.js';
import { lapOf, startingFigures, zoneOf, type Figure } from './figure.js';

/** A trip that follows on another may have cut it short, and then began anywhere. */
const DOUBT_TICKS = { afterTrip: 40, afterStop: 8 };

/** The laps if every trip had come to its end or to a shut door. They give a first idea of the pace. */
export function roughLaps({ entries }: ServerLog, setup: Setup): Lap[] {
  const courses = new Courses(setup);
  const figures = new Map(startingFigures(setup).map((figure) => [figure.name, figure]));
  return entries.flatMap(({ robot, action, seconds }) => {
    const [figure, [kind]] = [figures.get(robot) as Figure, action];
    if (kind === 'sendMessage') return [];
    const { course } = figure;
    const door = roomAtEnd(course) && course.doorways.at(-1)?.ticks;
    const point = pointOn(course, action === COLLIDED && door ? door - 1 : course.ticks);
    const entered = door ? { kind, seconds, depth: course.ticks - door } : figure.visit;
    const visit = action === COLLIDED || kind === 'goToBlock' ? undefined : entered;
    const next = courses.from(point, action);
    figures.set(robot, {
      ...figure,
      course: next ?? standingAt(point, zoneOf(figure)),
      departure: { seconds, visit, detour: 0 },
      visit: next ? undefined : visit,
      doubt: course.goal ? DOUBT_TICKS.afterTrip : DOUBT_TICKS.afterStop,
    });
    if (course.borders.length === 0) return [];
    return door ? lapOf(figure, door, kind, seconds) : lapOf(figure, course.ticks, 'hall', seconds);
  });
}

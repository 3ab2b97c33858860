import { sameArgument } from '../../../../kernel/term.js';
import type { Setup } from '../../setup/setup.js';
import { Courses, pointOn, roomAtEnd, standingAt } from './course.js';
import type { Lap } from './laps.js';
import { COLLIDED, type Entry, type ServerLog } from '../server-log.js';
import { lapOf, startingFigures, zoneOf, type Figure } from './figure.js';
import type { Reports } from './reports.js';

/** A trip that follows on another may have cut it short, and then began anywhere. */
const DOUBT_TICKS = { afterTrip: 40, afterStop: 8 };

/** The laps if every trip had come to its end or to a shut door. */
function lapsAmong(entries: readonly Entry[], setup: Setup, reports: Reports): Lap[] {
  const courses = new Courses(setup);
  const figures = new Map(startingFigures(setup).map((figure) => [figure.name, figure]));
  const last = new Map<string, Lap>();
  return entries.flatMap((entry) => {
    const { robot, action, seconds } = entry;
    const [figure, [kind]] = [figures.get(robot) as Figure, action];
    const { course } = figure;
    if (course.goal && sameArgument(course.goal, action)) {
      figures.set(robot, { ...figure, doubt: DOUBT_TICKS.afterTrip });
      return [];
    }
    const room = roomAtEnd(course);
    const door = room && course.doorways.at(-1)?.ticks;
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
    const timed = door ? lapOf(figure, door, kind, seconds) : lapOf(figure, course.ticks, 'hall', seconds);
    const isSure = room && kind === 'goTo' ? reports.showInside(entry, room) : undefined;
    const lap = { ...timed, isSure, presumes: last.get(robot) };
    last.set(robot, timed);
    return isSure === false ? [] : lap;
  });
}

/** A first idea of the pace. Robots talk on their way too, so a message ends a lap only where nothing else does. */
export function roughLaps({ entries }: ServerLog, setup: Setup, reports: Reports): Lap[] {
  const laps = lapsAmong(
    entries.filter(({ action }) => action[0] !== 'sendMessage'),
    setup,
    reports,
  );
  return laps.length > 0 ? laps : lapsAmong(entries, setup, reports).map((lap) => ({ ...lap, kind: 'goTo' }));
}

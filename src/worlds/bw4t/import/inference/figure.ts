import type { Point } from '../../../../kernel/plane.js';
import type { Term } from '../../../../kernel/term.js';
import type { Setup } from '../../setup/setup.js';
import { FloorPlan } from '../../space/floor-plan.js';
import type { Zone } from '../../space/zone.js';
import { pointOn, standingAt, type Course, type Doorway } from './course.js';
import type { Lap, Visit } from './laps.js';
import type { Pace } from './pace.js';
import { surpriseAtTime } from './surprise.js';

/** How a course began. */
interface Departure {
  /** In the record's time. */
  readonly seconds: number;
  readonly visit?: Visit;
  /** The ticks at the course's start that lead to the middle of the visited room. */
  readonly detour: number;
}

/** A robot, as one story has it. */
export interface Figure {
  readonly name: string;
  readonly course: Course;
  /** The tick at which the course began, as later evidence corrects it. */
  readonly start: number;
  /** The tick of its last line or doorway. Its next doorway comes no sooner. */
  readonly since: number;
  readonly departure: Departure;
  /** Its last `goTo`, which `navigateObstacles` takes up again. */
  readonly errand: Term | undefined;
  /** How many ticks `start` may be off, because the point of departure is an estimate. */
  readonly doubt: number;
  /** How many of the course's doorways are behind it. */
  readonly passed: number;
  /** When it was due in the room that it has entered, until its first line from there. */
  readonly dueInside: number | undefined;
  /** The room that it is in, after that line. */
  readonly visit: Visit | undefined;
  /** Top first. */
  readonly holding: readonly number[];
  readonly grippers: number;
  /** The block of its last `goToBlock`, while it stays with it. */
  readonly approached: number | undefined;
  /** The block that it last failed to pick up, and may think that it holds. */
  readonly missed: number | undefined;
}

/** The record does not say where its robots began. */
const START_DOUBT_TICKS = 8;

export const startingFigures = ({ robots, zones }: Setup): Figure[] =>
  robots.map((robot) => ({
    name: robot.name,
    course: standingAt(robot, FloorPlan.of(zones).zone(robot.place)),
    start: 0,
    since: 0,
    departure: { seconds: 0, detour: 0 },
    errand: undefined,
    doubt: START_DOUBT_TICKS,
    passed: 0,
    dueInside: undefined,
    visit: undefined,
    holding: [],
    grippers: 1,
    approached: undefined,
    missed: undefined,
  }));

/** Exact for a place that has a door. In the open halls, it is the one where the robot came into them. */
export const zoneOf = ({ course, passed }: Figure): Zone => course.doorways[passed - 1]?.to ?? course.origin;

export const nextDoorway = ({ course, passed }: Figure): Doorway | undefined => course.doorways[passed];

/** How far along its course a robot is, given the doorways that it has and has not passed. */
export function progressOf(figure: Figure, tick: number): number {
  const { course, passed, start } = figure;
  const furthest = (nextDoorway(figure)?.ticks ?? course.ticks + 1) - 1;
  return Math.max(course.doorways[passed - 1]?.ticks ?? 0, Math.min(furthest, tick - start));
}

export const pointOf = (figure: Figure, tick: number): Point =>
  pointOn(figure.course, progressOf(figure, tick));

/** The lap of a robot whose line at `seconds` comes after `ticks` of its course. */
export const lapOf = ({ departure, doubt }: Figure, ticks: number, kind: string, seconds: number): Lap => ({
  from: departure.seconds,
  to: seconds,
  ticks: ticks - departure.detour,
  doubt,
  kind,
  visit: departure.visit,
});

/** For the robot to be `ticks` into its course at `tick`. */
export const surpriseAt = ({ start, doubt }: Figure, ticks: number, tick: number, pace: Pace): number =>
  surpriseAtTime(tick - start - ticks, pace.spread(ticks, doubt));

/** For the robot not to have reached its next doorway yet. */
export function overdue(figure: Figure, tick: number, pace: Pace): number {
  const ticks = nextDoorway(figure)?.ticks ?? Infinity;
  return figure.start + ticks < tick ? surpriseAt(figure, ticks, tick, pace) : 0;
}

import { distance, type Point } from '../../../../kernel/plane.js';
import { sameArgument, type Term } from '../../../../kernel/term.js';
import { isRoom } from '../../space/zone.js';
import type { Entry } from '../server-log.js';
import { Courses, pointOn, roomAtEnd } from './course.js';
import { lapOf, overdue, progressOf, surpriseAt, zoneOf, type Figure } from './figure.js';
import { usualSpread, type Visit } from './laps.js';
import { figureIn, told, type ActionBeat, type Givens, type Story } from './story.js';
import { SURPRISE, surpriseAtTime } from './surprise.js';

const DETOUR_DOUBT_TICKS = 50;

/** The ways in which a story may go on as a robot ends one trip and begins another. */
export class Travels {
  private readonly courses: Courses;

  constructor(private readonly givens: Givens) {
    this.courses = new Courses(givens.setup);
  }

  /** A robot's first line from a room should come as soon as its other first lines of that kind do. */
  react(story: Story, figure: Figure, { action, seconds }: Entry, now: number): Story[] {
    const { dueInside, course, passed, doubt } = figure;
    const ticks = course.doorways[passed - 1]?.ticks;
    // An agent that repeats its goTo does so wherever it is.
    if (dueInside === undefined || ticks === undefined || sameArgument(course.goal, action))
      return [told(story, { ...figure, since: now }, 0)];
    const [kind] = action;
    const { pace } = this.givens;
    const usual = pace.reaction(kind);
    const spread = Math.sqrt(pace.spread(ticks, doubt) ** 2 + usual.spread ** 2);
    const surprise = Math.min(SURPRISE.pause, surpriseAtTime(now - dueInside - usual.ticks, spread));
    // The time of the entry was off by the same error, and is paid for.
    const paid = surpriseAtTime(figure.start + ticks - dueInside, pace.spread(ticks, doubt));
    const lap = lapOf(figure, ticks, kind, seconds);
    const inside = (start: number, visit: Visit | undefined, odd: number): Story =>
      told(
        story,
        { ...figure, start, since: now, doubt: usual.spread / 2, dueInside: undefined, visit },
        Math.max(0, surprise - paid) + odd,
        undefined,
        lap,
      );
    // The habit says more of the robot's place than the clock does, unless the robot paused.
    const byHabit = (odd: number): Story =>
      inside(now - usual.ticks - ticks, { kind, seconds, depth: course.ticks - ticks }, odd);
    if (surprise < SURPRISE.pause) return [byHabit(0)];
    return [inside(figure.start, undefined, 0), byHabit(SURPRISE.delayedOnTheWay)];
  }

  /** `change` is the surprise if the robot changes its mind now. */
  goTo(story: Story, figure: Figure, beat: ActionBeat, goal: Term, change: number): Story[] {
    const { tick, entry } = beat;
    const { course: old, visit } = figure;
    const likeliest = progressOf(figure, tick);
    const isRepeat = sameArgument(old.goal, goal);
    if (isRepeat && !story.restarts && likeliest < old.ticks) return [told(story, figure, 0, beat)];

    const [room, lastBorder] = [roomAtEnd(old), old.borders.at(-1) ?? 0];
    const reported = room && !isRepeat ? this.givens.reports.showInside(entry, room) : undefined;
    const { fromOutside, missing } = SURPRISE.report;
    return this.whereabouts(figure, tick).map(({ point, progress, surprise }) => {
      const course = this.courses.from(point, goal);
      if (!course) return told(story, figure, 0, beat);
      const [turnsBack, isThere] = [progress < lastBorder, progress >= old.ticks];
      const isAtHall = !room && !turnsBack && lastBorder > 0;
      const isCutShort = !isRepeat && (room ? turnsBack : !isThere && lastBorder > 0);
      const odd = !isCutShort ? 0 : room ? change : Math.min(change, SURPRISE.leavesHallTrip);
      const departure = { seconds: entry.seconds, visit, detour: visit ? old.ticks - progress : 0 };
      const doubt = turnsBack
        ? usualSpread(progress, figure.doubt)
        : isThere && old.goal && !visit
          ? 0
          : figure.doubt;
      const assumed =
        room && turnsBack && !isRepeat
          ? `by the record's times, I have not got into ${room.name}`
          : undefined;
      return told(
        story,
        {
          ...figure,
          course,
          start: tick,
          departure,
          errand: goal,
          doubt,
          passed: 0,
          approached: undefined,
          visit: undefined,
          dueInside: undefined,
        },
        surprise + odd + (reported !== turnsBack ? 0 : turnsBack ? fromOutside : missing),
        assumed === undefined ? beat : { ...beat, assumed },
        isAtHall && !isRepeat ? lapOf(figure, old.ticks, 'hall', entry.seconds) : undefined,
      );
    });
  }

  /** The way round an obstacle is not known, so it is taken for the usual one, give or take. */
  navigateObstacles(story: Story, figure: Figure, beat: ActionBeat): Story[] {
    if (!figure.errand) return [told(story, figure, 0, beat)];
    return this.goTo(story, figure, beat, figure.errand, 0).map((next) =>
      told(next, { ...figureIn(next, figure.name), doubt: DETOUR_DOUBT_TICKS }, 0),
    );
  }

  /**
   * Where the robot may be. A new route first leads to the middle of its hall, so a few ticks across a border
   * change much, and so does the server's choice between equal routes.
   */
  private whereabouts(figure: Figure, tick: number): { point: Point; progress: number; surprise: number }[] {
    const { course } = figure;
    const [least, likeliest, most] = [
      progressOf(figure, -Infinity),
      progressOf(figure, tick),
      progressOf(figure, Infinity),
    ];
    const late = overdue(figure, tick, this.givens.pace);
    const found = [{ point: pointOn(course, likeliest), progress: likeliest, surprise: late }];
    if (likeliest >= course.ticks || isRoom(zoneOf(figure))) return found;

    const behind = course.borders.findLast((ticks) => ticks <= likeliest) ?? NaN;
    const ahead = course.borders.find((ticks) => ticks > likeliest) ?? course.ticks;
    for (const progress of [behind - 1, ahead]) {
      const surprise = surpriseAt(figure, progress, tick, this.givens.pace);
      if (progress >= least && progress <= most && surprise < SURPRISE.changeOfMind.unprompted)
        found.push({ point: pointOn(course, progress), progress, surprise });
    }
    for (const twin of this.courses.twinsOf(course)) {
      const point = pointOn(twin, likeliest);
      if (found.every((each) => distance(each.point, point) > 0))
        found.push({ point, progress: likeliest, surprise: late + SURPRISE.otherRoute });
    }
    return found;
  }
}

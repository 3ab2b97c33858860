import { isGuarded } from '../../setup/setup.js';
import { FloorPlan } from '../../space/floor-plan.js';
import { isRoom, type Zone } from '../../space/zone.js';
import type { Entry } from '../server-log.js';
import { Claims } from './claims.js';
import { pointOn, standingAt, type Doorway } from './course.js';
import { lapOf, nextDoorway, overdue, pointOf, surpriseAt, zoneOf, type Figure } from './figure.js';
import type { Lap } from './laps.js';
import { told, type DoorBeat, type Givens, type Story } from './story.js';
import { REMARKABLE, SURPRISE } from './surprise.js';

const LATE_LINE_TICKS = 10;
const LAPS_TO_KNOW_HABITS = 5;
/** A robot is tried at a door ahead of its time only up to this surprise, unless the line at hand is its own. */
const WORTH_TRYING = 5;

/** The ways in which a story may go on at a door and at a collision. */
export class Passages {
  private readonly plan: FloorPlan;
  private readonly claims: Claims;

  constructor(private readonly givens: Givens) {
    this.plan = FloorPlan.of(givens.setup.zones);
    this.claims = new Claims(givens);
  }

  /**
   * Each next step at a door that may bear on a line of `subject` at `now`: its own, and those of the robots that
   * contend with it for a place. The others are left open until they matter, or their variants would multiply.
   */
  steps(story: Story, subject: Figure, now: number, collides: boolean): Story[] {
    const isDue = (figure: Figure, { ticks }: Doorway): boolean =>
      figure.start + ticks <= now || surpriseAt(figure, ticks, now, this.givens.pace) <= WORTH_TRYING;
    const movers = [subject];
    const places = new Set(
      [zoneOf(subject), nextDoorway(subject)?.to].filter((zone) => zone && this.hasDoor(zone)),
    );
    for (const place of places) {
      for (const figure of story.figures) {
        const { course, passed } = figure;
        const next = nextDoorway(figure);
        if (!next || movers.includes(figure)) continue;
        // Somebody must have shut the door, however early that makes them.
        const isWanted = collides && place === nextDoorway(subject)?.to;
        const comes = (doorway: Doorway, index: number): boolean =>
          index >= passed &&
          doorway.to === place &&
          ((isWanted && index === passed) || isDue(figure, doorway));
        if (next.from !== place && !course.doorways.some(comes)) continue;
        movers.push(figure);
        // On a map with exclusive halls, its way may be barred in turn.
        if (this.hasDoor(next.to)) places.add(next.to);
      }
    }
    return movers.flatMap((figure) => this.reach(story, figure, now) ?? []);
  }

  /** What the story is bound to cost: robots that cannot be in a room when they are due, or are in another's way. */
  troubleAhead({ figures, usedAt }: Story, now: number): number {
    const { pace } = this.givens;
    let surprise = 0;
    for (const figure of figures) {
      const [here, next, last] = [zoneOf(figure), nextDoorway(figure), figure.course.doorways.at(-1)];
      const out = next ? figure.start + next.ticks - 2 * pace.spread(next.ticks, figure.doubt) : now;
      if (out > now && isRoom(here) && this.claims.isContested(here.name, figure.name, now, out))
        surprise += SURPRISE.inTheWay;
      // A robot that shut the door on another has not left before that.
      const kept = usedAt.get(here) ?? 0;
      if (next && kept > figure.start + next.ticks) surprise += surpriseAt(figure, next.ticks, kept, pace);
      if (!last || !next || figure.start + last.ticks >= now) continue;
      const holder = this.hasDoor(last.to) ? figures.find((other) => zoneOf(other) === last.to) : undefined;
      const held = !holder ? 0 : nextDoorway(holder) ? holder.since : now;
      const earliest = Math.max(figure.since, usedAt.get(last.to) ?? 0, held);
      if (earliest > figure.start + last.ticks) surprise += surpriseAt(figure, last.ticks, earliest, pace);
    }
    return surprise;
  }

  collide(story: Story, figure: Figure, { seconds }: Entry, tick: number): Story[] {
    const { pace } = this.givens;
    const { name: robot, course } = figure;
    const bumped = told(
      story,
      this.stopped(figure, tick),
      overdue(figure, tick, pace) + (story.hasBumped ? SURPRISE.bump.later : SURPRISE.bump.first),
      { type: 'stops', robot, tick, assumed: 'the record shows a collision, and no door is near' },
    );
    const stories = [{ ...bumped, hasBumped: true }];
    if (tick - figure.start < LATE_LINE_TICKS) stories.push(told(story, figure, SURPRISE.lateLine));
    const [doorway, { goal }] = [nextDoorway(figure), course];
    if (!doorway || !goal || !this.hasDoor(doorway.to)) return stories;

    const outside = this.stoppedAt(figure, doorway);
    const surprise = surpriseAt(figure, doorway.ticks, tick, pace);
    const lap = lapOf(figure, doorway.ticks, 'collided', seconds);
    const assumed = `the record shows a collision, and nobody in ${doorway.to.name}`;
    const atDoor = this.isHeld(story, doorway.to)
      ? this.through(
          story,
          outside,
          surprise,
          { type: 'turnedAway', robot, tick, doorway, goal, assumed: undefined },
          lap,
        )
      : told(
          story,
          outside,
          surprise + SURPRISE.stoppedByNobody,
          { type: 'stops', robot, tick, assumed },
          lap,
        );
    return [...stories, atDoor];
  }

  /** Play stops with the robot where it is. */
  halt(story: Story, figure: Figure, tick: number): Story {
    const { pace, log } = this.givens;
    const { course, passed, doubt, dueInside, name } = figure;
    let surprise = overdue(figure, tick, pace);
    if (dueInside !== undefined) {
      // A team that always acts as it enters has not entered while it is silent.
      const silence = Math.max(...['goTo', 'goToBlock', 'putDown'].map((kind) => pace.reaction(kind).ticks));
      const spread = pace.spread(course.doorways[passed - 1]?.ticks ?? 0, doubt);
      if (pace.laps >= LAPS_TO_KNOW_HABITS) surprise += Math.max(0, Math.log((2.5 * spread) / (1 + silence)));
      if (log.collidedAfter.has(name)) surprise += SURPRISE.bump.first;
    }
    return told(story, this.stopped(figure, tick), surprise);
  }

  /** The robot reaches its next doorway by `now`. If another holds the place, it can only stop there. */
  private reach(story: Story, figure: Figure, now: number): Story | undefined {
    const [doorway, { goal }] = [nextDoorway(figure), figure.course];
    if (!doorway || !goal) return undefined;
    const { log, pace } = this.givens;
    const [{ from, to, ticks }, { usedAt }, robot] = [doorway, story, figure.name];
    const due = figure.start + ticks;
    const tick = Math.max(figure.since, usedAt.get(from) ?? 0, usedAt.get(to) ?? 0, Math.min(now, due));
    const surprise = surpriseAt(figure, ticks, tick, pace);
    if (this.isHeld(story, to)) {
      const unrecorded = log.isOlderFormat ? 0 : SURPRISE.unrecordedCollision;
      const assumed = `${to.name} is held as I reach it, though the record has no collision`;
      const beat = { type: 'turnedAway', robot, tick, doorway, goal, assumed } as const;
      return this.through(story, this.stoppedAt(figure, doorway), surprise + unrecorded, beat);
    }
    const isEntry = isRoom(to);
    const assumed =
      isEntry && surprise > REMARKABLE
        ? `I get into ${to.name} here: the times do not fit, but all else does`
        : undefined;
    // An exit comes too early in a trip to say much about the rest of it.
    const start = isEntry ? tick - ticks : figure.start;
    const moved = {
      ...figure,
      start,
      since: tick,
      passed: figure.passed + 1,
      dueInside: isEntry ? due : undefined,
    };
    return this.through(story, moved, surprise, {
      type: 'passes',
      robot,
      tick,
      doorway,
      goal,
      assumed,
    });
  }

  private through(story: Story, figure: Figure, surprise: number, beat: DoorBeat, lap?: Lap): Story {
    const usedAt = new Map(story.usedAt);
    for (const zone of [beat.doorway.from, beat.doorway.to])
      if (this.hasDoor(zone)) usedAt.set(zone, beat.tick);
    return Object.assign(told(story, figure, surprise, beat, lap), { usedAt });
  }

  private hasDoor(zone: Zone): boolean {
    return isGuarded(zone, this.givens.setup);
  }

  private isHeld({ figures }: Story, zone: Zone): boolean {
    return this.hasDoor(zone) && figures.some((figure) => zoneOf(figure) === zone);
  }

  private stopped(figure: Figure, tick: number): Figure {
    const point = pointOf(figure, tick);
    const course = standingAt(point, this.plan.zoneAt(point));
    return { ...figure, course, passed: 0, dueInside: undefined, visit: undefined };
  }

  private stoppedAt(figure: Figure, { ticks, from }: Doorway): Figure {
    const course = standingAt(pointOn(figure.course, ticks - 1), from);
    return { ...figure, course, passed: 0, doubt: 0, dueInside: undefined };
  }
}

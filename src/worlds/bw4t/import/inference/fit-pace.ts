import { lengthOf, secondsOf, usualSpread, type Lap, type Reactions } from './laps.js';
import { surpriseAtTime } from './surprise.js';

/** Servers were meant to run at 50 ticks a second, and were often turned up. */
const NOMINAL_PACE = 50;
const USUAL_PACE = 90;
/** A team acts either as it enters a room or as it arrives in the middle, which is 20 ticks on in a stock room. */
const HABITS = [
  { room: 26, hall: 6 },
  { room: 2, hall: 2 },
] as const;
const HABIT_SPREAD_TICKS = 10;
const KINDS = ['goTo', 'goToBlock', 'pickUp', 'putDown', 'hall'];
const REACTIONS_TRIED = Array.from({ length: 31 }, (_, index) => 2 * index);
const PACES_TRIED = Array.from({ length: 41 }, (_, index) => 0.9 + index / 200);
const ROUNDS = 3;
const LAPS_COMPARED = 200;

const sum = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))] as T;
}

/** The pace that most laps agree on. A robot that handles a block has surely come that far; a `goTo` may cut in. */
function commonestPace(laps: readonly Lap[], reactions: Reactions): number {
  const votes = laps.map((lap) => ({
    pace: lengthOf(lap, USUAL_PACE, reactions) / secondsOf(lap),
    weight:
      (lap.kind === 'goTo' || lap.kind === 'hall' ? 0.4 : 1) *
      Math.min(1, lap.ticks / 200) *
      Math.min(1, 12 / lap.doubt),
  }));
  const support = (pace: number): number =>
    sum(votes, (vote) => vote.weight / (1 + (Math.log(vote.pace / pace) / 0.06) ** 2)) -
    0.1 * Math.log(pace / USUAL_PACE) ** 2;
  return leastBy([NOMINAL_PACE, ...votes.map(({ pace }) => pace)], (pace) => -support(pace));
}

export interface PaceFit {
  /** In ticks a second. */
  readonly pace: number;
  readonly reactions: Reactions;
}

function fitFrom(habit: (typeof HABITS)[number], laps: readonly Lap[]): PaceFit & { readonly cost: number } {
  const usual = (kind: string): number => (kind === 'hall' ? habit.hall : habit.room);
  const reactions = new Map(KINDS.map((kind) => [kind, usual(kind)]));
  const first = commonestPace(laps, reactions);
  // The error is in the times, so it is measured there: a slower pace must not look better for shrinking it.
  const costOf = (some: readonly Lap[], pace: number): number =>
    sum(some, (lap) => {
      const miss = (secondsOf(lap) - lengthOf(lap, pace, reactions) / pace) * first;
      return surpriseAtTime(miss, 1.5 * usualSpread(lap.ticks, lap.doubt));
    }) + sum(KINDS, (kind) => (((reactions.get(kind) ?? 0) - usual(kind)) / HABIT_SPREAD_TICKS) ** 2 / 2);

  let pace = first;
  for (let round = 0; round < ROUNDS && laps.length > 0; round++) {
    pace = leastBy(
      PACES_TRIED.map((share) => share * first),
      (each) => costOf(laps, each),
    );
    for (const kind of KINDS) {
      const own = laps.filter((lap) => lap.kind === kind || lap.visit?.kind === kind);
      reactions.set(
        kind,
        leastBy(REACTIONS_TRIED, (ticks) => (reactions.set(kind, ticks), costOf(own, pace))),
      );
    }
  }
  return { pace, reactions, cost: costOf(laps, pace) };
}

/** The one pace and the reactions that explain the laps best. Pauses and changes of mind count for little. */
export function fitPace(laps: readonly Lap[]): PaceFit {
  const some = laps.filter((_, index) => index % Math.ceil(laps.length / LAPS_COMPARED) === 0);
  return leastBy(
    HABITS.map((habit) => fitFrom(habit, some)),
    ({ cost }) => cost,
  );
}

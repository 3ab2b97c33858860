import { lengthOf, LONG_LAP_TICKS, secondsOf, usualSpread, type Lap, type Reactions } from './laps.js';

/** Servers were meant to run at 50 ticks a second, and were often turned up. */
const NOMINAL_PACE = 50;
const USUAL_PACE = 95;
/** A team acts as it arrives in the middle of a room, 20 ticks on in a stock one; as it enters; or after thought. */
const HABITS = [
  { room: 26, hall: 6, spread: 10, surprise: 0 },
  { room: 2, hall: 2, spread: 10, surprise: 0 },
  { room: 120, hall: 100, spread: 40, surprise: 4 },
] as const;
/** A reaction that is longer than this is thought, which varies by this share of its length. */
const THOUGHT = { fromTicks: 50, share: 0.4 };
const KINDS = ['goTo', 'goToBlock', 'pickUp', 'putDown', 'hall'];
/** How often a lap ends on time, after a pause, and too soon. Doors do not think, and a `goTo` may cut in. */
const SHARES = {
  collided: { onTime: 0.93, late: 0.03, early: 0.04 },
  moving: { onTime: 0.5, late: 0.3, early: 0.2 },
  handling: { onTime: 0.67, late: 0.3, early: 0.03 },
};
const USUAL_PAUSE_SECONDS = 2;
/** After a lap that took less than this share of its time, the next may take any time up to a few seconds. */
const [CUT_SHORT_SHARE, ANY_LAP_SECONDS] = [0.75, 4];
const REACTIONS_TRIED = Array.from({ length: 45 }, (_, index) => 2 * index + 12 * Math.max(0, index - 30));
const PACES_TRIED = Array.from({ length: 41 }, (_, index) => 0.9 + index / 200);
const ROUNDS = 3;
const LAPS_COMPARED = 200;

const sum = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))] as T;
}

/** Anything from half the usual pace to twice it is ordinary. Beyond that it takes several laps to show. */
function surpriseAtPace(pace: number): number {
  const doublings = Math.log2(pace / USUAL_PACE);
  return Math.min(doublings ** 4, 8 + doublings ** 2);
}

/** How unlikely the lap's time is. Densities are by the second, so that different paces can be compared. */
function surpriseAtLap(lap: Lap, pace: number, reactions: Reactions): number {
  const { kind, ticks, doubt, presumes } = lap;
  if (presumes && secondsOf(presumes) * pace < CUT_SHORT_SHARE * presumes.ticks)
    return Math.log(ANY_LAP_SECONDS);
  const shares =
    SHARES[
      kind === 'collided' ? kind : (kind === 'goTo' && !lap.isSure) || kind === 'hall' ? 'moving' : 'handling'
    ];
  const thought = Math.max(0, (reactions.get(kind) ?? 0) - THOUGHT.fromTicks);
  const due = lengthOf(lap, pace, reactions) / pace;
  const [miss, spread] = [secondsOf(lap) - due, (usualSpread(ticks, doubt) + THOUGHT.share * thought) / pace];
  // Student's t with three degrees of freedom.
  const onTime = 0.37 / spread / (1 + (miss / spread) ** 2 / 3) ** 2;
  const offTime =
    miss > 0
      ? shares.late / USUAL_PAUSE_SECONDS / (1 + miss / USUAL_PAUSE_SECONDS) ** 2
      : shares.early / Math.max(1, due);
  return -Math.log(shares.onTime * onTime + offTime);
}

/** A short lap says more of the robot's habits than of the pace, however often it is repeated. */
const sayOnPace = ({ ticks, kind }: Lap): number =>
  kind === 'collided' ? 1 : Math.min(1, ticks / LONG_LAP_TICKS) ** 2;

export interface PaceFit {
  /** In ticks a second. */
  readonly pace: number;
  readonly reactions: Reactions;
}

function fitFrom(habit: (typeof HABITS)[number], laps: readonly Lap[]): PaceFit & { readonly cost: number } {
  const usual = (kind: string): number => (kind === 'hall' ? habit.hall : habit.room);
  const reactions = new Map(KINDS.map((kind) => [kind, usual(kind)]));
  const costOf = (some: readonly Lap[], pace: number, weightOf: (lap: Lap) => number = () => 1): number =>
    sum(some, (lap) => weightOf(lap) * surpriseAtLap(lap, pace, reactions)) +
    sum(KINDS, (kind) => (((reactions.get(kind) ?? 0) - usual(kind)) / habit.spread) ** 2 / 2) +
    habit.surprise +
    surpriseAtPace(pace);
  const bestOf = (paces: readonly number[]): number =>
    leastBy(paces, (pace) => costOf(laps, pace, sayOnPace));
  if (laps.length === 0) return { pace: NOMINAL_PACE, reactions, cost: 0 };

  const ofEachLap = laps.map((lap) => lengthOf(lap, USUAL_PACE, reactions) / secondsOf(lap));
  const first = bestOf([NOMINAL_PACE, ...ofEachLap.filter((each) => each > 0)]);
  let pace = first;
  for (let round = 0; round < ROUNDS; round++) {
    pace = bestOf(PACES_TRIED.map((share) => share * first));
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

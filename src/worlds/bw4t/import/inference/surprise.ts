/**
 * How unlikely each turn of a story is, as the natural logarithm of its odds: 2.3 is one in ten. The story with
 * the least sum is re-enacted. Nothing is ruled out, so that some story is left for any record.
 */
export const SURPRISE = {
  /** A `goTo` or `putDown` on the way to somewhere else: at once after news, or out of the blue. */
  changeOfMind: { atOnce: 1, unprompted: 5 },
  /** A new `goTo` on the way to a hall, where agents go for want of anything better. */
  leavesHallTrip: 1.5,
  /** Reporting on a room from outside it, and leaving a new room unreported in a team that reports. */
  report: { fromOutside: 4, missing: 3 },
  /** Of two equal routes, the one that our robots do not take. */
  otherRoute: 1,
  /** The most that a time costs. It is less than reaching for a block from afar: deeds count for more than clocks. */
  anyTime: 9,
  /** The most that lateness costs in the first line from a room, and what more if it was no pause that caused it. */
  pause: 3,
  delayedOnTheWay: 0.5,
  /** A robot that a door stopped though the record, which tells collisions, has no line for it. */
  unrecordedCollision: 8,
  /** Stopped at a door of a room that nobody is in. */
  stoppedByNobody: 5,
  /** Stopped away from any door: the first time, and once robots are known to bump. */
  bump: { first: 8, later: 2 },
  /** Being in a room where another robot is about to reach for a block. It only ranks stories that are unfinished. */
  inTheWay: 6,
  /** A collision that is logged just after the `goTo` that followed it. */
  lateLine: 4,

  /** Reaching for a block from outside its room: at its door, or from afar. */
  notInRoom: { atDoor: 6, afar: 10 },
  /** A `goToBlock` that leads into another room, in the newer format. */
  goesToAnyBlock: 11,
  /** Reaching for a block that is no longer there. An agent goes to one from memory, but picks up what it sees. */
  blockGone: { goToBlock: 3, pickUp: 5 },
  /** A `pickUp` that misses: after a `goToBlock`, without one, and of a block that was missed before. */
  miss: { approached: 7, direct: 2.5, again: 1 },
  gripperFull: 4,
  /** Paid once for each gripper beyond the first. */
  anotherGripper: 6,
  /** A `pickUp` with no id and no `goToBlock` before it takes one block or another. */
  unnamedBlock: 1,

  /** A `putDown` by a robot that has no reason to think that it holds a block. */
  emptyHanded: 2.5,
  /** Bringing a colour that is not due, or thinking so. */
  wrongColor: 2.5,
  /** Putting a block down in the hall that the robot went to, and on the step out of a room. */
  discard: { there: 1, onLeaving: 4 },
  /** Putting a block down in the last steps to the drop zone's door, where that is open. */
  overThreshold: 7,

  /** A finished game with too few drops left to win it. */
  cannotWin: 60,
  /** For each `putDown` after the win, in a format that has no finish line. */
  dropAfterWin: 2,
} as const;

/** A time that is more surprising than this does not fit. */
export const REMARKABLE = 3;

/**
 * For a moment that is `ticks` later than it should be. The tails are long, and longer for lateness: a server
 * stalls now and then, but it never leaps ahead.
 */
export function surpriseAtTime(ticks: number, spread: number): number {
  const freedom = ticks > 0 ? 2 : 4;
  return Math.min(SURPRISE.anyTime, ((freedom + 1) / 2) * Math.log1p((ticks / spread) ** 2 / freedom));
}

/** An answer to news comes within about this time. */
const ANSWER_SECONDS = 0.02;

/** For a change of mind, so many seconds after the last thing that the robot may be answering. */
export function surpriseAtChange(quiet: number): number {
  const { atOnce, unprompted } = SURPRISE.changeOfMind;
  return Math.min(unprompted, atOnce + Math.log1p(quiet / ANSWER_SECONDS));
}

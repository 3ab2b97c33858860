/** The time of a trip: from its `goTo` to the robot's first line after it got there. */
export interface Lap {
  /** In the record's seconds. */
  readonly from: number;
  readonly to: number;
  /** The ticks that it takes to the room's door, or to the middle of a hall. */
  readonly ticks: number;
  /** How far off `ticks` may be, because the start is not known exactly. */
  readonly doubt: number;
  /** The name of the action that ended it, or `collided`; `hall` for a trip to a hall. */
  readonly kind: string;
  /** For a trip out of a room that the robot had just entered. `ticks` then counts from the middle of it. */
  readonly visit?: Visit | undefined;
  /** Whether something else shows that the robot got there, though a `goTo` ended the lap. */
  readonly isSure?: boolean | undefined;
  /** The lap that is presumed to have come to its end, for this one to begin there. */
  readonly presumes?: Lap | undefined;
}

/** A robot that turns round in a doorway still goes by way of the room's middle, so one lap bears on the next. */
export interface Visit {
  /** The kind and the second of its first line from the room. */
  readonly kind: string;
  readonly seconds: number;
  /** The ticks from the door to the middle. */
  readonly depth: number;
}

/** By kind of lap: how many ticks after reaching the door, or the middle of the hall, the robot's next line comes. */
export type Reactions = ReadonlyMap<string, number>;

/** A shorter lap is mostly reaction. */
export const LONG_LAP_TICKS = 100;

export const secondsOf = ({ from, to }: Lap): number => to - from;

/** The ticks that the lap should have taken. */
export function lengthOf({ ticks, kind, visit, from }: Lap, pace: number, reactions: Reactions): number {
  const inside = visit ? (reactions.get(visit.kind) ?? 0) + (from - visit.seconds) * pace : 0;
  return ticks + (reactions.get(kind) ?? 0) + Math.max(0, (visit?.depth ?? 0) - inside);
}

/** Before the laps say otherwise, a time is taken to be off by this many ticks and this share of its length. */
const [NOISE_TICKS, NOISE_SHARE] = [3, 0.02];

export const usualSpread = (ticks: number, doubt: number): number =>
  Math.sqrt(NOISE_TICKS ** 2 + (NOISE_SHARE * ticks) ** 2 + doubt ** 2);

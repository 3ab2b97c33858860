import { fitPace } from './fit-pace.js';
import { lengthOf, LONG_LAP_TICKS, secondsOf, usualSpread, type Lap, type Reactions } from './laps.js';

/** How long after reaching a door a robot's next line comes, in ticks. */
export interface Reaction {
  readonly ticks: number;
  /** What the habit varies by, beyond the noise of all times. */
  readonly spread: number;
}

const USUAL_REACTION_SPREAD = 8;
/** A lap within this share of its due length, and this many ticks, had no pause in it. */
const [UNBROKEN_SHARE, UNBROKEN_TICKS] = [0.15, 20];
/** The pace at a moment is judged by this many laps to either side: a few, or more where many robots play. */
const NEIGHBOURS = { least: 4, most: 50, ticks: 800 };

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

/** Turns the record's seconds into ticks. The pace drifts with the server's load, so it is followed along the game. */
export class Pace {
  /** Over the whole game. */
  readonly ticksPerSecond: number;
  /** How many laps agree with it. */
  readonly laps: number;
  private readonly reactions: Reactions;
  private readonly spreads = new Map<string, number>();
  /** The pace from each of these moments on. */
  private readonly stretches: { seconds: number; tick: number; pace: number }[] = [];
  private readonly noise: number;

  constructor(all: readonly Lap[]) {
    const timed = all.filter((lap) => secondsOf(lap) > 0);
    ({ pace: this.ticksPerSecond, reactions: this.reactions } = fitPace(timed));
    const laps = timed
      .filter((lap) => Math.abs(this.missOf(lap)) < UNBROKEN_SHARE * lap.ticks + UNBROKEN_TICKS)
      .sort((a, b) => a.from + a.to - b.from - b.to);
    this.laps = laps.length;
    const isLong = ({ ticks }: Lap): boolean => ticks >= LONG_LAP_TICKS;
    // Where most laps have a pause in them, the rest have short ones, which would pass for a slower server.
    if (laps.filter(isLong).length > timed.filter(isLong).length / 2) this.followDrift(laps.filter(isLong));
    const misses = laps.map((lap) => Math.abs(this.missOf(lap)) / usualSpread(lap.ticks, lap.doubt));
    // For a normal error, the median miss is two thirds of the spread.
    this.noise = Math.max(0.6, 1.5 * median([...misses, 0.7, 0.7]));
    for (const kind of this.reactions.keys()) {
      const own = laps.filter((lap) => lap.kind === kind).map((lap) => Math.abs(this.missOf(lap)));
      this.spreads.set(kind, median([...own, USUAL_REACTION_SPREAD]));
    }
  }

  tickAt(seconds: number): number {
    let [low, high] = [0, this.stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.stretches[middle]?.seconds ?? 0) <= seconds) low = middle;
      else high = middle - 1;
    }
    const from = this.stretches[low] ?? { seconds: 0, tick: 0, pace: this.ticksPerSecond };
    return from.tick + (seconds - from.seconds) * from.pace;
  }

  /** By how many ticks a trip of this length is usually off. With few laps, the pace itself is in doubt. */
  spread(ticks: number, doubt: number): number {
    const share = this.laps === 0 ? 1 : 0.08 / this.laps;
    return Math.sqrt((this.noise * usualSpread(ticks, 0)) ** 2 + doubt ** 2 + (share * ticks) ** 2);
  }

  reaction(kind: string): Reaction {
    return { ticks: this.reactions.get(kind) ?? 0, spread: this.spreads.get(kind) ?? USUAL_REACTION_SPREAD };
  }

  private missOf(lap: Lap): number {
    return this.tickAt(lap.to) - this.tickAt(lap.from) - lengthOf(lap, this.ticksPerSecond, this.reactions);
  }

  /** Around each lap, the pace is the median of its neighbours'. */
  private followDrift(laps: readonly Lap[]): void {
    const paces = laps.map((lap) => lengthOf(lap, this.ticksPerSecond, this.reactions) / secondsOf(lap));
    const ticks = ((laps.at(-1)?.to ?? 0) - (laps[0]?.from ?? 0)) * this.ticksPerSecond;
    const usual = Math.round((laps.length * NEIGHBOURS.ticks) / ticks);
    const reach = Math.max(NEIGHBOURS.least, Math.min(NEIGHBOURS.most, usual));
    for (const [index, lap] of laps.entries()) {
      const near = paces.slice(Math.max(0, index - reach), index + reach + 1);
      const before = laps[index - 1];
      const seconds = before ? (before.from + before.to + lap.from + lap.to) / 4 : 0;
      const pace = median([...near, this.ticksPerSecond]);
      this.stretches.push({ seconds, tick: this.tickAt(seconds), pace });
    }
  }
}

import type { Setup } from '../../setup/setup.js';
import type { ServerLog } from '../server-log.js';
import { Pace } from './pace.js';
import { Reports } from './reports.js';
import { roughLaps } from './rough-laps.js';
import { Search, type Candidate } from './search.js';
import type { Breadth } from './shortlist.js';
import { pastOf, type Beat } from './story.js';

const SINGLE: Breadth = { fates: { count: 1, margin: 0 }, whereabouts: { count: 1, margin: 10 } };
const HASTY: Breadth = { fates: { count: 2, margin: 8 }, whereabouts: { count: 3, margin: 10 } };
const NARROW: Breadth = { fates: { count: 4, margin: 8 }, whereabouts: { count: 8, margin: 10 } };
const USUAL: Breadth = { fates: { count: 16, margin: 12 }, whereabouts: { count: 12, margin: 10 } };
const WIDE: Breadth = { fates: { count: 100, margin: 30 }, whereabouts: { count: 16, margin: 12 } };

/**
 * The work grows with the lines times the square of the robots, so a larger record gets less of it: fewer searches
 * to settle the pace, and narrower ones for the story, each made only if the one before missed the record's ending.
 */
const EFFORTS = [
  { upTo: 30_000, forPace: [HASTY, NARROW, NARROW], forStory: [USUAL, WIDE] },
  { upTo: 300_000, forPace: [HASTY, HASTY], forStory: [NARROW, USUAL] },
  { upTo: 3_000_000, forPace: [SINGLE], forStory: [HASTY] },
] as const;
const LEAST_EFFORT = { forPace: [], forStory: [SINGLE] } as const;
/** A pace that a search changes by less than this share is settled. */
const SETTLED_SHARE = 0.01;

/** The likeliest course of the recorded game. */
export interface Inference {
  readonly beats: readonly Beat[];
  readonly pace: Pace;
  /** By robot. */
  readonly grippers: ReadonlyMap<string, number>;
  /** When play stopped. */
  readonly lastTick: number;
  readonly endsAsRecorded: boolean;
}

/** The pace says what happened and that says what the pace was, so each is worked out from the other in turn. */
export function infer(log: ServerLog, setup: Setup): Inference {
  const reports = new Reports(log, setup);
  const search = (pace: Pace, breadth: Breadth): Candidate =>
    new Search({ log, setup, pace, reports }, breadth).best();
  const size =
    log.entries.filter(({ action }) => action[0] !== 'sendMessage').length * setup.robots.length ** 2;
  const { forPace, forStory } = EFFORTS.find(({ upTo }) => size <= upTo) ?? LEAST_EFFORT;
  let pace = new Pace(roughLaps(log, setup, reports));
  for (const breadth of forPace) {
    const before = pace.ticksPerSecond;
    const { laps } = pastOf(search(pace, breadth).story);
    if (laps.length > 0) pace = new Pace(laps);
    if (Math.abs(pace.ticksPerSecond / before - 1) < SETTLED_SHARE) break;
  }
  const [usual, wider] = forStory;
  let found = search(pace, usual);
  if (found.misfit > 0 && wider) found = search(pace, wider);
  // The last steps at doors are told after the winning drop, and some fall in its very tick.
  const isWin = (beat: Beat): number => Number(beat.type === 'acts' && beat.entry === found.winningDrop);
  const beats = pastOf(found.story).beats.sort((a, b) => isWin(a) - isWin(b));
  const grippers = new Map(found.story.figures.map(({ name, grippers }) => [name, grippers]));
  return { beats, pace, grippers, lastTick: pace.tickAt(log.seconds), endsAsRecorded: found.misfit === 0 };
}

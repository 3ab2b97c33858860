import type { Term } from '../../../../kernel/term.js';
import type { Setup } from '../../setup/setup.js';
import type { Zone } from '../../space/zone.js';
import type { Doorway } from './course.js';
import { startingFigures, type Figure } from './figure.js';
import type { Lap } from './laps.js';
import type { Pace } from './pace.js';
import type { Reports } from './reports.js';
import type { Entry, ServerLog } from '../server-log.js';

/** A robot goes through a doorway, or is turned away at it. */
export interface DoorBeat {
  readonly type: 'passes' | 'turnedAway';
  readonly robot: string;
  readonly tick: number;
  readonly doorway: Doorway;
  readonly goal: Term;
  readonly assumed: string | undefined;
}

/** A robot stops where no holder of a room explains it. */
export interface StopBeat {
  readonly type: 'stops';
  readonly robot: string;
  readonly tick: number;
  readonly assumed: string;
}

/** A recorded action, and what came of it. */
export interface ActionBeat {
  readonly type: 'acts';
  readonly robot: string;
  readonly tick: number;
  readonly entry: Entry;
  /** The block that a `pickUp` took. */
  readonly takes?: number;
  /** A `pickUp` that our rules would allow, and that failed. */
  readonly misses?: true;
  /** For a `putDown` outside any room, whether the robot overlapped the drop zone. */
  readonly isAtDoor?: boolean;
  readonly assumed?: string;
}

export type Beat = DoorBeat | StopBeat | ActionBeat;

interface Trail {
  readonly beat: Beat | undefined;
  readonly lap: Lap | undefined;
  readonly earlier: Trail | undefined;
}

/** One way in which the record so far may have come about. Stories share their past, so none is ever changed. */
export interface Story {
  readonly surprise: number;
  readonly figures: readonly Figure[];
  /** For each place with a door, the tick of the last beat there. */
  readonly usedAt: ReadonlyMap<Zone, number>;
  /** The blocks that left their first room: where they lie now, or null. */
  readonly moved: ReadonlyMap<number, string | null>;
  /** The blocks that a `pickUp` has missed. */
  readonly missed: readonly number[];
  readonly sequenceIndex: number;
  /** Equal for stories in which the same has happened to the blocks. */
  readonly fate: number;
  readonly hasBumped: boolean;
  /** Whether a repeated `goTo` begins anew, as on the Java server, or lets the trip go on, as here. */
  readonly restarts: boolean;
  readonly trail: Trail | undefined;
}

/** What all stories of one record have in common. */
export interface Givens {
  readonly log: ServerLog;
  readonly setup: Setup;
  readonly pace: Pace;
  readonly reports: Reports;
}

export function opening(setup: Setup, restarts: boolean): Story {
  return {
    surprise: 0,
    figures: startingFigures(setup),
    usedAt: new Map(),
    moved: new Map(),
    missed: [],
    sequenceIndex: 0,
    fate: 0,
    hasBumped: false,
    restarts,
    trail: undefined,
  };
}

/** The story one step on, with `figure` in place of its namesake. A spread would be many times slower. */
export const told = (story: Story, figure: Figure, surprise: number, beat?: Beat, lap?: Lap): Story => ({
  surprise: story.surprise + surprise,
  figures: story.figures.map((each) => (each.name === figure.name ? figure : each)),
  usedAt: story.usedAt,
  moved: story.moved,
  missed: story.missed,
  sequenceIndex: story.sequenceIndex,
  fate: story.fate,
  hasBumped: story.hasBumped,
  restarts: story.restarts,
  trail: beat || lap ? { beat, lap, earlier: story.trail } : story.trail,
});

export function pastOf({ trail }: Story): { beats: Beat[]; laps: Lap[] } {
  const [beats, laps]: [Beat[], Lap[]] = [[], []];
  for (let step = trail; step; step = step.earlier) {
    if (step.beat) beats.push(step.beat);
    if (step.lap) laps.push(step.lap);
  }
  // A step at a door is told only when it matters, which may be long after it was taken.
  return { beats: beats.reverse().sort((a, b) => a.tick - b.tick), laps: laps.reverse() };
}

export const figureIn = ({ figures }: Story, robot: string): Figure =>
  figures.find(({ name }) => name === robot) as Figure;

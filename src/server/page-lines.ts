// What the play server and its own pages say to each other. A program in a seat gets none of it.
import type { Point } from '../kernel/plane.js';
import type { Outcome } from '../log/event.js';
import type { Color } from '../worlds/bw4t/colors.js';
import type { SeenColor, TravelState } from '../worlds/bw4t/percepts/vocabulary.js';
import type { RobotPicture } from '../worlds/bw4t/reports/pictures.js';
import type { Zone } from '../worlds/bw4t/space/zone.js';

/** The codes with which the server closes a socket for good. */
export const GAME_OVER = 1000;
export const DISPLACED = 4000;

/** A page hears from the server this often. Either side gives the other up after so many beats of silence. */
export const BEAT_MILLISECONDS = 1000;
export const BEATS_OF_PATIENCE = 5;

export type Presence = 'absent' | 'reading' | 'ready' | 'out';

export interface TableStatus {
  readonly hasBegun: boolean;
  /** Whether time stands still, for whatever reason. */
  readonly isPaused: boolean;
  /** The pause that somebody has asked for: a player, or else the host. */
  readonly hold?: { readonly player?: string };
  readonly speed: number;
  /** Whether the players may. The host always may. */
  readonly mayPause: boolean;
  readonly maySetSpeed: boolean;
  readonly seats: readonly { readonly name: string; readonly presence: Presence }[];
  /** Those whose return the game waits for, and the seconds until it goes on without the first of them. */
  readonly missing: readonly string[];
  readonly secondsLeft?: number;
  readonly outcome?: Outcome;
}

export interface SeenBlock extends Point {
  readonly id: number;
  readonly color: SeenColor;
  readonly room: string;
}

/** What a seat's robot knows of the world. */
export interface Sight {
  readonly self: RobotPicture;
  readonly at: string;
  readonly room?: string;
  readonly state: TravelState;
  readonly sequence: readonly Color[];
  readonly sequenceIndex: number;
  readonly players: readonly string[];
  readonly visited: readonly string[];
  readonly occupied: readonly string[];
  /** As they lay when the robot last looked. */
  readonly blocks: readonly SeenBlock[];
  readonly inReach: readonly number[];
  readonly robots: readonly (Point & { readonly size: number })[];
  readonly epartners: readonly (Point & { readonly name: string; readonly isHeld: boolean })[];
}

/** One line of a seat's diary. Entries are numbered from 0, and one whose fate changes is sent again. */
export type Entry = { readonly number: number; readonly tick: number; readonly text: string } & (
  | { readonly kind: 'heard'; readonly from: string }
  | {
      readonly kind: 'said';
      readonly to: string;
      /** `relayed` is with the assistant, which need not pass it on. */
      readonly fate: 'waiting' | 'relayed' | 'sent' | 'failed';
      readonly reason?: string;
    }
  | { readonly kind: 'success' | 'mishap' | 'news' }
);

/** The first thing that a page is told. The host's has no seat. */
export interface Welcome {
  readonly seat?: {
    readonly name: string;
    readonly zones: readonly Zone[];
    /** The last requests that were accepted, for a page that lost its connection before the answer. */
    readonly accepted: readonly string[];
  };
  readonly instructions?: string;
}

/** A line to a page has only what has changed. */
export interface PageLine {
  readonly welcome?: Welcome;
  readonly status?: TableStatus;
  readonly tick?: number;
  readonly sight?: Sight;
  readonly drops?: { readonly good: number; readonly wrong: number };
  readonly entries?: readonly Entry[];
  /** How many entries at the start are not kept. */
  readonly forgotten?: number;
  /** Why the game can no longer be won. No robot perceives that, so it is for the host alone. */
  readonly whyLost?: string;
  /** To the page's line of this `id`. */
  readonly answer?: { readonly id: string; readonly refusal?: string };
}

/** What a line's `control` may ask. The last two are for the host alone. */
export interface Control {
  readonly isReady?: true;
  readonly isPaused?: boolean;
  readonly speed?: number;
  readonly without?: string;
  readonly end?: true;
}

/** Why no move or message can be made now, if that is so. */
export function whyStill({ outcome, hasBegun, isPaused }: TableStatus): string | undefined {
  if (outcome !== undefined) return 'the game is over';
  if (!hasBegun) return 'the game has not begun';
  return isPaused ? 'the game is paused' : undefined;
}

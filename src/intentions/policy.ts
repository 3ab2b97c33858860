/** An intention that could act now. */
export interface Contender {
  readonly intention: number;
  /** The names from the whole intention down to the primitive act that comes next. */
  readonly acts: readonly string[];
  readonly uses: readonly string[];
  readonly isOngoing: boolean;
}

export interface Contest {
  readonly tick: number;
  /** In the order in which they were intended. */
  readonly contenders: readonly Contender[];
  /** Whether one of them is new since the last contest. */
  readonly hasNewcomer: boolean;
  /** The winners of the SNePS reduction, under the priorities that hold now. */
  ranked(): readonly Contender[];
}

export interface Ruling {
  /** Those that may act. Of two that need one effector, the ongoing one has it, or else the one listed first. */
  readonly top: readonly Contender[];
  /** Stops every ongoing act first, even those on top. */
  readonly stopAll?: boolean;
}

/** Decides which intentions act. It is asked whenever there is more than one. */
export type Policy = (contest: Contest) => Ruling;

export const DEFAULT_POLICY = 'sneps';

export const policies: ReadonlyMap<string, Policy> = new Map<string, Policy>([
  ['sneps', (contest) => ({ top: contest.ranked() })],
  ['stop-all', (contest) => ({ top: contest.ranked(), stopAll: contest.hasNewcomer })],
  ['fifo', ({ contenders }) => ({ top: contenders })],
]);

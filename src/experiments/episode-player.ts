import type { Oversight } from '../launch/lineup.js';
import { SpotCheckedBench } from './bench.js';
import type { ReadyCode } from './code.js';
import type { Design } from './design.js';
import { playEpisode, type Row } from './episode.js';
import { episodePlanner, Refusal, Unfit, type EpisodePlanner } from './plan-episode.js';

/** An experiment, and the code with which it is played here. */
export interface Job {
  readonly design: Design;
  readonly code: ReadyCode;
}

/** `unfit` where another worker might play it, and `failed` where none can. */
export type Refused = { readonly unfit: string } | { readonly failed: string };

/** Plays the episodes of one job, one at a time, in this thread. */
export class EpisodePlayer {
  private readonly bench = new SpotCheckedBench();
  private planner: Promise<EpisodePlanner> | undefined;

  constructor(readonly job: Job) {}

  async play(episode: number, oversight: Oversight = {}): Promise<{ row: Row } | Refused> {
    try {
      return { row: await this.rowOf(episode, oversight) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return error instanceof Unfit ? { unfit: error.message } : { failed: error.message };
    }
  }

  close(): Promise<void> {
    return this.bench.clear();
  }

  private async rowOf(episode: number, oversight: Oversight): Promise<Row> {
    const { bench, job } = this;
    const { plan, checkUnchanged } = await (this.planner ??= episodePlanner(job.design, job.code));
    const playWith = async (more: Oversight): Promise<Row> => {
      const row = await playEpisode(job.design, episode, () => plan(episode, { ...oversight, ...more }));
      checkUnchanged();
      return row;
    };
    const row = await playWith({ bench });
    const { commands, isCheckDue } = bench.review();
    // A fault may be owed to the program's earlier games, so a new process has the last word.
    if (commands.length === 0 || !(isCheckDue || row.error)) return row;
    const fresh = await playWith({ printer: () => undefined });
    if (fresh.hash === row.hash || row.error) return fresh;
    throw new Refusal(
      `"${commands.join('" or "')}" offers to play again, but plays episode ${episode} otherwise than a new process does; reset all its state for each game or drop "playsAgain", and begin again with --force`,
    );
  }
}

import { Worker } from 'node:worker_threads';
import { INLINE_SECONDS } from '../host/agent-inline.js';
import { DEFAULT_TURN_SECONDS, within } from '../host/deadline.js';
import { PACKED } from '../host/package-root.js';
import { newPulse, watchPulse, type Stillness } from '../host/pulse.js';
import { messageOf } from '../input/problem.js';
import type { Job, Refused } from './episode-player.js';
import type { Row } from './episode.js';

export type Order =
  /** Without a job, the last one is over. */
  | { readonly job: Job | undefined }
  | { readonly episodes: readonly { readonly episode: number; readonly isInline: boolean }[] };

export type Report =
  | (({ readonly row: Row } | Refused) & { readonly isSpent: boolean })
  | { readonly printed: string }
  /** The episode has to be played with booths. */
  | { readonly doubt: true }
  | { readonly closed: true };

/** Why a lane has stopped short: a doubt, its thread's death, or a limit that playing again would meet too. */
export type Setback =
  Refused | { readonly doubt: true } | { readonly died: string } | { readonly overdue: string };

/** A user's world or statechart may think for as long as so many turns, and at least for the time of one by default. */
const TURNS_OF_STILLNESS = 12;
const CLOSING_SECONDS = 3;

/** One thread of a sweep, under a watchdog. After anything but plain rows it is spent. */
export class Lane {
  isSpent = false;
  private readonly worker: Worker;
  private readonly pulse = newPulse();
  private job: Job | undefined;
  private hear: ((news: Report | Setback) => void) | undefined;

  constructor() {
    this.worker = new Worker(PACKED, {
      execArgv: [],
      argv: ['lane'],
      workerData: { pulse: this.pulse },
      // Most objects of an episode die young; a larger nursery spares collecting them, which the other cores would pay for.
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    });
    const die = (died: string): void => {
      this.isSpent = true;
      this.hear?.({ died });
    };
    this.worker.on('message', (news: Report) =>
      'printed' in news ? process.stderr.write(news.printed) : this.hear?.(news),
    );
    this.worker.on('error', (error) => die(messageOf(error)));
    this.worker.on('exit', (status) => die(`its thread exited with status ${status}`));
  }

  /** The rows of the first of these episodes, and what kept it from the next. */
  play(
    job: Job,
    episodes: Extract<Order, { episodes: unknown }>['episodes'],
  ): Promise<{ rows: Row[]; setback?: Setback }> {
    if (job !== this.job) this.order({ job });
    this.job = job;
    this.order({ episodes });
    const turnSeconds = Number(job.design.shared.turnTimeout ?? DEFAULT_TURN_SECONDS);
    const limit = Math.max(DEFAULT_TURN_SECONDS, TURNS_OF_STILLNESS * turnSeconds);
    const onStill = ({ seconds, isInAgent, overdue }: Stillness): void => {
      if (isInAgent) return seconds >= INLINE_SECONDS ? this.hear?.({ doubt: true }) : undefined;
      if (overdue !== undefined) this.hear?.({ overdue });
      else if (seconds >= limit)
        this.hear?.({
          overdue: `the game stood still for ${limit} s: its world or rules may loop (see --turn-timeout)`,
        });
    };
    const rows: Row[] = [];
    const watch = watchPulse(this.pulse, onStill);
    return new Promise((resolve) => {
      this.hear = (news) => {
        if ('row' in news && rows.push(news.row) < episodes.length && !news.isSpent) return;
        clearInterval(watch);
        this.hear = undefined;
        this.isSpent ||= !('isSpent' in news) || news.isSpent;
        resolve('row' in news ? { rows } : { rows, setback: news as Setback });
      };
    });
  }

  /** An idle lane first lets its programs end in their own way. */
  async close(): Promise<void> {
    if (!this.isSpent && !this.hear) {
      this.order({ job: undefined });
      await within(CLOSING_SECONDS, new Promise((resolve) => (this.hear = resolve)), () => undefined);
    }
    this.isSpent = true;
    this.hear?.({ died: 'the sweep was stopped' });
    await within(CLOSING_SECONDS, this.worker.terminate(), () => 0);
  }

  private order(order: Order): void {
    this.worker.postMessage(order);
  }
}

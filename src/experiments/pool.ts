import { availableParallelism } from 'node:os';
import { setImmediate as nextTurnOfTheLoop } from 'node:timers/promises';
import { InputError } from '../input/problem.js';
import type { ReadyCode } from './code.js';
import { episodeOf } from './design.js';
import { EpisodePlayer, type Job, type Refused } from './episode-player.js';
import { failedRow, type Row } from './episode.js';
import { Lane } from './lane.js';

const MAX_THREADS = 256;

/** The rows of a batch's first episodes; of all, unless the next was refused or the pool was closed. */
export type BatchResult = { readonly rows: readonly Row[] } & Partial<Record<'unfit' | 'failed', string>>;

export interface Pool {
  readonly threads: number;
  /** At most `threads` calls at a time. */
  play(job: Job, episodes: readonly number[]): Promise<BatchResult>;
  close(): Promise<void>;
}

const refused = (rows: readonly Row[], why: Refused): BatchResult =>
  'unfit' in why ? { rows, unfit: why.unfit } : { rows, failed: why.failed };

function inThisThread(): Pool {
  let player: EpisodePlayer | undefined;
  let isClosed = false;
  return {
    threads: 1,
    async play(job, episodes) {
      if (player?.job !== job) {
        await player?.close();
        player = new EpisodePlayer(job);
      }
      const rows: Row[] = [];
      for (const episode of episodes) {
        await nextTurnOfTheLoop();
        if (isClosed) break;
        const result = await player.play(episode);
        if (!('row' in result)) return refused(rows, result);
        rows.push(result.row);
      }
      return { rows };
    },
    close: async () => ((isClosed = true), player?.close()),
  };
}

function inLanes(threads: number): Pool {
  const [all, idle] = [new Set<Lane>(), [] as Lane[]];
  /** For each job, the agents that are no longer played inline. */
  const doubted = new WeakMap<Job, Set<string>>();
  let isClosed = false;
  return {
    threads,
    async play(job, episodes) {
      const apart = doubted.get(job) ?? new Set();
      doubted.set(job, apart);
      const agentOf = (episode: number): string => {
        const { agent, policy, rules } = episodeOf(job.design, episode).options;
        return JSON.stringify([agent, policy, rules]);
      };
      const rows: Row[] = [];
      while (rows.length < episodes.length && !isClosed) {
        const lane = idle.pop() ?? new Lane();
        all.add(lane);
        const left = episodes
          .slice(rows.length)
          .map((episode) => ({ episode, isInline: !apart.has(agentOf(episode)) }));
        const { rows: played, setback } = lane.isSpent ? { rows: [] } : await lane.play(job, left);
        rows.push(...played);
        if (lane.isSpent) await lane.close().then(() => all.delete(lane));
        else idle.push(lane);
        const next = left[played.length];
        if (!setback || !next || isClosed) continue;
        if ('unfit' in setback || 'failed' in setback) return refused(rows, setback);
        if ('overdue' in setback) rows.push(failedRow(job.design, next.episode, setback.overdue));
        else if ('died' in setback && !next.isInline)
          rows.push(failedRow(job.design, next.episode, setback.died));
        else apart.add(agentOf(next.episode));
      }
      return { rows };
    },
    async close() {
      isClosed = true;
      await Promise.all([...all].map((lane) => lane.close()));
    },
  };
}

export function openPool({ worlds }: ReadyCode, threads = availableParallelism()): Pool {
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS)
    throw new InputError(`--workers: give a number from 1 to ${MAX_THREADS}`);
  // A value's functions cannot be sent to another thread.
  return worlds.some((own) => 'value' in own) ? inThisThread() : inLanes(threads);
}

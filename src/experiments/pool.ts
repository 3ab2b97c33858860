import { availableParallelism } from 'node:os';
import { setImmediate as nextTurnOfTheLoop } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input/problem.js';
import { inPackage } from '../host/package-root.js';
import playBatch, { type Batch, type BatchResult } from './batch.js';
import type { ReadyCode } from './design.js';
import { failedRow } from './episode.js';

const MAX_THREADS = 256;

export interface Pool {
  readonly threads: number;
  play(batch: Batch): Promise<BatchResult>;
  close(): Promise<void>;
}

function inThisThread(): Pool {
  let playing: Promise<unknown> = Promise.resolve();
  return {
    threads: 1,
    play(batch) {
      const result = playing.then(() => nextTurnOfTheLoop()).then(() => playBatch(batch));
      playing = result.catch(() => undefined);
      return result;
    },
    close: () => playing.then(() => undefined),
  };
}

export async function openPool({ worlds }: ReadyCode, threads = availableParallelism()): Promise<Pool> {
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS)
    throw new InputError(`--workers: give a number from 1 to ${MAX_THREADS}`);
  // A value's functions cannot be sent to another thread.
  if (worlds.some((own) => 'value' in own)) return inThisThread();
  const { Piscina } = await import('piscina');
  const piscina = new Piscina<Batch, BatchResult>({
    filename: pathToFileURL(inPackage('dist/src/experiments/batch.js')).href,
    minThreads: threads,
    maxThreads: threads,
    // A thread must go on serving its agents' processes between batches.
    atomics: 'disabled',
    execArgv: [],
    // Most objects of an episode die young; a larger nursery spares collecting them, which the other cores would pay for.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
  });
  let isClosed = false;
  const play = async (batch: Batch): Promise<BatchResult> => {
    try {
      return await piscina.run(batch);
    } catch (error) {
      if (isClosed) throw error;
      if (batch.episodes.length === 1)
        return { rows: batch.episodes.map((episode) => failedRow(batch.design, episode, error)) };
      // The thread died. One at a time, the episodes show which of them it died of.
      const results = await Promise.all(
        batch.episodes.map((episode) => play({ ...batch, episodes: [episode] })),
      );
      return (
        results.find((result) => 'unfit' in result) ?? {
          rows: results.flatMap((result) => ('rows' in result ? result.rows : [])),
        }
      );
    }
  };
  return { threads, play, close: () => ((isClosed = true), piscina.destroy()) };
}

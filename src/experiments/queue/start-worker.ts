import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../../host/deadline.js';
import { InputError, messageOf } from '../../input/problem.js';
import { readyCode, type Code } from '../code.js';
import { designSchema } from '../design.js';
import type { Job } from '../episode-player.js';
import { thisRelease } from '../fingerprint.js';
import { openPool, type BatchResult } from '../pool.js';
import { connect, keysOf, LEASE_SECONDS, QUEUE, type Offer } from './redis.js';

export interface WorkerOptions extends Code {
  readonly queue: string;
  readonly workers?: number;
  readonly onWarning?: (warning: string) => void;
}

const SWEEPS_KEPT = 8;
/** A worker that hands batches back as fast as it can would keep them from the others. */
const HAND_BACK_MILLISECONDS = 200;
/** A batch that is not refused within this time is being played. */
const PLAYED_AFTER_MILLISECONDS = 5000;
const CLOSING_SECONDS = 2;

/** The job, or why it cannot be played here. The code is read anew for each sweep. */
function jobOf(text: string, given: Code): Job | string {
  const { data: design } = designSchema.safeParse(JSON.parse(text));
  if (design?.release !== thisRelease())
    return `the sweep has ${design?.release === undefined ? 'another release' : `release ${design.release}`} of bw4t-kernel, and the worker has ${thisRelease()}`;
  try {
    return { design, code: readyCode(given) };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Plays batches from a Redis queue until it is closed. It runs no user's code but what it is given here. */
export async function startWorker({
  queue,
  workers,
  onWarning,
  ...given
}: WorkerOptions): Promise<{ threads: number; close(): Promise<void> }> {
  const [pool, release] = [openPool(readyCode(given), workers), thisRelease()];
  const client = await connect(queue, 'waits');
  const { Worker } = await import('bullmq');
  const jobs = new Map<string, Job | string>();
  let lastWarning = '';
  const warn = (warning: string): void =>
    void (warning === lastWarning || onWarning?.((lastWarning = warning)));

  const play = async ({ id, episodes, batch }: Offer): Promise<void> => {
    const keys = keysOf(id);
    const text = await client.get(keys.design);
    if (text === null) return;
    const job = jobs.get(id) ?? jobOf(text, given);
    if (jobs.size > SWEEPS_KEPT) jobs.clear();
    jobs.set(id, job);
    const showPlayed = (): void =>
      void client.set(keys.played, 1, 'EX', LEASE_SECONDS).catch(() => undefined);
    const showing = setInterval(showPlayed, PLAYED_AFTER_MILLISECONDS);
    const playing: Promise<BatchResult> =
      typeof job === 'string' ? Promise.resolve({ rows: [], unfit: job }) : pool.play(job, episodes);
    const result = await playing.finally(() => clearInterval(showing));
    if (result.unfit !== undefined) {
      warn(`handing batches back: ${result.unfit}`);
      await sleep(HAND_BACK_MILLISECONDS);
    }
    // A sweep of an earlier release would read `rows` and miss the refusal.
    const answer = JSON.stringify({
      ...result,
      rows: result.rows.length > 0 ? result.rows : undefined,
      release,
      batch,
    });
    if (result.rows.length > 0 || (result.unfit ?? result.failed) !== undefined)
      await client.multi().rpush(keys.results, answer).expire(keys.results, LEASE_SECONDS).exec();
  };
  // The episodes run in the pool, so this thread is free to renew a short lock, and a dead worker's jobs soon go to others.
  const worker = new Worker<Offer>(QUEUE, (job) => play(job.data), {
    connection: client,
    concurrency: pool.threads,
    lockDuration: 5000,
    stalledInterval: 2000,
    runRetryDelay: 1000,
  });
  worker.on('error', (error) => warn(`Redis: ${messageOf(error)}; trying again`));
  return {
    threads: pool.threads,
    async close() {
      await within(CLOSING_SECONDS, worker.close(true), () => undefined);
      await pool.close();
      client.disconnect();
    },
  };
}

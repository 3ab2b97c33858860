import { messageOf } from '../../input/problem.js';
import type { BatchResult } from '../batch.js';
import { designSchema, readyCode, type Code } from '../design.js';
import { fingerprint } from '../fingerprint.js';
import { openPool } from '../pool.js';
import { connect, keysOf, LEASE_SECONDS, QUEUE, type Job } from './redis.js';

export interface WorkerOptions extends Code {
  readonly queue: string;
  readonly workers?: number;
  readonly onWarning?: (warning: string) => void;
}

/** Plays batches from a Redis queue until it is closed. It runs no user's code but what it is given here. */
export async function startWorker({
  queue,
  workers,
  onWarning,
  ...given
}: WorkerOptions): Promise<{ threads: number; close(): Promise<void> }> {
  const code = readyCode(given);
  [...(code.agent ?? []), ...(code.policy ?? []), ...(code.rules ?? [])].forEach(fingerprint);
  const client = await connect(queue, true);
  const pool = await openPool(code, workers).catch((error: unknown) => {
    client.disconnect();
    throw error;
  });
  const { Worker } = await import('bullmq');

  const play = async ({ id, episodes }: Job): Promise<void> => {
    const keys = keysOf(id);
    const text = await client.get(keys.design);
    if (text === null) return;
    const design = designSchema.safeParse(JSON.parse(text));
    const result: BatchResult = design.success
      ? await pool.play({ design: design.data, episodes, code })
      : { unfit: 'the experiment is of a format that this bw4t-kernel does not know' };
    const sent = 'unfit' in result ? { unfit: `a worker cannot play it: ${result.unfit}` } : result;
    await client.multi().rpush(keys.results, JSON.stringify(sent)).expire(keys.results, LEASE_SECONDS).exec();
  };
  // The episodes run in the pool, so this thread is free to renew a short lock, and a dead worker's jobs soon go to others.
  const worker = new Worker<Job>(QUEUE, (job) => play(job.data), {
    connection: client,
    concurrency: pool.threads + 1,
    lockDuration: 5000,
    stalledInterval: 2000,
  });
  let lastWarning = '';
  worker.on('error', (error) => {
    if (lastWarning !== messageOf(error))
      onWarning?.(`Redis: ${(lastWarning = messageOf(error))}; trying again`);
  });
  return {
    threads: pool.threads,
    async close() {
      await worker.close(true);
      await pool.close();
      client.disconnect();
    },
  };
}

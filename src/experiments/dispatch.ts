import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { BatchResult } from './batch.js';
import type { Design, ReadyCode } from './design.js';
import { openPool } from './pool.js';
import { connect, keysOf, LEASE_SECONDS, promptly, QUEUE, type Job } from './queue/redis.js';
import { rowSchema } from './store.js';

/** The episodes that are left, and where their results go. */
export interface Sweep {
  readonly design: Design;
  readonly batches: readonly (readonly number[])[];
  readonly signal: AbortSignal | undefined;
  has(episode: number): boolean;
  take(result: BatchResult): void;
}

export async function playHere(
  { design, batches, signal, ...sweep }: Sweep,
  code: ReadyCode,
  threads: number | undefined,
): Promise<void> {
  const pool = await openPool(code, threads);
  const stop = (): void => void pool.close();
  signal?.addEventListener('abort', stop);
  const left = batches.values();
  const work = async (): Promise<void> => {
    for (const episodes of left)
      if (!signal?.aborted) sweep.take(await pool.play({ design, episodes, code }));
  };
  try {
    // Two at a time for each thread, so that none waits for its next batch.
    await Promise.all(Array.from({ length: 2 * pool.threads }, work));
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}

const JOBS_OUT = 200;
const OFFER_MILLISECONDS = 3000;
const resultSchema = z.union([z.object({ rows: z.array(rowSchema) }), z.object({ unfit: z.string() })]);

/**
 * Offers each batch until its rows are in. A job's id makes a second offer harmless, and the store takes each
 * row once, so no death of a worker, or of this process, can lose or double one.
 */
export async function playOnQueue(
  { design, batches, signal, ...sweep }: Sweep,
  url: string,
  onWarning?: (warning: string) => void,
): Promise<void> {
  const client = await connect(url, false);
  const { Queue } = await import('bullmq');
  const queue = new Queue<Job>(QUEUE, { connection: client }).on('error', () => undefined);
  const text = JSON.stringify(design);
  // Its own id, so that two sweeps of one design do not take each other's results.
  const id = randomUUID();
  const keys = keysOf(id);
  const [left, startedAt] = [batches.values(), performance.now()];
  let [out, offeredAt, isHeard] = [[] as (readonly number[])[], startedAt, false];
  const offer = (offered: typeof out): Promise<unknown> =>
    promptly(
      url,
      queue.addBulk(
        offered.map((episodes) => ({
          name: 'batch',
          data: { id, episodes },
          opts: { jobId: `${id}-${episodes[0]}`, removeOnComplete: true, removeOnFail: true },
        })),
      ),
    );

  try {
    await promptly(url, client.set(keys.design, text, 'EX', LEASE_SECONDS));
    while (!signal?.aborted) {
      out = out.filter((episodes) => !episodes.every((episode) => sweep.has(episode)));
      const fresh = Array.from({ length: JOBS_OUT - out.length }, () => left.next().value).filter(
        (episodes) => episodes !== undefined,
      );
      if (out.push(...fresh) === 0) break;
      if (performance.now() - offeredAt > OFFER_MILLISECONDS) {
        offeredAt = performance.now();
        await promptly(url, client.set(keys.design, text, 'EX', LEASE_SECONDS));
        await offer(out);
        if (!isHeard) onWarning?.('no result has come yet; is a `bw4t worker` running on this queue?');
        isHeard = true;
      } else if (fresh.length > 0) await offer(fresh);
      const results = (await promptly(url, client.lpop(keys.results, JOBS_OUT))) ?? [];
      for (const result of results) sweep.take(resultSchema.parse(JSON.parse(result)));
      if (results.length === 0) await sleep(50);
      else isHeard = true;
    }
  } finally {
    // Workers drop the jobs of a design that is gone.
    await promptly(url, client.del(keys.design, keys.results)).catch(() => undefined);
    client.disconnect();
    await queue.close().catch(() => undefined);
  }
}

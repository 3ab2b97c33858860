import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { clip, InputError, messageOf } from '../../input/problem.js';
import type { Sweep } from '../dispatch.js';
import { isRow } from '../rows-file.js';
import { connect, keysOf, LEASE_SECONDS, promptly, QUEUE, Unreachable, type Offer } from './redis.js';

const JOBS_OUT = 200;
const POLL_MILLISECONDS = 50;
const OFFER_MILLISECONDS = 3000;
/** Counted in rounds of offers, so that a suspended sweep loses no patience. */
const [ROUNDS_WITHOUT_REDIS, ROUNDS_OF_ONLY_REFUSALS] = [20, 6];

const resultSchema = z.object({
  rows: z.array(z.unknown()).default([]),
  release: z.string().optional(),
  unfit: z.string().optional(),
  failed: z.string().optional(),
  /** The first episode of the batch. */
  batch: z.int().optional(),
});

/**
 * Offers each batch until its rows are in. A job's id makes a second offer harmless, and the store takes each
 * row once, so no death of a worker, of Redis or of this process can lose or double one.
 */
export async function playOnQueue(
  { design, batches, signal, take }: Sweep,
  has: (episode: number) => boolean,
  url: string,
  onWarning?: (warning: string) => void,
): Promise<void> {
  const client = await connect(url, 'fails');
  const { Queue } = await import('bullmq');
  const queue = new Queue<Offer>(QUEUE, { connection: client }).on('error', () => undefined);
  const text = JSON.stringify(design);
  // Its own id, so that two sweeps of one design do not take each other's results.
  const id = randomUUID();
  const keys = keysOf(id);
  const told = new Set<string>();
  const warnOnce = (warning: string): void =>
    void (told.has(warning) || (told.add(warning), onWarning?.(warning)));
  const offer = (offered: readonly (readonly number[])[]): Promise<unknown> =>
    promptly(
      url,
      queue.addBulk(
        offered.map((episodes) => ({
          name: 'batch',
          data: { id, episodes: episodes.filter((episode) => !has(episode)), batch: episodes[0] },
          opts: { jobId: `${id}-${episodes[0]}`, removeOnComplete: true, removeOnFail: true },
        })),
      ),
    );

  let out: (readonly number[])[] = [];
  let [rounds, offeredAt, outage, fruitless] = [0, -Infinity, 0, 0];
  /** The batches that a worker has handed back. Offered at once, they might be doubles of jobs not yet removed. */
  let handedBack = new Set<number | undefined>();
  let refusal: string | undefined;
  let hasRows = false;

  const hear = (answer: string): void => {
    const { rows, release, unfit, failed, batch } = resultSchema.parse(JSON.parse(answer));
    const isOurs = release === design.release;
    if (isOurs) take(rows.filter(isRow));
    hasRows ||= isOurs && rows.length > 0;
    if (isOurs && failed !== undefined) throw new InputError(failed);
    if (isOurs && unfit === undefined) return;
    const other = `it has ${release === undefined ? 'an earlier release' : `release ${release}`} of bw4t-kernel, and the sweep has ${design.release}`;
    refusal = `a worker cannot play it: ${clip(isOurs ? (unfit ?? '') : other, 500)}`;
    warnOnce(`${refusal}; its batches go to the others`);
    handedBack.add(batch);
  };

  const exchange = async (fresh: typeof out, isRoundDue: boolean): Promise<number> => {
    if (isRoundDue) {
      await promptly(url, client.set(keys.design, text, 'EX', LEASE_SECONDS));
      const isPlayed = hasRows || (await promptly(url, client.exists(keys.played))) > 0;
      fruitless = isPlayed || refusal === undefined ? 0 : fruitless + 1;
      if (fruitless > ROUNDS_OF_ONLY_REFUSALS)
        throw new InputError(`${refusal}, and no other worker has come`);
      if (++rounds === 2 && !isPlayed && refusal === undefined)
        warnOnce('no result has come yet; is a `bw4t worker` running on this queue?');
    }
    // A worker of an earlier release does not say which batch it hands back.
    const again =
      isRoundDue || handedBack.has(undefined)
        ? out
        : [...out.filter(([first]) => handedBack.has(first)), ...fresh];
    handedBack = new Set();
    if (again.length > 0) await offer(again);
    const answers = (await promptly(url, client.lpop(keys.results, JOBS_OUT))) ?? [];
    answers.forEach(hear);
    return handedBack.size > 0 ? 0 : answers.length;
  };

  try {
    while (!signal?.aborted) {
      out = out.filter((episodes) => !episodes.every(has));
      const fresh = Array.from({ length: JOBS_OUT - out.length }, () => batches.next())
        .filter((next) => !next.done)
        .map(({ value }) => value);
      if (out.push(...fresh) === 0) break;
      const isRoundDue = performance.now() - offeredAt > OFFER_MILLISECONDS;
      if (isRoundDue) offeredAt = performance.now();
      try {
        // Redis may have come back empty.
        if ((await exchange(fresh, isRoundDue || outage > 0)) === 0) await sleep(POLL_MILLISECONDS);
        outage = 0;
      } catch (error) {
        if (!(error instanceof Unreachable) || outage > ROUNDS_WITHOUT_REDIS) throw error;
        if (outage === 0)
          onWarning?.(`Redis does not answer (${messageOf(error.reason)}); waiting a minute for it`);
        if (outage === 0 || isRoundDue) outage++;
        await sleep(POLL_MILLISECONDS);
      }
    }
  } finally {
    // Workers drop the jobs of a design that is gone.
    await promptly(url, client.del(...Object.values(keys))).catch(() => undefined);
    client.disconnect();
    await promptly(url, queue.close()).catch(() => undefined);
  }
}

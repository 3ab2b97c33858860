import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../input/problem.js';
import { within } from '../../host/deadline.js';

export const QUEUE = 'bw4t';
/** A sweep keeps renewing its keys. Those of one that died expire, and workers then drop its jobs. */
export const LEASE_SECONDS = 60;
const ANSWER_SECONDS = 5;

/** Where an experiment's design, and its finished batches, wait in Redis. */
export const keysOf = (id: string): { design: string; results: string } => ({
  design: `${QUEUE}:design:${id}`,
  results: `${QUEUE}:results:${id}`,
});

export interface Job {
  readonly id: string;
  readonly episodes: readonly number[];
}

/** Never with the password. */
export function unreachable(url: string, error: unknown): InputError {
  return new InputError(
    `Redis at ${new URL(url).host} cannot be reached (${messageOf(error) || 'no connection'}); start redis-server there, or correct --queue`,
  );
}

/** Fails instead of waiting. */
export const promptly = <T>(url: string, work: Promise<T>): Promise<T> =>
  within(ANSWER_SECONDS, work, () => {
    throw new Error(`no answer within ${ANSWER_SECONDS} s`);
  }).catch((error: unknown) => {
    throw unreachable(url, error);
  });

/** A connection that works now. With `reconnects`, it also waits for a server that goes away later. */
export async function connect(url: string, reconnects: boolean): Promise<Redis> {
  if (!URL.canParse(url) || !/^rediss?:$/.test(new URL(url).protocol) || new URL(url).hostname === '') {
    throw new InputError('--queue: give an address such as redis://localhost:6379');
  }
  const { Redis: Client } = await import('ioredis');
  let hasWorked = false;
  let cause: unknown;
  const client = new Client(url, {
    lazyConnect: true,
    maxRetriesPerRequest: reconnects ? null : 0,
    retryStrategy: () => (reconnects && hasWorked ? 1000 : null),
  });
  client.on('error', (error) => (cause ??= error));
  try {
    await promptly(
      url,
      client.connect().then(() => client.ping()),
    );
  } catch (error) {
    client.disconnect();
    throw cause === undefined ? error : unreachable(url, cause);
  }
  hasWorked = true;
  return client;
}

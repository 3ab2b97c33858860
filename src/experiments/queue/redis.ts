import type { Redis } from 'ioredis';
import { within } from '../../host/deadline.js';
import { InputError, messageOf } from '../../input/problem.js';

export const QUEUE = 'bw4t';
/** A sweep keeps renewing its keys. Those of one that died expire, and workers then drop its jobs. */
export const LEASE_SECONDS = 60;
const ANSWER_SECONDS = 5;
const RECONNECT_MILLISECONDS = 500;

/** Where an experiment's design and its finished batches wait in Redis, and the sign that a worker is at it. */
export const keysOf = (id: string): Record<'design' | 'results' | 'played', string> => ({
  design: `${QUEUE}:design:${id}`,
  results: `${QUEUE}:results:${id}`,
  played: `${QUEUE}:played:${id}`,
});

export interface Offer {
  readonly id: string;
  readonly episodes: readonly number[];
  readonly batch?: number;
}

/** Its message never has the password. */
export class Unreachable extends InputError {
  constructor(
    url: string,
    readonly reason: unknown,
  ) {
    super(
      `Redis at ${new URL(url).host} cannot be reached (${messageOf(reason) || 'no connection'}); start redis-server there, or correct --queue`,
    );
  }
}

/** Fails instead of waiting. */
export const promptly = <T>(url: string, work: Promise<T>): Promise<T> =>
  within(ANSWER_SECONDS, work, () => {
    throw new Error(`no answer within ${ANSWER_SECONDS} s`);
  }).catch((error: unknown) => {
    throw new Unreachable(url, error);
  });

/** A `%` that begins no escape stands for itself. */
function escaped(typed: string): string {
  try {
    decodeURIComponent(typed);
    return typed;
  } catch {
    return typed.replaceAll('%', '%25');
  }
}

function addressOf(url: string): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (
    !address ||
    !/^rediss?:$/.test(address.protocol) ||
    address.hostname === '' ||
    /@/.test(address.pathname + address.hash)
  ) {
    const hint = url.includes('@') ? '; in a password, write # as %23, / as %2F and ? as %3F' : '';
    throw new InputError(`--queue: give an address such as redis://localhost:6379${hint}`);
  }
  if (!/^\/?$|^\/\d+\/?$/.test(address.pathname) || !/^\d+$/.test(address.searchParams.get('db') ?? '0'))
    throw new InputError('--queue: a database is given by its number, as in redis://localhost:6379/2');
  return Object.assign(address, { username: escaped(address.username), password: escaped(address.password) });
}

/** A connection that works now, and comes back after an outage, during which a command `waits` or `fails`. */
export async function connect(url: string, inOutage: 'waits' | 'fails'): Promise<Redis> {
  const address = addressOf(url);
  const { Redis: Client } = await import('ioredis');
  let hasWorked = false;
  let cause: unknown;
  const client = new Client(address.href, {
    lazyConnect: true,
    maxRetriesPerRequest: inOutage === 'waits' ? null : 0,
    retryStrategy: () => (hasWorked ? RECONNECT_MILLISECONDS : null),
  });
  client.on('error', (error) => (cause ??= error));
  const database = client.options.db ?? 0;
  try {
    // ioredis stays in database 0 where it cannot have the one that was asked for.
    await promptly(
      url,
      client
        .connect()
        .then((): Promise<string> => (database === 0 ? client.ping() : client.select(database))),
    );
  } catch (error) {
    client.disconnect();
    if (/DB index|SELECT is not allowed/i.test(messageOf(error)))
      throw new InputError(
        `--queue: Redis at ${address.host} has no database ${database}; most have 0 to 15`,
      );
    throw cause === undefined ? error : new Unreachable(url, cause);
  }
  hasWorked = true;
  return client;
}

import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

export const LOOPBACK = '127.0.0.1';

export const newToken = (): string => randomBytes(24).toString('base64url');

export function isToken(given: string | null, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

const isLoopback = (name: string): boolean =>
  name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'));

/**
 * Refuses a request that names another host, as a page on a rebound domain would, or that comes from another
 * site's page. An address cannot be rebound, so a server that is open to the network takes any.
 */
export function isFromUs({ headers }: IncomingMessage, boundTo: string): boolean {
  const name = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(headers.host ?? '');
  const host = (name?.[1] ?? name?.[2] ?? '').toLowerCase();
  const isOurs =
    isLoopback(host) ||
    (!isLoopback(boundTo) &&
      (isIP(host) !== 0 || [boundTo, hostname()].some((own) => own.toLowerCase() === host)));
  return isOurs && (headers.origin === undefined || headers.origin === `http://${headers.host}`);
}

/** A bucket that refills at a steady rate. */
export class RateLimit {
  private left: number;
  private checkedAt = performance.now();

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {
    this.left = burst;
  }

  allows(): boolean {
    const now = performance.now();
    this.left = Math.min(this.burst, this.left + ((now - this.checkedAt) / 1000) * this.perSecond);
    this.checkedAt = now;
    if (this.left < 1) return false;
    this.left--;
    return true;
  }
}

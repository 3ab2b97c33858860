import type { IncomingMessage } from 'node:http';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { logStream } from '../host/log-stream.js';
import { InputError } from '../input/problem.js';
import type { WorldOption } from '../launch/choose-world.js';
import type { AgentOptions } from '../launch/start-run.js';
import { pageHtml } from '../time-travel/export-page.js';
import { pageFindings } from '../time-travel/page-findings.js';
import { pageWorld } from '../time-travel/page-world.js';
import { TurnPacker } from '../time-travel/turns/packed-turns.js';
import { hasPageTurns, pageTurns } from '../time-travel/turns/page-turns.js';
import type { Address } from './address.js';
import { Forks } from './debug-forks.js';
import { isToken, newToken } from './guard.js';
import { HttpError, openSite, respond, type Route } from './site.js';

export interface Debugger {
  /** With the token that the page needs. */
  readonly url: string;
  readonly warnings: readonly string[];
  close(): Promise<void>;
}

/** Requests that come while the work runs share it. */
function shared(work: (log: string) => Promise<string>): (log: string) => Promise<string> {
  const running = new Map<string, Promise<string>>();
  return (log) => {
    const result = running.get(log) ?? work(log).finally(() => running.delete(log));
    running.set(log, result);
    return result;
  };
}

/** The bytes that a file has after its first so many. */
async function growthOf(path: string, from: number): Promise<Readable> {
  if (!Number.isSafeInteger(from) || from < 0) throw new HttpError(400, '"from" must be a count of bytes');
  const file = await open(path).catch(() => undefined);
  if (file && (await file.stat()).size >= from) return file.createReadStream({ start: from });
  await file?.close();
  throw new HttpError(409, `${basename(path)} was removed or replaced; reload the page`);
}

/**
 * Serves the debugger for these logs. A user's agent and rules are run against them whenever the page loads. Forks
 * made in it are recorded in runs/, with the agents of `options`. With `follow`, it shows the logs as they grow.
 */
export async function debugLogs(
  paths: readonly string[],
  {
    host,
    port,
    follow = false,
    ...given
  }: Address & AgentOptions & WorldOption & { readonly follow?: boolean } = {},
): Promise<Debugger> {
  const { world, script, portray, warnings } = await pageWorld(paths, given, follow);
  const options = { ...given, world };
  const logs = [...paths];
  const token = newToken();
  const logAt = (index: number): string => {
    const path = logs[index];
    if (path === undefined) throw new HttpError(404, 'there is no such log');
    return path;
  };
  const logIn = (query: URLSearchParams): string => logAt(Number(query.get('index')));
  const forks = new Forks(logAt, options);
  const findingsOf = shared(async (log) => JSON.stringify(await pageFindings(log, options)));
  const turnsOf = shared((log) =>
    pageTurns(log, options, portray !== undefined).then(
      ({ json }) => json,
      // The log is still worth seeing.
      (error: unknown) =>
        error instanceof InputError
          ? new TurnPacker(log).pack([error.message])
          : Promise.reject(error as Error),
    ),
  );

  type Answer = string | Readable;
  const answers = new Map<
    string,
    (query: URLSearchParams, request: IncomingMessage) => Answer | Promise<Answer>
  >([
    ['GET /logs', () => JSON.stringify({ names: logs.map((path) => basename(path)), opened: paths.length })],
    ['GET /log', (query) => logStream(logIn(query))],
    ['GET /turns', (query) => turnsOf(logIn(query))],
    ['GET /findings', (query) => findingsOf(logIn(query))],
    [
      'POST /fork',
      async (_, request) => {
        const { out, warnings: doubts } = await forks.play(request);
        return JSON.stringify({ log: logs.push(out) - 1, name: out, warnings: doubts });
      },
    ],
  ]);
  if (portray) answers.set('GET /portrait', (query) => portray(logIn(query)));
  if (follow) answers.set('GET /growth', (query) => growthOf(logIn(query), Number(query.get('from'))));

  const route: Route = async ({ pathname, searchParams }, request, response) => {
    const answer = answers.get(`${request.method} ${pathname}`);
    if (!answer) throw new HttpError(404, 'there is no such page');
    if (!isToken(searchParams.get('token'), token))
      throw new HttpError(403, 'the token is wrong; open the address that bw4t debug printed');
    const body = await answer(searchParams, request);
    if (!(body instanceof Readable)) return respond(response, 200, 'application/json', body);
    respond(response, 200, 'text/plain');
    return pipeline(body, response);
  };

  const hasPortraits = portray !== undefined;
  const page = pageHtml(
    {
      mode: 'debug',
      follows: follow,
      hasPortraits,
      hasTurns: hasPageTurns(options, hasPortraits),
      hasFindings: hasPortraits || options.rules !== undefined,
    },
    script,
  );
  const site = await openSite(page, route, { host, port });
  return {
    url: `${site.origin}/?token=${token}`,
    warnings,
    async close() {
      await Promise.all([site.close(), forks.stop()]);
    },
  };
}

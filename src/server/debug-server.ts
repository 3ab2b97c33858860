import type { IncomingMessage } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { readJson } from '../input/json.js';
import { InputError, orThrow } from '../input/problem.js';
import { policies } from '../intentions/policy.js';
import type { LiveRun } from '../players/run.js';
import type { ForkRequest } from '../log/page-data.js';
import { pageHtml } from '../time-travel/export-page.js';
import { pageWorld } from '../time-travel/page-world.js';
import { TurnPacker } from '../time-travel/turns/packed-turns.js';
import { hasPageTurns, pageTurns } from '../time-travel/turns/page-turns.js';
import type { WorldOption } from '../launch/choose-world.js';
import { logStream } from '../host/log-stream.js';
import { startFork } from '../time-travel/fork-log.js';
import { recordTo } from '../host/new-log-path.js';
import type { AgentOptions } from '../launch/start-run.js';
import { isToken, newToken, RateLimit } from './guard.js';
import type { Address } from './address.js';
import { HttpError, openSite, respond, type Route } from './site.js';

const MAX_REQUEST_BYTES = 64 * 1024;

/** A page may choose among what is built in. Files and commands come from the command line alone. */
const forkRequest: z.ZodType<ForkRequest> = z.strictObject({
  log: z.int().nonnegative(),
  at: z.int().nonnegative(),
  acts: z.array(z.string()).max(100),
  policy: z.enum([...policies.keys()]).optional(),
  team: z.string().optional(),
});

async function bodyOf(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += (chunk as Buffer).length) > MAX_REQUEST_BYTES)
      throw new HttpError(413, `the request is past the limit of ${MAX_REQUEST_BYTES / 1024} KB`);
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks).toString();
}

export interface Debugger {
  /** With the token that the page needs. */
  readonly url: string;
  readonly warnings: readonly string[];
  close(): Promise<void>;
}

/**
 * Serves the debugger for one log or two. A user's agent is run against them whenever the page loads. Forks made
 * in it are recorded in runs/, with the agents of `options`.
 */
export async function debugLogs(
  paths: readonly string[],
  { host, port, ...agents }: Address & AgentOptions & WorldOption = {},
): Promise<Debugger> {
  const { world, script, portray, warnings } = pageWorld(paths, agents);
  const logs = [...paths];
  const token = newToken();
  const forks = new RateLimit(1, 10);
  const running = new Set<LiveRun>();
  const logAt = (index: number): string => {
    const path = logs[index];
    if (path === undefined) throw new HttpError(404, 'there is no such log');
    return path;
  };

  const reruns = new Map<string, Promise<string>>();

  /** Requests that come while the agent runs share that run. */
  function turnsOf(log: string): Promise<string> {
    const rerun =
      reruns.get(log) ??
      pageTurns(log, { ...agents, world }, portray !== undefined)
        .then(({ json }) => json)
        // The log is still worth seeing.
        .catch((error: unknown) =>
          error instanceof InputError
            ? new TurnPacker(log).pack([error.message])
            : Promise.reject(error as Error),
        )
        .finally(() => reruns.delete(log));
    reruns.set(log, rerun);
    return rerun;
  }

  async function fork({
    log,
    team,
    policy = agents.policy as string | undefined,
    ...request
  }: ForkRequest): Promise<object> {
    const drivers =
      team === undefined ? agents : { ...agents, team, agent: undefined, agentCommand: undefined };
    const { made: run, out } = await recordTo(undefined, logAt(log), `fork${request.at}`, (path) =>
      startFork(logAt(log), { ...drivers, ...request, world, policy, out: path }),
    );
    running.add(run);
    await run.finish().finally(() => running.delete(run));
    return { log: logs.push(out) - 1, name: out, warnings: run.warnings };
  }

  const route: Route = async ({ pathname, searchParams }, request, response) => {
    const call = `${request.method} ${pathname}`;
    if (!['GET /logs', 'GET /log', 'GET /portrait', 'GET /turns', 'POST /fork'].includes(call))
      throw new HttpError(404, 'there is no such page');
    if (!isToken(searchParams.get('token'), token))
      throw new HttpError(403, 'the token is wrong; open the address that bw4t debug printed');
    if (call === 'GET /logs')
      return respond(
        response,
        200,
        'application/json',
        JSON.stringify({ names: logs.map((path) => basename(path)), opened: paths.length }),
      );
    if (call === 'GET /log') {
      const stream = logStream(logAt(Number(searchParams.get('index'))));
      respond(response, 200, 'text/plain');
      return pipeline(stream, response);
    }
    if (call === 'GET /portrait') {
      if (!portray) throw new HttpError(404, 'there is no such page');
      return respond(response, 200, 'application/json', portray(logAt(Number(searchParams.get('index')))));
    }
    if (call === 'GET /turns')
      return respond(
        response,
        200,
        'application/json',
        await turnsOf(logAt(Number(searchParams.get('index')))),
      );
    if (!forks.allows() || running.size > 0)
      throw new HttpError(429, 'forks are coming too fast; wait a moment');
    respond(
      response,
      200,
      'application/json',
      JSON.stringify(await fork(orThrow(readJson(await bodyOf(request), forkRequest)))),
    );
  };

  const site = await openSite(
    pageHtml(
      {
        mode: 'debug',
        hasPortraits: portray !== undefined,
        hasTurns: hasPageTurns(agents, portray !== undefined),
      },
      script,
    ),
    route,
    { host, port },
  );
  return {
    url: `${site.origin}/?token=${token}`,
    warnings,
    async close() {
      await Promise.all([site.close(), ...[...running].map((run) => run.stop())]);
    },
  };
}

import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { recordTo } from '../host/new-log-path.js';
import { readJson } from '../input/json.js';
import { orThrow } from '../input/problem.js';
import { policies } from '../intentions/policy.js';
import type { WorldOption } from '../launch/choose-world.js';
import type { AgentOptions } from '../launch/start-run.js';
import type { ForkRequest } from '../log/page-data.js';
import type { LiveRun } from '../players/run.js';
import { startFork } from '../time-travel/fork-log.js';
import { RateLimit } from './guard.js';
import { HttpError } from './site.js';

const MAX_REQUEST_BYTES = 64 * 1024;

/** A page may choose among what is built in. Files and commands come from the command line alone. */
const forkRequest: z.ZodType<ForkRequest> = z.strictObject({
  log: z.int().nonnegative(),
  at: z.int().nonnegative(),
  acts: z.array(z.string()).max(100),
  skip: z.array(z.string()).max(100).optional(),
  policy: z.enum([...policies.keys()]).optional(),
  team: z.string().optional(),
  priorities: z.string().optional(),
  interrupt: z.array(z.string()).max(100).optional(),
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

/** Plays the forks that a page asks for, one at a time, and records them in runs/. */
export class Forks {
  private readonly limit = new RateLimit(1, 10);
  private readonly running = new Set<LiveRun>();

  constructor(
    private readonly logAt: (index: number) => string,
    private readonly options: AgentOptions & WorldOption,
  ) {}

  async play(request: IncomingMessage): Promise<{ out: string; warnings: readonly string[] }> {
    if (!this.limit.allows() || this.running.size > 0)
      throw new HttpError(429, 'forks are coming too fast; wait a moment');
    const { options } = this;
    const { log, team, policy, ...changes } = orThrow(readJson(await bodyOf(request), forkRequest));
    const drivers =
      team === undefined ? options : { ...options, team, agent: undefined, agentCommand: undefined };
    const parent = this.logAt(log);
    const { made: run, out } = await recordTo(undefined, parent, `fork${changes.at}`, (path) =>
      startFork(parent, { ...drivers, ...changes, policy: policy ?? options.policy, out: path }),
    );
    this.running.add(run);
    const { faults } = await run.finish().finally(() => this.running.delete(run));
    const failed = faults.map(
      ({ player, tick, reason }) => `the agent of ${player} failed at tick ${tick}: ${reason}`,
    );
    return { out, warnings: [...run.warnings, ...failed] };
  }

  async stop(): Promise<void> {
    await Promise.all([...this.running].map((run) => run.stop()));
  }
}

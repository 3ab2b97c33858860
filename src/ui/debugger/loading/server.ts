import { messageOf } from '../../../input/problem.js';
import type { ForkRequest, PageData } from '../../../log/page-data.js';
import type { Findings } from '../../../time-travel/inspect/inquest.js';
import type { Branch } from '../branch.js';
import type { Bytes, LogFeed } from './log-feed.js';
import { readBranch } from './read-branch.js';

const POLL_MILLISECONDS = 200;
/** A long log is indexed again for each growth, so the page rests this many times as long as that took. */
const REST = 4;

async function ask(path: string, query: Record<string, number> = {}, init?: RequestInit): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const fields = Object.entries({ ...query, token }).map(([name, value]) => [name, String(value)]);
  const response = await fetch(`${path}?${new URLSearchParams(fields).toString()}`, init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** The server of `bw4t debug`. */
export class Server {
  constructor(private readonly data: PageData & { mode: 'debug' }) {}

  async list(): Promise<{ names: string[]; opened: number }> {
    return (await (await ask('/logs')).json()) as { names: string[]; opened: number };
  }

  async load(name: string, index: number): Promise<Branch> {
    const { follows, hasPortraits, hasTurns, hasFindings } = this.data;
    const text = async (has: boolean, path: string): Promise<string | undefined> =>
      has ? (await ask(path, { index })).text() : undefined;
    const { branch, feed } = await readBranch({
      name,
      id: index,
      portrait: await text(hasPortraits, '/portrait'),
      turns: await text(hasTurns, '/turns'),
      findings: await text(hasFindings, '/findings'),
      bytes: (await ask(follows ? '/growth' : '/log', { index, from: 0 })).body as Bytes,
      isServed: true,
      isGrowing: follows,
    });
    void this.follow(branch, feed);
    return branch;
  }

  async fork(request: ForkRequest): Promise<{ branch: Branch; warnings: readonly string[] }> {
    const response = await ask('/fork', {}, { method: 'POST', body: JSON.stringify(request) });
    const { log, name, warnings } = (await response.json()) as {
      log: number;
      name: string;
      warnings: string[];
    };
    return { branch: await this.load(name, log), warnings };
  }

  private async follow(branch: Branch, feed: LogFeed): Promise<void> {
    const index = branch.id;
    try {
      for (let rest = 0; branch.isGrowing.value;) {
        await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS + REST * rest));
        const [start, known] = [performance.now(), branch.log.events.length];
        const growth = await (await ask('/growth', { index, from: feed.bytesRead })).blob();
        if (growth.size === 0) continue;
        const findings = this.data.hasFindings
          ? ((await (await ask('/findings', { index })).json()) as Findings)
          : undefined;
        await feed
          .read(growth.stream(), true)
          .finally(() => branch.log.events.length > known && branch.grow(findings));
        branch.isGrowing.value = branch.log.outcome === undefined;
        rest = performance.now() - start;
      }
    } catch (error) {
      branch.isGrowing.value = false;
      branch.lost.value = `${branch.name} is no longer followed: ${error instanceof TypeError ? 'the server has stopped' : messageOf(error)}`;
    }
  }
}

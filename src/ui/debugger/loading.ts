import { Recording } from '../../time-travel/recording.js';
import { LogReader } from '../../log/log-reader.js';
import type { PackedLog, PageData } from '../../log/page-data.js';
import { worldOf } from '../../worlds/registry.js';
import { assemble } from '../../authoring/assemble.js';
import type { DefinedWorld } from '../../authoring/define-world.js';
import type { World } from '../../kernel/world.js';
import { worldOfPortrait } from '../../time-travel/portrait.js';
import { unpackTurns } from '../../time-travel/turns/packed-turns.js';
import { Branch } from './branch.js';
import { linkToAddress } from './moment-link.js';
import { Session, type Forker } from './session.js';
import { TurnShelf } from './agent/turn-shelf.js';

type Exports = DefinedWorld & { readonly default?: DefinedWorld };

/** The page's script begins with this where the user passed the file of a world. */
declare const loadWorld: ((module: { exports: object }, exports: object) => void) | undefined;

function ownWorld(): World | undefined {
  if (typeof loadWorld === 'undefined') return undefined;
  const module = { exports: {} as Exports };
  loadWorld(module, module.exports);
  return assemble(module.exports.default ?? module.exports, () => ({ file: 'the world' }));
}

/** Chunks are let go as their lines are read, so a large log is never in memory twice. */
function* linesIn(chunks: string[]): Generator<string> {
  let unfinished = '';
  chunks.reverse();
  for (let chunk = chunks.pop(); chunk !== undefined; chunk = chunks.pop()) {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  yield unfinished;
}

async function readBranch(
  name: string,
  index: number,
  bytes: ReadableStream<Uint8Array<ArrayBuffer>>,
  portrait: Response | undefined,
  turns: Response | undefined,
): Promise<Branch> {
  const chunks: string[] = [];
  await bytes
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  const reader = new LogReader(linesIn(chunks), name);
  const given = portrait ? worldOfPortrait(await portrait.text()) : ownWorld();
  const log = Recording.read(worldOf(reader, given), reader);
  const { known = new Map(), warnings = [] } = turns ? unpackTurns(await turns.text()) : {};
  log.warnings = [...log.warnings, ...warnings];
  return new Branch(name, index, log, new TurnShelf(log, known, !portrait));
}

async function ask(path: string, query: Record<string, string> = {}, init?: RequestInit): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const response = await fetch(`${path}?${new URLSearchParams({ ...query, token }).toString()}`, init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

type Fetcher = (name: string, index: number) => Promise<Branch>;

const fetcher =
  ({ hasPortraits, hasTurns }: PageData & { mode: 'debug' }): Fetcher =>
  async (name, index) => {
    const query = { index: String(index) };
    const portrait = hasPortraits ? await ask('/portrait', query) : undefined;
    return readBranch(
      name,
      index,
      (await ask('/log', query)).body as ReadableStream<Uint8Array<ArrayBuffer>>,
      portrait,
      hasTurns ? await ask('/turns', query) : undefined,
    );
  };

const forker =
  (fetchBranch: Fetcher): Forker =>
  async (request) => {
    const response = await ask('/fork', {}, { method: 'POST', body: JSON.stringify(request) });
    const { log, name, warnings } = (await response.json()) as {
      log: number;
      name: string;
      warnings: string[];
    };
    return { branch: await fetchBranch(name, log), warnings };
  };

async function servedBranches(fetchBranch: Fetcher): Promise<Branch[]> {
  const { names, opened } = (await (await ask('/logs')).json()) as { names: string[]; opened: number };
  const linked = new URLSearchParams(location.hash.slice(1))
    .get('logs')
    ?.split(',')
    .map(Number)
    .filter((index) => index in names);
  const indexes = linked?.length ? linked.slice(0, 2) : [...names.keys()].slice(0, opened);
  return Promise.all(indexes.map((index) => fetchBranch(names[index] ?? '', index)));
}

function unzipped(base64: string): ReadableStream<Uint8Array<ArrayBuffer>> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
}

const opened = (base64: string | undefined): Response | undefined =>
  base64 === undefined ? undefined : new Response(unzipped(base64));

const unpack = ({ name, gzip, portrait, turns }: PackedLog, index: number): Promise<Branch> =>
  readBranch(name, index, unzipped(gzip), opened(portrait), opened(turns));

export async function openSession(data: Exclude<PageData, { mode: 'seat' }>): Promise<Session> {
  const session =
    data.mode === 'export'
      ? new Session(await Promise.all(data.logs.map(unpack)), undefined)
      : new Session(await servedBranches(fetcher(data)), forker(fetcher(data)));
  document.title = `${session.branch.value.name} · bw4t`;
  linkToAddress(session);
  return session;
}

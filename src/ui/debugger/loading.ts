import { Recording } from '../../time-travel/recording.js';
import { LogReader } from '../../log/log-reader.js';
import type { PageData } from '../../log/page-data.js';
import { worldOf } from '../../worlds/registry.js';
import { Branch } from './branch.js';
import { linkToAddress } from './moment-link.js';
import { Session, type Forker } from './session.js';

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
): Promise<Branch> {
  const chunks: string[] = [];
  await bytes
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  const reader = new LogReader(linesIn(chunks), name);
  return new Branch(name, index, Recording.read(worldOf(reader), reader));
}

async function ask(path: string, query: Record<string, string> = {}, init?: RequestInit): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const response = await fetch(`${path}?${new URLSearchParams({ ...query, token }).toString()}`, init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const fetchBranch = async (name: string, index: number): Promise<Branch> =>
  readBranch(
    name,
    index,
    (await ask('/log', { index: String(index) })).body as ReadableStream<Uint8Array<ArrayBuffer>>,
  );

const forker: Forker = async (request) => {
  const response = await ask('/fork', {}, { method: 'POST', body: JSON.stringify(request) });
  const { log, name, warnings } = (await response.json()) as {
    log: number;
    name: string;
    warnings: string[];
  };
  return { branch: await fetchBranch(name, log), warnings };
};

async function servedBranches(): Promise<Branch[]> {
  const { names, opened } = (await (await ask('/logs')).json()) as { names: string[]; opened: number };
  const linked = new URLSearchParams(location.hash.slice(1))
    .get('logs')
    ?.split(',')
    .map(Number)
    .filter((index) => index in names);
  const indexes = linked?.length ? linked.slice(0, 2) : [...names.keys()].slice(0, opened);
  return Promise.all(indexes.map((index) => fetchBranch(names[index] ?? '', index)));
}

function unpack({ name, gzip }: { name: string; gzip: string }, index: number): Promise<Branch> {
  const binary = atob(gzip);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  return readBranch(name, index, new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

export async function openSession(data: PageData): Promise<Session> {
  const session =
    data.mode === 'export'
      ? new Session(await Promise.all(data.logs.map(unpack)), undefined)
      : new Session(await servedBranches(), forker);
  document.title = `${session.branch.value.name} · bw4t`;
  linkToAddress(session);
  return session;
}

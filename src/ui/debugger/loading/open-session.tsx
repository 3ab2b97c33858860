import { render } from 'preact';
import type { PackedLog, PageData } from '../../../log/page-data.js';
import type { Branch } from '../branch.js';
import { linkToAddress, numbersInLink } from '../moment-link.js';
import { Session } from '../session.js';
import { DropPage } from './drop.js';
import type { Bytes } from './log-feed.js';
import { readBranch } from './read-branch.js';
import { Server } from './server.js';

function unzipped(base64: string): Bytes {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
}

async function unpack({ name, gzip, ...more }: PackedLog, id: number): Promise<Branch> {
  const [portrait, turns, findings] = await Promise.all(
    [more.portrait, more.turns, more.findings].map(
      async (part) => part && new Response(unzipped(part)).text(),
    ),
  );
  return (await readBranch({ name, id, bytes: unzipped(gzip), portrait, turns, findings })).branch;
}

/** A link cannot bring a dropped log back, so each has a number that no link finds. */
let dropped = 0;

const readFile = async (file: File): Promise<Branch> =>
  (await readBranch({ name: file.name, id: --dropped, bytes: file.stream() })).branch;

const askForLogs = (root: HTMLElement): Promise<Branch[]> =>
  new Promise((resolve) =>
    render(<DropPage open={(files) => Promise.all(files.map(readFile)).then(resolve)} />, root),
  );

export async function openSession(
  data: PageData & { mode: 'debug' | 'export' },
  root: HTMLElement,
): Promise<Session> {
  const server = data.mode === 'debug' ? new Server(data) : undefined;
  const packed = data.mode === 'export' ? data.logs : [];
  const { names, opened } = (await server?.list()) ?? {
    names: packed.map(({ name }) => name),
    opened: packed.length,
  };
  const linkedAsClosed = numbersInLink('closed');
  const closed = names.every((_, id) => linkedAsClosed.includes(id)) ? [] : linkedAsClosed;
  const given = await Promise.all(
    names.flatMap((name, id) =>
      closed.includes(id) ? [] : (server?.load(name, id) ?? unpack(packed[id] as PackedLog, id)),
    ),
  );
  const open = given.length > 0 ? given : await askForLogs(root);
  const linked = numbersInLink('logs').flatMap((id) => given.filter((branch) => branch.id === id));
  const named = open.filter(({ id }) => id < opened);
  const shown = [linked, named, open].find(({ length }) => length > 0) ?? [];
  const session = new Session(open, [...new Set(shown)].slice(0, 2), {
    readFile,
    fork: server?.fork.bind(server),
  });
  session.closed.value = closed;
  linkToAddress(session);
  return session;
}

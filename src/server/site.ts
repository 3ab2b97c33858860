import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { hostname } from 'node:os';
import { InputError, messageOf } from '../input/problem.js';
import { codeOf } from '../host/file-errors.js';
import type { Address } from './address.js';
import { isFromUs, LOOPBACK } from './guard.js';

export interface Site {
  readonly server: Server;
  readonly origin: string;
  /** The path and query of a request that may be served. */
  admit(request: IncomingMessage): URL | undefined;
  close(): Promise<void>;
  /** Serves on for so long, unless it is closed or another site of this process wants the port. */
  linger(seconds: number): Promise<void>;
}

/** A peer that never answers a WebSocket's closing handshake must not keep the server up. */
const PATIENCE_MILLISECONDS = 1000;

/** The sites that would give up their port, by that port. */
const lingering = new Map<number, Site>();

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export type Route = (url: URL, request: IncomingMessage, response: ServerResponse) => Promise<void> | void;

export function respond(response: ServerResponse, status: number, type: string, body?: string): void {
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    // The token is in the address.
    'referrer-policy': 'same-origin',
  });
  if (body !== undefined) response.end(body);
}

/** Serves the page at `/`, and hands every other path to `route`. No path ever names a file. */
export async function openSite(
  page: string,
  route: Route,
  { host = LOOPBACK, port = 0 }: Address,
): Promise<Site> {
  const admit = (request: IncomingMessage): URL | undefined =>
    isFromUs(request, host) && URL.canParse(request.url ?? '', 'http://host')
      ? new URL(request.url ?? '', 'http://host')
      : undefined;
  const serve = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    try {
      const url = admit(request);
      if (!url) throw new HttpError(403, 'this server answers only its own pages');
      if (url.pathname === '/' && request.method === 'GET') respond(response, 200, 'text/html', page);
      else await route(url, request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else
        respond(
          response,
          error instanceof HttpError ? error.status : error instanceof InputError ? 400 : 500,
          'text/plain',
          messageOf(error),
        );
    }
  };

  const server = createServer((request, response) => void serve(request, response));
  const streams = new Set<Socket>();
  server.on('connection', (stream) => streams.add(stream.once('close', () => streams.delete(stream))));
  const closed = new Promise<void>((resolve) => server.once('close', resolve));
  await lingering.get(port)?.close();
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'the port is in use' : messageOf(error);
    throw new InputError(`cannot listen on ${host}:${port}: ${cause}; choose another --host or --port`);
  }
  const name = host === '0.0.0.0' || host === '::' ? hostname() : host.includes(':') ? `[${host}]` : host;
  const bound = (server.address() as AddressInfo).port;
  const unlessClosed = (milliseconds: number, act: () => void): Promise<void> => {
    const timer = setTimeout(act, milliseconds);
    return closed.then(() => clearTimeout(timer));
  };
  const site: Site = {
    server,
    origin: `http://${name}:${bound}`,
    admit,
    close() {
      if (server.listening) server.close().closeAllConnections();
      return unlessClosed(PATIENCE_MILLISECONDS, () => streams.forEach((stream) => stream.destroy()));
    },
    async linger(seconds) {
      lingering.set(bound, site);
      await unlessClosed(seconds * 1000, () => void site.close());
      if (lingering.get(bound) === site) lingering.delete(bound);
    },
  };
  return site;
}

import type { WebSocket } from 'ws';
import { messageOf } from '../input/problem.js';
import { parseReplyLine } from '../players/reply.js';
import { RateLimit } from './guard.js';
import { BEAT_MILLISECONDS, BEATS_OF_PATIENCE, type PageLine } from './page-lines.js';

const UNSENT_BYTES = 16 * 1024 * 1024;
const LOST = 1006;

export interface WireListener {
  /** May throw, which closes the wire with that reason. */
  onLine(line: object): void;
  /** Called once. No line comes after it. */
  onEnd(reason: string): void;
}

/** One WebSocket of JSON lines, to a program or to one of our pages. */
export class Wire {
  private listener: WireListener | undefined;
  private beating: NodeJS.Timeout | undefined;
  /** What the page has last been shown of each field, as JSON. */
  private readonly shown = new Map<string, string>();

  constructor(
    private readonly socket: WebSocket,
    readonly isPage: boolean,
  ) {
    socket.on('error', (error) => this.cut(messageOf(error)));
  }

  listen(listener: WireListener): void {
    const limit = new RateLimit(200, 400);
    this.listener = listener;
    this.socket.on('close', (code) =>
      this.end(code === LOST ? 'the connection was lost' : 'the connection was closed'),
    );
    this.socket.on('message', (data: Buffer) => {
      if (!this.listener) return;
      if (!limit.allows()) return this.close(1008, 'too many messages');
      try {
        listener.onLine(parseReplyLine(data.toString()));
      } catch (error) {
        this.close(
          1007,
          messageOf(error)
            .replace(/[^ -~]/g, '?')
            .slice(0, 120),
        );
      }
    });
    // A program may think for long without reading its socket, so its silence says nothing.
    if (this.isPage) this.beat();
  }

  send(line: object): void {
    if (this.socket.bufferedAmount > UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(JSON.stringify(line));
  }

  /** Sends a page those of the fields that it does not have yet. */
  show(line: PageLine): void {
    const changed = Object.entries(line).filter(([field, value]) => {
      const json = JSON.stringify(value);
      return value !== undefined && this.shown.get(field) !== json && this.shown.set(field, json);
    });
    if (changed.length > 0) this.send(Object.fromEntries(changed));
  }

  close(code: number, reason: string): void {
    this.socket.close(code, reason);
    this.end(reason);
  }

  /** Beats are counted, not timed, so a server that was itself held up blames no page for it. */
  private beat(): void {
    let unanswered = 0;
    this.socket.on('pong', () => (unanswered = 0));
    this.beating = setInterval(() => {
      if (unanswered++ >= BEATS_OF_PATIENCE) return this.cut('the connection fell silent');
      this.socket.ping();
      // A page's script cannot see a ping.
      this.send({});
    }, BEAT_MILLISECONDS);
  }

  private cut(reason: string): void {
    this.socket.terminate();
    this.end(reason);
  }

  private end(reason: string): void {
    const { listener } = this;
    this.listener = undefined;
    clearInterval(this.beating);
    listener?.onEnd(reason);
  }
}

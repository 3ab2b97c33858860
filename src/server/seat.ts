import type { WebSocket } from 'ws';
import { z } from 'zod';
import { messageOf } from '../input/problem.js';
import type { Agent, AgentFactory, Reply, Turn } from '../kernel/agent.js';
import { parseReplyLine, readReply } from '../players/reply.js';
import { isTerm, type Term } from '../kernel/term.js';
import { newToken, RateLimit } from './guard.js';

const MESSAGES_KEPT = 200;
const REPLIES_WAITING = 100;
const UNSENT_BYTES = 16 * 1024 * 1024;
/** The requests that the specification's HumanBot percepts relay. Other actions go straight to the robot. */
const RELAYED = new Set(['goTo', 'goToBlock', 'pickUp', 'putDown', 'sendMessage']);

const controlSchema = z.object({
  control: z.object({ isPaused: z.boolean().optional(), speed: z.number().min(0.1).max(16).optional() }),
});

export type Control = z.infer<typeof controlSchema>['control'];

/** One robot's place at the table. Whoever has its token is sent that robot's percepts, and nothing else. */
export class Seat {
  readonly token = newToken();
  /** Replies that have yet to reach the run. */
  readonly replies: Reply[] = [];
  /** What the person has asked of the agent in between, which it has yet to perceive. */
  readonly requests: Term[] = [];
  private socket: WebSocket | undefined;
  private isBrowser = false;
  /** The messages that came while the seat was empty. */
  private missed: Term[] = [];

  constructor(
    readonly name: string,
    private readonly assistant: AgentFactory | undefined,
  ) {}

  get isTaken(): boolean {
    return this.socket !== undefined;
  }

  /** Time does not wait for a seat: its replies come in through `replies`. */
  readonly factory: AgentFactory = (seat): Agent => {
    const assistant = this.assistant?.(seat);
    return {
      turn: (turn: Turn) => {
        if (this.socket) this.send(turn);
        else
          this.missed = [...this.missed, ...turn.percepts.filter(([name]) => name === 'message')].slice(
            -MESSAGES_KEPT,
          );
        return assistant?.turn({ ...turn, percepts: [...turn.percepts, ...this.requests.splice(0)] });
      },
      close: () => assistant?.close?.(),
    };
  };

  /** Seats a connection in place of any earlier one. `known` is all that the robot perceives now. */
  take(
    socket: WebSocket,
    isBrowser: boolean,
    known: Omit<Turn, 'errors'>,
    onChange: (control?: Control) => void,
  ): void {
    const limit = new RateLimit(200, 400);
    this.socket?.close(4000, 'the seat was taken from another window');
    [this.socket, this.isBrowser] = [socket, isBrowser];
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      if (this.socket === socket) this.socket = undefined;
      onChange();
    });
    socket.on('message', (data: Buffer) => {
      if (this.socket !== socket) return;
      if (!limit.allows()) return socket.close(1008, 'too many messages');
      try {
        this.receive(parseReplyLine(data.toString()), onChange);
      } catch (error) {
        socket.close(
          1007,
          messageOf(error)
            .replace(/[^ -~]/g, '?')
            .slice(0, 120),
        );
      }
    });
    this.send({ tick: known.tick, percepts: [...known.percepts, ...this.missed.splice(0)], errors: [] });
    onChange();
  }

  /** For what is no part of the agent protocol. */
  tellBrowser(line: () => object): void {
    if (this.isBrowser && this.socket) this.send(line());
  }

  close(): void {
    this.socket?.close(1000, 'the game is over');
  }

  private receive(line: unknown, onChange: (control: Control) => void): void {
    const control = controlSchema.safeParse(line);
    if (control.success) return onChange(control.data.control);
    const { actions, wakeIn, wakeOn, leave } = readReply(line);
    const isRelayed = (action: Term): boolean =>
      this.assistant !== undefined && isTerm(action) && RELAYED.has(action[0]);
    const direct = actions?.filter((action) => !isRelayed(action)) ?? [];
    if (this.replies.length + this.requests.length >= REPLIES_WAITING)
      throw new Error('too many actions wait for the game to go on');
    this.requests.push(...(actions?.filter(isRelayed) ?? []));
    if (direct.length > 0 || typeof wakeIn === 'number' || wakeOn !== undefined || leave)
      this.replies.push({ actions: direct, wakeIn, wakeOn, leave });
  }

  private send(line: object): void {
    if ((this.socket?.bufferedAmount ?? 0) > UNSENT_BYTES) this.socket?.terminate();
    else this.socket?.send(JSON.stringify(line));
  }
}

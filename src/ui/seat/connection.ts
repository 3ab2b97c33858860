import { signal } from '@preact/signals';
import type { Turn } from '../../kernel/agent.js';
import type { Point } from '../../kernel/plane.js';
import { formatTerm } from '../../kernel/term.js';
import type { TableStatus } from '../../log/page-data.js';
import { Beliefs } from '../../worlds/bw4t/agents/beliefs.js';
import type { Action, Percept } from '../../worlds/bw4t/percepts/vocabulary.js';
import type { ChatLine } from '../chat-list.js';

type Line = Turn<Percept> | { tick: number; glance: readonly Percept[] } | { status: TableStatus };

const RETRY_MILLISECONDS = 1000;
const CHAT_KEPT = 300;
/** The codes with which the server ends a seat for good: the game is over, or another window has it. */
const FINAL_CODES = [1000, 4000];

/** A seat in a game: all that the page knows comes through it, as the robot's percepts. */
export class Connection {
  readonly beliefs = new Beliefs();
  /** Where each thing was last seen, by id. */
  readonly positions = new Map<number, Point>();
  /** The robots in sight, by id, with their sizes. */
  sizes = new Map<number, number>();
  epartners: Extract<Percept, { 0: 'epartner' }>[] = [];
  ownId = -1;
  tick = 0;
  chat: ChatLine[] = [];
  /** Counts changes to all of the above. */
  readonly revision = signal(0);
  readonly status = signal<TableStatus | undefined>(undefined);
  readonly problem = signal('');
  readonly isConnected = signal(false);
  private socket: WebSocket | undefined;

  constructor() {
    this.connect();
  }

  act(action: Action): void {
    this.problem.value = '';
    if (action[0] === 'sendMessage')
      this.say({ tick: this.tick, from: `You to ${action[1]}`, text: String(action[2]) });
    this.send({ actions: [action] });
  }

  control(control: { isPaused?: boolean; speed?: number }): void {
    this.send({ control });
  }

  private send(line: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(line));
  }

  private connect(): void {
    const socket = (this.socket = new WebSocket(`ws://${location.host}/seat${location.search}&browser`));
    socket.onopen = () => ([this.isConnected.value, this.problem.value] = [true, '']);
    socket.onmessage = ({ data }: MessageEvent<string>) => this.take(JSON.parse(data) as Line);
    socket.onclose = ({ code, reason }) => {
      this.isConnected.value = false;
      if (code !== 1000)
        this.problem.value = reason || 'No connection: the link is wrong or the game is gone. Trying again…';
      if (!FINAL_CODES.includes(code)) setTimeout(() => this.connect(), RETRY_MILLISECONDS);
    };
  }

  private take(line: Line): void {
    if ('status' in line) return void (this.status.value = line.status);
    this.tick = line.tick;
    const percepts = 'glance' in line ? line.glance : line.percepts;
    if (!('glance' in line)) {
      this.beliefs.update(line);
      this.epartners = percepts.filter((percept) => percept[0] === 'epartner');
      for (const { sender, text } of this.beliefs.messages) this.say({ tick: line.tick, from: sender, text });
      for (const { action, reason } of line.errors) this.problem.value = `${formatTerm(action)}: ${reason}`;
    }
    const sizes = percepts.flatMap((percept) =>
      percept[0] === 'robotSize' ? [[percept[1], percept[2]] as const] : [],
    );
    if (sizes.length > 0) this.sizes = new Map(sizes);
    for (const percept of percepts) {
      if (percept[0] === 'position') this.positions.set(percept[1], { x: percept[2], y: percept[3] });
      else if (percept[0] === 'robot') this.ownId = percept[1];
      else if (percept[0] === 'battery') this.beliefs.battery = percept[1];
    }
    this.revision.value++;
  }

  private say(line: ChatLine): void {
    this.chat = [...this.chat, line].slice(-CHAT_KEPT);
    this.revision.value++;
  }
}

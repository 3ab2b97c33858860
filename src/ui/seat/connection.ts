import { batch, signal } from '@preact/signals';
import {
  BEAT_MILLISECONDS,
  BEATS_OF_PATIENCE,
  DISPLACED,
  GAME_OVER,
  type Control,
  type Entry,
  type PageLine,
  type Sight,
  type TableStatus,
  type Welcome,
} from '../../server/page-lines.js';
import type { Action } from '../../worlds/bw4t/percepts/vocabulary.js';

const RETRY_MILLISECONDS = 1000;
const WHY_NOT = {
  lost: 'there is no connection',
  displaced: 'another window has this seat',
  over: 'the game is over',
};

/** The last thing that the person should know of. */
export interface Notice {
  readonly text: string;
  readonly isGood?: boolean;
}

/** A page's line to the server, which remembers all for it. Every request is answered, or known to be lost. */
export class Connection {
  readonly state = signal<'connecting' | 'open' | keyof typeof WHY_NOT>('connecting');
  readonly welcome = signal<Welcome | undefined>(undefined);
  readonly status = signal<TableStatus | undefined>(undefined);
  readonly tick = signal(0);
  readonly sight = signal<Sight | undefined>(undefined);
  readonly drops = signal({ good: 0, wrong: 0 });
  readonly entries = signal<readonly Entry[]>([]);
  readonly forgotten = signal(0);
  readonly whyLost = signal<string | undefined>(undefined);
  readonly notice = signal<Notice | undefined>(undefined);
  /** `crypto.randomUUID` is not there on a plain HTTP page of another machine. */
  private readonly window = crypto.getRandomValues(new Uint32Array(2)).join('-');
  private readonly unanswered = new Map<string, (refusal: string | undefined) => void>();
  private asked = 0;
  /** On the present socket. If so, all answers come before the server closes it. */
  private hasBeenWelcomed = false;
  private socket: WebSocket | undefined;
  private watchdog: number | undefined;

  constructor() {
    this.connect();
  }

  /** Resolves to whether the server took it. If not, the notice says why. */
  act(action: Action): Promise<boolean> {
    return this.ask({ actions: [action] }, action[0] === 'sendMessage' ? 'Not sent' : 'Not done');
  }

  /** For a key that leaves nothing to ask of the server. */
  decline(reason: string): void {
    this.notice.value = { text: `Not done: ${reason}.` };
  }

  control(control: Control): void {
    void this.ask({ control }, 'Not done');
  }

  /** Takes the seat, from another window if need be. */
  connect(isReturning = false): void {
    const query = `${location.search}&browser=${this.window}${isReturning ? '&again' : ''}`;
    const socket = (this.socket = new WebSocket(`ws://${location.host}/seat${query}`));
    if (!isReturning) this.state.value = 'connecting';
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.watch();
      batch(() => this.take(JSON.parse(data) as PageLine));
    };
    socket.onclose = ({ code }) => this.hangUp(code);
    this.watch();
  }

  private async ask(line: object, failure: string): Promise<boolean> {
    const state = this.state.value;
    const id = `${this.window}-${this.asked++}`;
    this.notice.value = undefined;
    const refusal = await new Promise<string | undefined>((resolve) => {
      if (state !== 'open') return resolve(WHY_NOT[state === 'connecting' ? 'lost' : state]);
      this.unanswered.set(id, resolve);
      this.socket?.send(JSON.stringify({ ...line, id }));
    });
    if (refusal !== undefined) this.notice.value = { text: `${failure}: ${refusal}.` };
    return refusal === undefined;
  }

  /** A connection may die without a word, but a live server is never silent for long. */
  private watch(): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.hangUp(), BEATS_OF_PATIENCE * BEAT_MILLISECONDS);
  }

  private hangUp(code?: number): void {
    clearTimeout(this.watchdog);
    if (this.socket) Object.assign(this.socket, { onmessage: null, onclose: null }).close();
    const isOver = code === GAME_OVER || this.status.value?.outcome !== undefined;
    const state = (this.state.value = isOver ? 'over' : code === DISPLACED ? 'displaced' : 'lost');
    // Whether a lost connection still delivered a request, only the next welcome can tell.
    if (state === 'lost') setTimeout(() => this.connect(true), RETRY_MILLISECONDS);
    else if (this.hasBeenWelcomed) this.answerAll(() => WHY_NOT[state]);
    else this.answerAll(() => `${WHY_NOT[state]}, unless it arrived as the connection failed`);
    this.hasBeenWelcomed = false;
  }

  private answerAll(refusalOf: (id: string) => string | undefined): void {
    for (const [id, resolve] of this.unanswered) resolve(refusalOf(id));
    this.unanswered.clear();
  }

  private take({ welcome, status, tick, sight, drops, entries, forgotten, whyLost, answer }: PageLine): void {
    if (welcome) {
      this.hasBeenWelcomed = true;
      this.welcome.value = welcome;
      this.state.value = 'open';
      this.entries.value = [];
      this.answerAll((id) => (welcome.seat?.accepted.includes(id) ? undefined : 'the connection was lost'));
    }
    if (status) this.status.value = status;
    if (tick !== undefined) this.tick.value = tick;
    if (sight) this.sight.value = sight;
    if (drops) this.drops.value = drops;
    if (forgotten !== undefined) this.forgotten.value = forgotten;
    if (whyLost !== undefined) this.whyLost.value = whyLost;
    if (entries) this.note(entries, !welcome);
    if (answer) {
      this.unanswered.get(answer.id)?.(answer.refusal);
      this.unanswered.delete(answer.id);
    }
  }

  private note(entries: readonly Entry[], areNew: boolean): void {
    const byNumber = new Map([...this.entries.value, ...entries].map((entry) => [entry.number, entry]));
    this.entries.value = [...byNumber.values()].filter(({ number }) => number >= this.forgotten.value);
    for (const entry of areNew ? entries : []) {
      if (entry.kind === 'success' || entry.kind === 'mishap')
        this.notice.value = { text: entry.text, isGood: entry.kind === 'success' };
      else if (entry.kind === 'said' && entry.fate === 'failed')
        this.notice.value = { text: `Not sent: ${entry.reason}.` };
    }
  }
}

import type { Agent, AgentFactory, Reply, Turn } from '../kernel/agent.js';
import { isTerm, type Term } from '../kernel/term.js';
import { isInputOf, playerAddress, type LogEvent } from '../log/event.js';
import type { Perception } from '../players/perception.js';
import { Assistant } from './assistant.js';
import { Diary } from './diary.js';
import { newToken } from './guard.js';
import { Memory, MOVING } from './memory.js';
import type { PageLine, Presence } from './page-lines.js';
import type { Wire } from './wire.js';

const MESSAGES_KEPT = 200;
const REPLIES_WAITING = 100;
/** The requests that the specification's HumanBot percepts relay. Other actions go straight to the robot. */
const RELAYED = new Set(['goTo', 'goToBlock', 'pickUp', 'putDown', 'sendMessage']);

export const IS_OUT = 'your robot has left the game';

/** What holds for a robot now, of all its percepts or of those named. */
export type Glance = (names?: readonly string[]) => Term[];

/** One robot's place at the table. Whoever has its token learns what that robot perceives, and nothing else. */
export class Seat {
  readonly token = newToken();
  /** Replies that have yet to reach the run. */
  readonly replies: Reply[] = [];
  /** What the person has asked of the agent in between, which it has yet to perceive. */
  readonly requests: Term[] = [];
  readonly memory = new Memory();
  readonly diary: Diary;
  wire: Wire | undefined;
  /** The browser window that has the seat, as it names itself. */
  window: string | undefined;
  /** Whether it was last taken by a person. */
  isPerson = false;
  isReady = false;
  /** Its robot has left the game, or is about to. */
  isOut = false;
  /** The ids of the page's last requests that were accepted. */
  private accepted: string[] = [];
  /** The messages that came while the seat was empty, for a program. */
  private missed: Term[] = [];

  constructor(
    readonly name: string,
    private readonly assistant: AgentFactory | undefined,
    private readonly perception: () => Perception,
  ) {
    this.diary = new Diary(name, this.memory.beliefs);
  }

  get presence(): Presence {
    if (this.isOut) return 'out';
    if (!this.wire) return 'absent';
    return this.isReady ? 'ready' : 'reading';
  }

  get isFull(): boolean {
    return this.replies.length + this.requests.length >= REPLIES_WAITING;
  }

  /** Time does not wait for a seat: its replies come in through `replies`. */
  readonly factory: AgentFactory = (seat): Agent => {
    const assistant = this.assistant && new Assistant(this.assistant(seat), this.perception);
    return {
      turn: (turn: Turn) => {
        this.memory.take(turn);
        this.diary.take(turn);
        if (!this.wire) {
          const messages = turn.percepts.filter(([name]) => name === 'message');
          this.missed = [...this.missed, ...messages].slice(-MESSAGES_KEPT);
        } else if (!this.wire.isPage) this.wire.send(turn);
        return assistant?.turn(turn, this.requests.splice(0));
      },
      close: () => assistant?.agent.close?.(),
    };
  };

  witness(event: LogEvent): void {
    this.diary.witness(event);
    if (!isInputOf('left', event) || event.actor !== playerAddress(this.name)) return;
    this.isOut = true;
    this.diary.giveUp(IS_OUT);
    const text = `Your robot has left the game: ${String(event.reason)}`;
    this.diary.add({ kind: 'mishap', tick: event.tick, text });
  }

  /** Tells a newcomer all that the robot perceives now, or a page all that the seat has known. */
  greet(wire: Wire, tick: number, glance: Glance, instructions: string | undefined): void {
    const { name, accepted, memory, diary } = this;
    const missed = this.missed.splice(0);
    if (!wire.isPage) return wire.send({ tick, percepts: [...glance(), ...missed], errors: [] });
    wire.show({
      welcome: { seat: { name, zones: memory.beliefs.zones, accepted }, instructions },
      entries: diary.read(true),
    });
  }

  /** What its page has to show now. */
  lineAt(glance: Glance): PageLine {
    const { memory, diary } = this;
    if (!this.isOut) memory.glimpse(glance(MOVING));
    const entries = diary.read();
    const { drops, forgotten } = diary;
    return { sight: memory.sight, drops, forgotten, entries: entries.length > 0 ? entries : undefined };
  }

  acknowledge(id: string): void {
    this.accepted = [...this.accepted, id].slice(-REPLIES_WAITING);
  }

  /** Queues a reply for the run. */
  post({ actions = [], wakeIn, wakeOn, leave }: Reply, tick: number): void {
    const direct: Term[] = [];
    for (const action of actions) {
      const isRelayed = this.assistant !== undefined && isTerm(action) && RELAYED.has(action[0]);
      (isRelayed ? this.requests : direct).push(action);
      this.diary.post(action, tick, isRelayed);
    }
    if (direct.length > 0 || typeof wakeIn === 'number' || wakeOn !== undefined || leave)
      this.replies.push({ actions: direct, wakeIn, wakeOn, leave });
    if (leave) this.isOut = true;
  }
}

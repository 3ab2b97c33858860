import type { ActionError, Agent, Reply, Turn } from '../kernel/agent.js';
import type { Chance } from '../kernel/chance.js';
import type { Clock, Timer } from '../kernel/clock.js';
import type { Board } from './board.js';
import type { Directed, Directions } from './director.js';
import type { Departure, LogEvent, Outcome } from '../log/event.js';
import type { NervousSystem } from './nervous-system.js';
import { NoteLog } from './note-log.js';
import { Outbox, type Order } from './outbox.js';
import { Overheard } from './overheard.js';
import { overruling } from './overruling.js';
import { perceptName, type News, type Perception } from './perception.js';
import { departureOf } from './reply.js';
import type { Roll } from './roll.js';
import { isTerm, type Term } from '../kernel/term.js';

const NONE: readonly never[] = [];

/** What the players of one run share. */
export interface Round {
  readonly board: Board;
  readonly nerves: NervousSystem;
  readonly director: Directions | undefined;
  /** For the players' own timers, which verification does without. */
  readonly clock: Clock;
  /** Those who may be due a turn at the next look. */
  readonly stirred: Roll<Player>;
  /** Those whose percepts have reached them. */
  readonly ready: Roll<Player>;
  /** Those whose actions have reached the world. */
  readonly acting: Set<Player>;
  /** The agents' warnings by subject. Null for one that is settled. */
  readonly doubts: Map<string, string | null>;
}

/**
 * One player's cycle: percepts are taken, reach the agent, and its actions reach the world. With latency
 * each half takes some ticks, and the next percepts are taken only when the cycle is through.
 */
export class Player implements Directed {
  /** Taken, and on its way to the agent. */
  private inbound: Omit<Turn, 'tick'> | undefined;
  private news: readonly News[] = [];
  private readonly outbox = new Outbox();
  /** The tick in which a forced action took time, so that the next have to wait. */
  private forcedToWaitAt = -1;
  private errors: ActionError[] = [];
  private readonly notes = new NoteLog(
    (decision, cause) => (this.lastSeq = this.round.board.note(this.name, decision, cause)),
  );
  readonly perception: Perception;
  /** Its own last event: the cause of a turn that no percept called for. */
  private lastSeq = 0;
  private readonly trace = (percept: Term): number =>
    this.round.nerves.causeOf(this.order, perceptName(percept) ?? '') ?? this.lastSeq;
  private isDue = true;
  /** From the look until the reply. */
  private isThinking = false;
  private isGone = false;
  private stirredBy: string | undefined;
  private wake: Timer | undefined;
  private alarm: Timer | undefined;
  private arrival: Timer | undefined;
  private landing: Timer | undefined;
  private drawn: number | undefined;
  /** Kept from the start of a fork until its agent has taken over. */
  private overheard: Overheard | undefined;

  constructor(
    readonly name: string,
    readonly order: number,
    readonly agent: Agent,
    private readonly delays: Chance,
    private readonly round: Round,
  ) {
    this.perception = round.nerves.perceptionOf(name);
    round.stirred.add(this);
    if (this.isListening) this.overheard = new Overheard();
  }

  get hasLeft(): boolean {
    return this.isGone;
  }

  get isFree(): boolean {
    return !this.isThinking && !this.landing && !this.isGone;
  }

  /** Whether nothing would hold a reply's actions up. */
  get isClear(): boolean {
    return this.outbox.next(this.round.clock.now) === undefined;
  }

  /** The ticks that the next percepts or actions will take to arrive. */
  get nextDelay(): number {
    const { latency } = this.round.board.header;
    return latency === 0 ? 0 : (this.drawn ??= this.delays.int(0, latency));
  }

  private get isListening(): boolean {
    return this.round.director?.isListening?.(this.name, this.round.clock.now) ?? false;
  }

  stir(percept?: string): void {
    // One that is stirred already is listed, or will be once it is free.
    if (this.isGone || (percept !== undefined && this.stirredBy !== undefined)) return;
    this.stirredBy ??= percept;
    if (this.isFree) this.round.stirred.add(this);
  }

  summon(): void {
    this.isDue = true;
    this.stir();
  }

  overhear(input: LogEvent, refusal?: string): void {
    this.overheard?.take(input, refusal);
    this.lastSeq = input.seq;
    if (input.type !== 'action') return;
    this.summon();
    const ticks = refusal === undefined && isTerm(input.action) ? this.costOf(input.action) : 0;
    if (this.overheard && ticks > 0) this.overheard.busyUntil = input.tick + ticks;
  }

  /** Takes the consequences of an action that a log has in its name. */
  answerFor(action: Term, refusal: string | undefined): void {
    if (refusal !== undefined) this.errors.push({ action, reason: refusal });
    this.summon();
  }

  /** Takes the percepts, if anything calls for a turn, and sends them off. */
  look(): void {
    const { clock, ready } = this.round;
    const look = this.isGone
      ? undefined
      : this.perception.look(clock.now, this.isDue, this.stirredBy, this.trace);
    const wasStirred = this.stirredBy !== undefined;
    this.isDue = false;
    this.stirredBy = undefined;
    if (!look) return;
    this.news = look.news;
    if (wasStirred) this.lastSeq = this.news[0]?.seq ?? this.lastSeq;
    this.inbound = { percepts: look.percepts, errors: this.errors };
    this.overheard?.look(this.news);
    this.errors = [];
    this.isThinking = true;
    this.wake?.cancel();
    const delay = this.takeDelay();
    if (delay === 0) ready.add(this);
    else this.arrival = clock.at(clock.now + delay, () => ready.add(this));
  }

  takeTurn(): Turn {
    const { percepts, errors } = this.inbound ?? { percepts: [], errors: [] };
    this.inbound = undefined;
    const turn = { tick: this.round.clock.now, percepts, errors };
    return this.overheard ? { ...turn, replay: this.overheard.tell(!this.isListening) } : turn;
  }

  /** How the run has ended, with all that the agent has not been told yet. */
  lastTurn(outcome: Outcome): Turn {
    const { now } = this.round.board.clock;
    const { percepts: lost = [], errors = [] } = this.inbound ?? {};
    const fresh = this.perception.look(now, true)?.percepts ?? [];
    const percepts = lost.length > 0 ? [...this.perception.outlasting(lost, fresh), ...fresh] : fresh;
    return { tick: now, percepts, errors: [...errors, ...this.errors], outcome };
  }

  accept(reply: Reply): void {
    const { clock, nerves, doubts } = this.round;
    const turnCause = this.lastSeq;
    for (const [subject, text] of reply.doubts ?? NONE)
      if (doubts.get(subject) !== null) doubts.set(subject, text);
    if (reply.ignore) this.perception.ignore(reply.ignore);
    if (reply.wakeOn !== undefined) nerves.wakeOn(this.order, reply.wakeOn);
    if (typeof reply.wakeIn === 'number') {
      this.wake?.cancel();
      this.wake = clock.at(clock.now + Math.max(1, Math.ceil(reply.wakeIn)), () => this.summon());
    }
    const { notes = NONE, actions = NONE, because } = reply;
    if (this.isListening) this.notes.skip(notes);
    else {
      this.notes.log(notes, { cause: turnCause, news: this.news, overheard: this.overheard });
      this.overheard = undefined;
    }
    const due = clock.now + (actions.length > 0 ? this.takeDelay() : 0);
    actions.forEach((action, index) =>
      this.outbox.post({ action, cause: this.notes.seqOf(because?.[index]) ?? turnCause }, due),
    );
    const departure = departureOf(reply);
    if (departure) this.outbox.post({ departure, cause: turnCause }, due);
    this.isDue ||= actions.length > 0;
    this.isThinking = false;
    this.act();
  }

  /** Carries out the actions that have reached the world, in order, up to one that takes time. */
  act(): void {
    const { board, clock, director } = this.round;
    if (director?.overrules?.(this.name, clock.now))
      this.outbox.overrule(clock.now, (action) => this.costOf(action));
    for (let order; !board.ending && (order = this.outbox.takeDue(clock.now));) this.carryOut(order);
    this.goOn();
  }

  takeOver(): void {
    const { overheard, outbox, round } = this;
    this.summon();
    if (!overheard || overheard.busyUntil < round.clock.now) return;
    outbox.hold(overheard.busyUntil);
    for (const action of overheard.forcedLeft) outbox.postAhead({ action, forcedAt: -1 });
    round.acting.add(this);
  }

  force(action: Term): void {
    const { board, clock } = this.round;
    if (this.isListening) return void this.overheard?.forced.push(action);
    if (this.isGone || board.ending) return;
    const order = { action, forcedAt: clock.now };
    if (this.forcedToWaitAt === clock.now) this.outbox.postAhead(order);
    else if (this.carryOut(order)) this.forcedToWaitAt = clock.now;
    this.goOn();
  }

  /** Sets the alarm for percepts that change with time alone, such as a draining battery. */
  setAlarm(): void {
    const { clock } = this.round;
    const next = this.isGone ? undefined : this.perception.nextAlarm(clock.now);
    this.alarm?.cancel();
    this.alarm =
      next &&
      clock.at(next.tick, () => {
        this.isDue = true;
        this.round.nerves.alarm(this.order, next.name);
      });
  }

  leave(departure: Departure, cause = this.lastSeq): void {
    this.isGone = true;
    this.outbox.clear();
    for (const timer of [this.wake, this.alarm, this.arrival, this.landing]) timer?.cancel();
    this.round.stirred.delete(this);
    this.round.board.remove(this.name, departure, cause);
  }

  /** True where it keeps the player busy. */
  private carryOut(order: Order): boolean {
    if ('departure' in order) return (this.leave(order.departure, order.cause), false);
    // A rehearsed action only takes its time, unless it arrives once the agent has taken over.
    const isDone = this.isListening || this.perform(order);
    const ticks = isDone ? this.costOf(order.action) : 0;
    if (ticks > 0) this.outbox.hold(this.round.clock.now + ticks);
    return ticks > 0;
  }

  /** False if the world refused it. */
  private perform(order: Order & { action: Term }): boolean {
    const { board } = this.round;
    const { action } = order;
    // The agent did not ask for a forced action, and is told nothing of it.
    if ('forcedAt' in order)
      return board.act(this.name, action, board.note(this.name, overruling(action), 0)) === undefined;
    this.lastSeq = board.journal.events;
    const reason = board.act(this.name, action, order.cause);
    this.overheard?.takeAction(action);
    if (reason === undefined) return true;
    this.errors.push({ action, reason });
    this.lastSeq++;
    return false;
  }

  /** Waits for what is still to be done, or else is free for the next turn. */
  private goOn(): void {
    const { clock, acting, stirred } = this.round;
    const next = this.outbox.next(clock.now);
    this.landing?.cancel();
    this.landing = next === undefined ? undefined : clock.at(next, () => acting.add(this));
    if (!this.isFree) stirred.delete(this);
    else if (this.isDue || this.stirredBy !== undefined) stirred.add(this);
  }

  private costOf(action: Term): number {
    const { world, header } = this.round.board;
    return world.cost?.(header.setup, action) ?? 0;
  }

  private takeDelay(): number {
    const delay = this.nextDelay;
    this.drawn = undefined;
    return delay;
  }
}

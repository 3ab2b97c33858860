import type { ActionError, Agent, Reply, Turn } from '../kernel/agent.js';
import type { Chance } from '../kernel/chance.js';
import type { Clock, Timer } from '../kernel/clock.js';
import type { Directed, Director } from './director.js';
import type { Engine } from '../kernel/engine.js';
import type { LogEvent } from '../log/event.js';
import type { NervousSystem } from './nervous-system.js';
import type { Note } from '../kernel/note.js';
import { Overheard } from './overheard.js';
import { perceptName, type News, type Perception } from './perception.js';
import { sameArgument, type Argument, type Term } from '../kernel/term.js';

/** What the players of one run share. */
export interface Round {
  readonly engine: Engine;
  readonly nerves: NervousSystem;
  readonly director: Director | undefined;
  /** For the players' own timers, which verification does without. */
  readonly clock: Clock;
  /** Those who may be due a turn at the next look. */
  readonly stirred: Set<Player>;
  /** Those whose percepts have reached them. */
  readonly ready: Player[];
  /** Those whose actions have reached the world. */
  readonly acting: Player[];
  /** The agents' warnings by subject. Null for one that is settled. */
  readonly doubts: Map<string, string | null>;
}

interface Queued {
  readonly action: Term;
  readonly cause: number;
}

/**
 * One player's cycle: percepts are taken, reach the agent, and its actions reach the world. With latency
 * each half takes some ticks, and the next percepts are taken only when the cycle is through.
 */
export class Player implements Directed {
  /** Taken, and on its way to the agent. */
  private inbound: Omit<Turn, 'tick'> | undefined;
  private news: readonly Required<News>[] = [];
  private outbound: Queued[] = [];
  private errors: ActionError[] = [];
  private readonly noteSeqs: number[] = [];
  readonly perception: Perception;
  /** Its own last event: the cause of a turn that no percept called for. */
  private lastSeq = 0;
  private isDue = true;
  private isBusy = false;
  private isGone = false;
  private stirredBy: string | undefined;
  private wake: Timer | undefined;
  private alarm: Timer | undefined;
  private transit: Timer | undefined;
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
    return !this.isBusy && !this.isGone;
  }

  private get isListening(): boolean {
    return this.round.director?.isListening?.(this.name, this.round.clock.now) ?? false;
  }

  stir(percept?: string): void {
    if (this.isGone) return;
    this.stirredBy ??= percept;
    if (!this.isBusy) this.round.stirred.add(this);
  }

  summon(): void {
    this.isDue = true;
    this.stir();
  }

  overhear(input: LogEvent, refusal?: string): void {
    this.overheard?.take(input, refusal);
    this.lastSeq = input.seq;
    if (input.type === 'action') this.summon();
  }

  /** Takes the percepts, if anything calls for a turn, and sends them off. */
  look(): void {
    const { clock, nerves, ready } = this.round;
    const look = this.isGone ? undefined : this.perception.look(clock.now, this.isDue, this.stirredBy);
    const wasStirred = this.stirredBy !== undefined;
    this.isDue = false;
    this.stirredBy = undefined;
    if (!look) return;
    this.news = look.news.map(({ percept, seq }) => ({
      percept,
      seq: seq ?? nerves.causeOf(this.name, perceptName(percept) ?? '') ?? this.lastSeq,
    }));
    if (wasStirred) this.lastSeq = this.news[0]?.seq ?? this.lastSeq;
    this.inbound = { percepts: look.percepts, errors: this.errors };
    this.overheard?.look(this.news);
    this.errors = [];
    this.isBusy = true;
    this.wake?.cancel();
    this.later(this.delay(), ready);
  }

  takeTurn(): Turn {
    const { percepts, errors } = this.inbound ?? { percepts: [], errors: [] };
    this.inbound = undefined;
    const turn = { tick: this.round.clock.now, percepts, errors };
    return this.overheard ? { ...turn, replay: this.overheard.tell(!this.isListening) } : turn;
  }

  accept(reply: Reply): void {
    const { clock, nerves, doubts } = this.round;
    const turnCause = this.lastSeq;
    for (const [subject, text] of reply.doubts ?? [])
      if (doubts.get(subject) !== null) doubts.set(subject, text);
    if (reply.ignore) this.perception.ignore(reply.ignore);
    if (reply.wakeOn !== undefined) nerves.wakeOn(this.name, reply.wakeOn);
    if (typeof reply.wakeIn === 'number') {
      this.wake?.cancel();
      this.wake = clock.at(clock.now + Math.max(1, Math.ceil(reply.wakeIn)), () => this.summon());
    }
    if (!this.isListening) {
      const cited = new Map<number, Argument | undefined>();
      for (const note of reply.notes ?? []) this.logNote(note, turnCause, cited);
      this.overheard = undefined;
    }
    this.outbound = (reply.actions ?? []).map((action, index) => ({
      action,
      cause: this.noteSeqs[reply.because?.[index] ?? -1] ?? turnCause,
    }));
    this.isDue ||= this.outbound.length > 0;
    const delay = this.outbound.length > 0 ? this.delay() : 0;
    this.isBusy = true;
    if (delay > 0) this.later(delay, this.round.acting);
    else this.act();
  }

  /** Carries out the actions that have reached the world, in order, up to one that takes time. */
  act(): void {
    const { engine, acting, stirred, director } = this.round;
    if (director?.overrules?.(this.name, engine.clock.now)) this.outbound = [];
    for (let next = this.outbound.shift(); next && !engine.ending; next = this.outbound.shift()) {
      const { action, cause } = next;
      // A rehearsed action only takes its time, unless it arrives once the agent has taken over.
      if (!this.isListening && !this.perform(action, cause)) continue;
      const ticks = engine.world.cost?.(engine.header.setup, action) ?? 0;
      if (ticks > 0) return this.later(ticks, acting);
    }
    this.isBusy = false;
    if (!this.isGone && (this.isDue || this.stirredBy !== undefined)) stirred.add(this);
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
        this.round.nerves.alarm(this.name, next.name);
      });
  }

  leave(reason: string, cause = this.lastSeq): void {
    this.isGone = true;
    this.outbound = [];
    for (const timer of [this.wake, this.alarm, this.transit]) timer?.cancel();
    this.round.stirred.delete(this);
    this.round.engine.remove(this.name, reason, cause);
  }

  /** False if the world refused it. */
  private perform(action: Term, cause: number): boolean {
    const { engine } = this.round;
    this.lastSeq = engine.journal.events;
    const reason = engine.act(this.name, action, cause);
    this.overheard?.takeAction(action);
    if (reason === undefined) return true;
    this.errors.push({ action, reason });
    this.lastSeq++;
    return false;
  }

  /** `cited` has the percept of each note of this turn so far. */
  private logNote(
    { after, percepts, ...decision }: Note,
    turnCause: number,
    cited: Map<number, Argument | undefined>,
  ): void {
    const origin = decision.takenUp ? this.overheard?.originOf(decision) : undefined;
    const { percept } = decision;
    const earlier = this.noteSeqs[after ?? -1];
    const name = perceptName(percept);
    const names = percept === null ? [] : name === undefined ? percepts : [name];
    const named =
      origin?.news ?? this.news.filter((item) => names?.includes(perceptName(item.percept) ?? '') ?? true);
    const news = named.find((item) => sameArgument(item.percept, percept)) ?? named[0];
    // What follows from another note owes nothing to a percept that merely came at the same time.
    if (earlier !== undefined && !names && !origin) decision.percept = cited.get(after ?? -1);
    else if (typeof percept !== 'object' || percept === null) decision.percept = news?.percept;
    cited.set(this.noteSeqs.length, decision.percept);
    const cause = earlier ?? origin?.seq ?? news?.seq ?? (percept === null ? 0 : turnCause);
    this.noteSeqs.push((this.lastSeq = this.round.engine.note(this.name, decision, cause)));
  }

  private delay(): number {
    const { latency } = this.round.engine.header;
    return latency === 0 ? 0 : this.delays.int(0, latency);
  }

  private later(ticks: number, queue: Player[]): void {
    const { clock } = this.round;
    if (ticks === 0) queue.push(this);
    else this.transit = clock.at(clock.now + ticks, () => queue.push(this));
  }
}

import { Subject, type Observable } from 'rxjs';
import {
  isInput,
  KERNEL,
  playerAddress,
  type Departure,
  type Ending,
  type Fact,
  type LogEvent,
  type Outcome,
} from '../log/event.js';
import type { Header } from '../log/header.js';
import { Journal, type LineSink } from '../log/journal.js';
import { Bus, type OwnMachines } from './bus.js';
import { Clock } from './clock.js';
import { describeFutility, Futility, type Attempt } from './futility.js';
import { RuleWatch } from './rule-watch.js';
import { isTerm } from './term.js';
import { passingThrough } from './world-fault.js';
import type { Simulation, World } from './world.js';

/** A world's actors, clock and log, driven by inputs. It knows nothing of agents, so verification uses it too. */
export class Engine<View = unknown> {
  readonly clock = new Clock();
  readonly bus: Bus;
  readonly view: View;
  readonly journal: Journal;
  private readonly stream = new Subject<LogEvent>();
  private readonly listeners: ((event: LogEvent) => void)[] = [];
  private simulation: Simulation | undefined;
  private futility: Futility | undefined;
  private ruleWatch: RuleWatch | undefined;
  private rejection: string | undefined;
  private lastFact = 0;
  private end: Ending | undefined;

  constructor(
    readonly world: World<unknown, View>,
    readonly header: Header,
    private readonly machines: OwnMachines = {},
    sink?: LineSink,
  ) {
    this.bus = new Bus(this.record.bind(this), this.clock, world.locate, machines);
    this.view = world.initialView(header.setup);
    this.journal = new Journal(header, sink);
  }

  get events$(): Observable<LogEvent> {
    return this.stream.asObservable();
  }

  get ending(): Ending | undefined {
    return this.end;
  }

  get isStarted(): boolean {
    return this.simulation !== undefined;
  }

  /** Once the players have acted in vain for too long, the last that they tried. */
  get vainAttempt(): Attempt | undefined {
    return this.futility?.at(this.clock.now);
  }

  /** For the kernel's own parts, whose errors must stop the run. RxJS would report them elsewhere. */
  listen(listener: (event: LogEvent) => void): void {
    this.listeners.push(listener);
  }

  /** Apart from the constructor, so that a subscriber misses no event. */
  start(): void {
    const { view, clock, bus, header, machines } = this;
    this.record(KERNEL, { type: 'started' }, null);
    this.simulation = this.world.start({
      setup: header.setup,
      seed: header.seed,
      rules: header.rules,
      view,
      clock,
      bus,
      machines,
    });
    const { simulation } = this;
    if (simulation.seqOfLastChange)
      this.futility = new Futility(() => simulation.seqOfLastChange?.() ?? Infinity);
    this.settle();
  }

  /** Runs the world up to and including this tick's movement, or to the end of the game if that is sooner. */
  advanceTo(tick: number): void {
    while (!this.end && (this.clock.now < tick || this.clock.next <= tick)) {
      this.clock.advanceTo(Math.min(tick, this.clock.next));
      this.bus.settle();
      this.simulation?.resolve?.();
      this.settle();
    }
  }

  /** Logs and carries out an action. Gives the reason if it was refused. */
  act(player: string, action: unknown, cause: number): string | undefined {
    const seq = this.record(playerAddress(player), { type: 'action', action }, cause);
    this.rejection = undefined;
    const reason = isTerm(action)
      ? this.simulation?.act(player, action, seq)
      : 'an action is an array with its name first, such as ["goTo", "RoomA1"]';
    if (reason !== undefined) this.record(KERNEL, { type: 'rejected', reason }, seq);
    this.settle();
    // What the action set for this very tick happens now, so that no tick is played twice.
    this.advanceTo(this.clock.now);
    this.futility?.take({ seq, tick: this.clock.now, player, action, refusal: this.rejection });
    return this.rejection;
  }

  /** Logs a player's account of itself, which changes nothing in the world. */
  note(player: string, note: Fact, cause: number): number {
    if ('rule' in note) this.ruleWatch ??= new RuleWatch();
    return this.record(playerAddress(player), note, cause);
  }

  remove(player: string, departure: Departure, cause: number): void {
    this.simulation?.remove(
      player,
      this.record(playerAddress(player), { type: 'left', ...departure }, cause),
    );
    this.settle();
  }

  finish(outcome: Outcome): void {
    if (this.end) return;
    const isLost = outcome === 'stalled' || outcome === 'timeout';
    const vain = outcome === 'stalled' ? this.vainAttempt : undefined;
    const ofRules = (outcome === 'stalled' && this.ruleWatch?.describe(vain !== undefined)) || [];
    const reason = isLost
      ? [this.world.explain(this.view, this.header.setup), ...ofRules].join('. ')
      : undefined;
    this.end = vain
      ? { type: 'ended', outcome, reason: `${describeFutility(vain)} (${reason})`, action: vain.action }
      : { type: 'ended', outcome, reason };
    this.record(KERNEL, this.end, this.lastFact);
    this.stream.complete();
  }

  private settle(): void {
    this.bus.settle();
    if (this.simulation?.isComplete()) this.finish('completed');
  }

  private record<Recorded extends Fact>(actor: string, fact: Recorded, cause: number | null): number {
    const event = this.journal.append(this.clock.now, actor, fact, cause);
    this.lastFact = event.seq;
    if (event.type === 'rejected') this.rejection = String(event.reason);
    if (this.ruleWatch && isInput(event)) this.ruleWatch.take(event);
    this.world.evolve(this.view, event, this.header.setup);
    this.simulation?.observe?.(event);
    try {
      for (const listener of this.listeners) listener(event);
    } catch (error) {
      if (error instanceof Error) passingThrough.add(error);
      throw error;
    }
    if (this.stream.observed) this.stream.next(event);
    return event.seq;
  }
}

import { map, type Observable } from 'rxjs';
import type { Fact, LogEvent } from '../log/event.js';
import type { Header } from '../log/header.js';
import type { LineSink } from '../log/journal.js';
import type { AgentFactory } from '../kernel/agent.js';
import type { Director } from './director.js';
import { Engine } from '../kernel/engine.js';
import { resultOf, type RunResult } from './result.js';
import { Turns, type Briefly } from './turns.js';
import type { OwnMachines } from '../kernel/bus.js';
import type { World } from '../kernel/world.js';

export const DEFAULT_MAX_TICKS = 1_000_000;

/** Where a run is played, as far as the kernel cares. */
export interface Host {
  readonly write?: LineSink;
  /** Called between steps. It may throw to stop the run, or give a promise to let other work in. */
  readonly breathe?: () => void | Promise<void>;
  /** Bounds the wait for an agent's last turn. */
  readonly briefly?: Briefly;
  /** Called once, after the last line. */
  readonly close?: () => void;
}

/** A game in progress. */
export interface Run<State = object, Summary = object> {
  readonly header: Header;
  /** Doubts about the input that did not stop the run. A user's statechart or agent may add to them. */
  readonly warnings: readonly string[];
  readonly tick: number;
  /** Every event as it is logged. Subscribe before the first step to miss none. */
  readonly events$: Observable<LogEvent>;
  /** The messages delivered to one actor, such as `door:RoomA1`. */
  inbox(address: string): Observable<Fact>;
  state(): State;
  /** Plays the next tick in which anything happens. False once the run is over. */
  step(): Promise<boolean>;
  /** Plays to the end. */
  finish(): Promise<RunResult & Summary>;
  /** Ends the run as `interrupted`, with a whole log. */
  stop(): Promise<RunResult & Summary>;
}

/** A run before its first line is written. */
export interface Plan {
  readonly world: World;
  readonly header: Header;
  readonly factoryFor: (player: string) => AgentFactory;
  readonly warnings: readonly string[];
  readonly machines?: OwnMachines;
  readonly director?: Director;
}

export class LiveRun implements Run {
  readonly world: World;
  readonly header: Header;
  readonly engine: Engine;
  readonly turns: Turns<Engine>;
  private readonly doubts: readonly string[];
  private readonly director: Director | undefined;
  private isStopping = false;
  private playing: Promise<unknown> = Promise.resolve();
  private closed: Promise<void> | undefined;

  constructor(
    { world, header, factoryFor, warnings, machines, director }: Plan,
    private readonly host: Host = {},
  ) {
    this.world = world;
    this.header = header;
    this.doubts = warnings;
    this.director = director;
    this.engine = new Engine(world, header, machines, host.write);
    this.turns = new Turns(this.engine, factoryFor, director);
  }

  get warnings(): readonly string[] {
    const lasting = this.engine.ending ? this.turns.doubts : [];
    return [...new Set([...this.doubts, ...this.engine.bus.warnings, ...lasting])];
  }

  get tick(): number {
    return this.engine.clock.now;
  }

  get events$(): Observable<LogEvent> {
    return this.engine.events$;
  }

  /** The next tick in which anything happens; Infinity where nothing will. */
  get nextTick(): number {
    return Math.min(this.engine.clock.next, this.turns.next);
  }

  inbox(address: string): Observable<Fact> {
    return this.engine.bus.inbox(address).pipe(map(({ message }) => message));
  }

  state(): object {
    return this.world.state(this.engine.view, this.header.setup, this.tick);
  }

  async step(): Promise<boolean> {
    await this.playWhile(() => false);
    return !this.engine.ending;
  }

  async finish(): Promise<RunResult> {
    await this.playWhile(() => true);
    return resultOf(this.engine, this.turns.faults);
  }

  async stop(): Promise<RunResult> {
    this.isStopping = true;
    // Not at once: the caller may be a subscriber, in the middle of a tick.
    await Promise.resolve();
    if (!this.engine.isStarted) this.engine.start();
    this.engine.finish('interrupted');
    await this.close();
    return resultOf(this.engine, this.turns.faults);
  }

  /** Gives the run up without an ending, so no agent has a last turn. */
  abandon(): Promise<void> {
    return this.close();
  }

  /** Plays one step, and more for as long as the condition holds. Calls that overlap wait their turn. */
  playWhile(goesOn: () => boolean): Promise<void> {
    const play = async (): Promise<void> => {
      try {
        do {
          const waiting = this.advance();
          if (waiting) await waiting;
          const breathing = this.host.breathe?.();
          if (breathing) await breathing;
        } while (!this.engine.ending && goesOn());
      } catch (error) {
        await this.close().catch(() => undefined);
        throw error;
      }
      if (this.engine.ending) await this.close();
    };
    const playing = this.playing.then(play);
    this.playing = playing;
    return playing;
  }

  private advance(): void | Promise<void> {
    const { engine, header } = this;
    if (!engine.isStarted) engine.start();
    if (this.isStopping) engine.finish('interrupted');
    if (engine.ending) return;
    const next = this.nextTick;
    const isFutile = engine.vainAttempt && !this.director?.isPatient(this.tick);
    if (next === Infinity || isFutile) return engine.finish('stalled');
    engine.advanceTo(Math.min(next, header.maxTicks));
    if (next > header.maxTicks) return engine.finish('timeout');
    if (!engine.ending) return this.turns.play();
  }

  private close(): Promise<void> {
    this.closed ??= (async () => {
      try {
        this.engine.bus.close();
        this.host.close?.();
      } finally {
        await this.turns.close(this.host.briefly);
      }
    })();
    return this.closed;
  }
}

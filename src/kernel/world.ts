import type { AnyStateMachine } from 'xstate';
import type { z } from 'zod';
import type { Problem, Source } from '../input/problem.js';
import type { LogEvent } from '../log/event.js';
import type { AgentFactory } from './agent.js';
import type { Bus, OwnMachines } from './bus.js';
import type { Clock } from './clock.js';
import type { Invariant } from './invariant.js';
import type { Scene } from './scene.js';
import type { Nerves, Senses } from './senses.js';
import type { Term } from './term.js';
import type { Proving } from './trial.js';
import type { Locator } from './world-fault.js';

/** How a world reaches the files that a run names. Worlds do no input or output themselves. */
export interface Files {
  /** A path, or the name of a bundled map. Throws an InputError. */
  read(name: string): Source;
  /** The path of a file that another file names, if it exists. */
  beside(file: string, path: string): string | undefined;
}

/** What the `.mas2g` of a run asks of its environment. */
export interface Client {
  readonly jar: string;
  readonly parameters: ReadonlyMap<
    string,
    { readonly value: string; readonly place: Omit<Problem, 'message'> }
  >;
  /** False where the options give some player another agent. */
  readonly isAlone: boolean;
}

export interface Request {
  readonly input: string | undefined;
  readonly seed: number | undefined;
  /** The options that are the world's own, such as `robots`. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly files: Files;
  readonly client?: Client;
}

/** The name of a team that acts at random. */
export const RANDOM_TEAM = 'random';

/** Who drives a player. At most one field is set. */
export interface AgentChoice {
  readonly team?: string;
  /** A TypeScript or JavaScript file, or the agent itself. */
  readonly agent?: string | AgentFactory;
  /** A shell command that speaks JSON lines. */
  readonly agentCommand?: string;
  /** The world's own behaviour for a player that belongs to no team. */
  readonly builtIn?: AgentFactory;
}

export interface Prepared<Setup> {
  readonly seed: number;
  readonly setup: Setup;
  readonly warnings: readonly Problem[];
  /** The players whose agent the input chooses. The others get the run's. */
  readonly agents?: ReadonlyMap<string, AgentChoice>;
}

/** An actor, and the state that the log shows it to be in. */
export interface ActorState {
  readonly address: string;
  readonly machine: AnyStateMachine;
  /** Nested states are joined by dots, and parallel ones by commas. */
  readonly state: string;
  readonly context?: Readonly<Record<string, unknown>>;
}

/** One thing that a player has perceived, beside how it is now. It is stale where the two differ. */
export interface Knowledge {
  readonly about: string;
  readonly believed: string;
  readonly truth: string;
  /** When it was perceived, or how surely it is believed. */
  readonly note?: string;
  readonly status: 'fresh' | 'stale' | 'unknown';
}

/** What one of the debugger's tracks shows from this tick on: text as a bar, a number as a plot. */
export interface Reading {
  /** The address of the actor that it is about, if any. */
  readonly of?: string;
  readonly name: string;
  readonly value: string | number;
  /** By how much a number changes with each tick, until the next event. */
  readonly slope?: number;
}

/** What a world's actors are wired to. */
export interface Stage<Setup, View> {
  readonly setup: Setup;
  /** Always up to date with the log. */
  readonly view: View;
  readonly seed: number;
  /** The version of the rules that this run is played by. An old log's may be earlier than the world's. */
  readonly rules: number;
  readonly clock: Clock;
  readonly bus: Bus;
  readonly machines: OwnMachines;
}

/** A world's live actors. */
export interface Simulation {
  /** Carries out an action, or gives the reason why not. An actor may also refuse, by emitting `rejected`. */
  act(player: string, action: Term, cause: number): string | undefined;
  /** The player is out of the game. */
  remove(player: string, cause: number): void;
  /** Hears each event, after the view has. */
  observe?(event: LogEvent): void;
  /** Runs after all timers of a tick, for what must be decided between things that happen at once. */
  resolve?(): void;
  isComplete(): boolean;
  /**
   * The `seq` of the last event that changed anything; Infinity while something moves. With this, a run stalls
   * once its players have long acted in vain.
   */
  readonly seqOfLastChange?: () => number;
}

/** A heading row and the rows under it, for people. */
export type Table = readonly (readonly (string | number)[])[];

/** A world as the kernel uses it: a definition under one version of its rules, with every default filled in. */
export interface World<Setup = unknown, View = unknown> {
  readonly name: string;
  /** Raised whenever the same inputs would give other events. */
  readonly rules: number;
  /** The same world under another version of its rules, if it keeps that one. */
  under(rules: number): World | undefined;
  /** Only a user's world has this. */
  readonly locate?: Locator;
  readonly teams: ReadonlyMap<string, AgentFactory>;
  readonly defaultTeam: string;
  /** The behaviour of a player that belongs to no team. */
  readonly builtIn?: AgentFactory;
  /** The statecharts that a user's own may replace. */
  readonly replaceable?: readonly string[];

  /** Turns a user's files and options into a set-up in which all chance is resolved. Throws an InputError. */
  prepare(request: Request): Prepared<Setup> | Promise<Prepared<Setup>>;
  /** The input that the world's own name stands for. */
  readonly defaultInput?: string;
  /** Checks a set-up that was read back from a log. */
  readonly setupSchema: z.ZodType<Setup>;
  players(setup: Setup): readonly string[];

  /** Plain data, which `structuredClone` copies. */
  initialView(setup: Setup): View;
  /** A cheaper copy for seeking, which shares whatever `evolve` never changes in place. */
  copyView?(view: View): View;
  /** One step of the fold, in place. It depends on nothing but its arguments. */
  evolve(view: View, event: LogEvent, setup: Setup): void;

  start(stage: Stage<Setup, View>): Simulation;
  /** Percepts come from the view alone, so that they can be derived from a log too. */
  sense(setup: Setup, view: View, nerves: Nerves): Senses;
  /** The ticks for which an action keeps its player busy. */
  cost?(setup: Setup, action: Term): number;

  readonly invariants: readonly Invariant<Setup, View>[];
  /** What `check` plays: the world's own trials, loaded when needed, or else random scripts of these actions. */
  readonly proving:
    { readonly load: () => Promise<Proving> } | { readonly actions: (setup: never) => readonly Term[] };
  /** The world's own columns of an experiment. */
  metrics(view: View, setup: Setup, tick: number): Readonly<Record<string, number>>;

  /** Why the game is not won, in a sentence or a few. */
  explain(view: View, setup: Setup): string;
  /** What `replay` gives. */
  state(view: View, setup: Setup, tick: number): object;
  /** The world's own fields of a run's result. */
  summary(view: View, setup: Setup, tick: number): object;
  /** The two above, for people. */
  showState(view: View, setup: Setup, tick: number): readonly (string | Table)[];
  showSummary(view: View, setup: Setup, tick: number): readonly (string | Table)[];
  /** The picture of the world or, for a `viewer`, of what that player has perceived of it. */
  draw(view: View, setup: Setup, tick: number, viewer?: string): Scene;
  knowledge(view: View, setup: Setup, tick: number, player: string): readonly Knowledge[];
  actors(view: View, setup: Setup): readonly ActorState[];
  /** The types of event that the timeline marks. */
  readonly marks: Readonly<Record<'delivery' | 'collision', readonly string[]>>;
  /** Those that are so many that the debugger lists them only when asked. */
  readonly routine: readonly string[];
  /** A track that is left out has a gap. */
  readings(view: View, setup: Setup, tick: number): readonly Reading[];
  /** Actions to offer as one types. */
  suggestions(view: View, setup: Setup, player: string): readonly Term[];
  /** The types of event that plain `narrate` tells. */
  readonly told: readonly string[];
  /** The pace of real time. */
  readonly ticksPerSecond: number;
  /** One of the world's own events, as a sentence. */
  describe(event: LogEvent, setup: Setup): string | undefined;
}

import type { EmittedFrom, EventFromLogic } from 'xstate';
import type { z } from 'zod';
import type { AgentFactory } from '../kernel/agent.js';
import type { Chance } from '../kernel/chance.js';
import type { Invariant } from '../kernel/invariant.js';
import type { Argument, Term } from '../kernel/term.js';
import type { Proving } from '../kernel/trial.js';
import type { World } from '../kernel/world.js';
import type { LogEvent, Stamp } from '../log/event.js';
import type { Action } from './actions.js';
import type { MachineSet } from './actor-view.js';
import type { Opening, PlayerControls } from './controls.js';
import type { Drawing } from './drawing.js';

/** For a world that wires its actors and folds its view itself, as one with moving bodies may want to. */
export type Mechanics<Setup, View> = Pick<
  World<Setup, View>,
  'initialView' | 'copyView' | 'evolve' | 'start' | 'cost' | 'replaceable'
> &
  Partial<Pick<World<Setup, View>, 'actors'>>;

/** For a world that reads files of its own format. */
export interface Preparation<Setup> {
  readonly read: World<Setup>['prepare'];
  /** Checks a set-up that was read back from a log. */
  readonly schema: z.ZodType<Setup>;
  /** The input that the world's own name stands for. */
  readonly defaultInput?: string;
}

/** Each takes the place of a plain default. */
export interface Reports<Setup, View, State = object, Summary = object> extends Partial<
  Pick<World<Setup, View>, 'explain' | 'showState' | 'showSummary' | 'knowledge' | 'suggestions'>
> {
  readonly state?: (view: View, setup: Setup, tick: number) => State;
  readonly summary?: (view: View, setup: Setup, tick: number) => Summary;
}

/** Holds after every event. It may give a sentence in place of false. */
export interface Condition<Setup, View> {
  readonly name: string;
  readonly holds: (view: View, setup: Setup) => boolean | string;
}

type Told<Machines extends MachineSet> = {
  [Kind in keyof Machines]: EmittedFrom<Machines[Kind]> | EventFromLogic<Machines[Kind]>;
}[keyof Machines];

/** An untyped statechart's events have any fields. */
type EventOfType<Events, Type> = [Extract<Events, { type: Type }>] extends [never]
  ? LogEvent
  : Extract<Events, { type: Type }> & Stamp;

export type Sentences<Machines extends MachineSet, Setup> =
  | {
      readonly [Type in Told<Machines>['type']]?: (
        event: EventOfType<Told<Machines>, Type>,
        setup: Setup,
      ) => string;
    }
  | ((event: LogEvent, setup: Setup) => string | undefined);

/** The members whose types follow from the others'. */
interface Parts<Machines extends MachineSet, Setup, View> {
  readonly players: readonly string[] | ((setup: Setup) => readonly string[]);
  /** Spawns the actors, and plans what happens by itself. By default, one actor of each kind, given the set-up. */
  readonly start?: (opening: Opening<Machines, Setup>) => void;
  /** A player has dropped out of the game. */
  readonly onLeave?: (controls: PlayerControls<Machines, Setup>) => void;
  /** Whether the game is completed. */
  readonly isOver?: (view: View, setup: Setup) => boolean;

  /** What a player perceives, by name. Each is sent as `[name, value]`, at first and whenever it changes. */
  readonly percepts?: (view: View, player: string, setup: Setup) => Readonly<Record<string, Argument>>;
  /** A percept that happens once, such as a message, if this event gives the player one. */
  readonly hears?: (event: LogEvent, player: string, view: View) => Term | undefined;
  /** Takes the place of `percepts` and `hears`, to say exactly whom each event concerns. */
  readonly senses?: World<Setup, View>['sense'];

  /** By name. Without any, the players act at random. */
  readonly teams?: Readonly<Record<string, AgentFactory>>;
  /** By default the first. */
  readonly defaultTeam?: string;
  /** The behaviour of a player that belongs to no team. */
  readonly builtIn?: AgentFactory;

  readonly invariants?: readonly (Condition<Setup, View> | Invariant<Setup, View>)[];
  /** What `check` plays. By default, random scripts of the actions. */
  readonly trials?:
    { readonly actions: (setup: Setup) => readonly Term[] } | { readonly load: () => Promise<Proving> };

  /** By default, the actors and their states. With a `viewer`, what that player has perceived. */
  readonly drawing?: (view: View, setup: Setup, tick: number, viewer?: string) => Drawing;
  /** By the event's type, or one function for all. */
  readonly sentences?: Sentences<Machines, Setup>;
  /** The types of event that the debugger marks and `narrate` tells, and the pace at which a run is played. */
  readonly timeline?: {
    readonly progress?: readonly string[];
    readonly trouble?: readonly string[];
    /** Told, and not marked. */
    readonly told?: readonly string[];
    /** Left out of the debugger's list until the filter asks for them. */
    readonly routine?: readonly string[];
    /** By default the metrics, and each actor's state and numbers. */
    readonly tracks?: World<Setup, View>['readings'];
    readonly ticksPerSecond?: number;
  };
}

/** What `defineWorld` takes. docs/own-world.md builds one step by step. */
export type WorldDefinition<
  Machines extends MachineSet,
  Fields extends z.ZodRawShape,
  Setup,
  View,
  Takes,
  Metrics,
  State,
  Summary,
> = {
  /** Logs name their world by it. */
  readonly name: string;
  /** Raise it whenever the same actions would give other events. The default is 1. */
  readonly rules?: number;
  /** For each earlier version of the rules, the members that differ from the next version's. */
  readonly earlierRules?: Readonly<Record<number, NoInfer<EarlierRules<Machines, Setup, View>>>>;

  readonly machines?: Machines;
  /** Takes the place of `machines`, `start`, `actions`, `onLeave` and `isOver`. */
  readonly mechanics?: Mechanics<Setup, View>;

  /** The fields of the world's JSON input, as zod schemas. Each is an option of `startRun` too. */
  readonly input?: Fields;
  /** What the log keeps of the input, with chance resolved. By default, the input. */
  readonly setup?: (input: z.output<z.ZodObject<Fields>>, chance: Chance) => Setup;
  /** Takes the place of `input` and `setup`. */
  readonly prepare?: Preparation<Setup>;

  readonly actions?: {
    readonly [Name in keyof Takes]: Action<NoInfer<PlayerControls<Machines, Setup>>, Takes[Name]>;
  };
  /** The world's own columns of an experiment and, by default, its fields of a result. */
  readonly metrics?: (view: NoInfer<View>, setup: NoInfer<Setup>, tick: number) => Metrics;
  readonly reports?: Reports<NoInfer<Setup>, NoInfer<View>, State, Summary>;
} & Parts<NoInfer<Machines>, NoInfer<Setup>, NoInfer<View>>;

/** A part that is an object, such as `machines`, need hold only what differs. */
interface EarlierRules<Machines extends MachineSet, Setup, View> extends Partial<
  Parts<Machines, Setup, View>
> {
  readonly machines?: Partial<Record<keyof Machines, MachineSet[string]>>;
  readonly mechanics?: Partial<Mechanics<Setup, View>>;
  readonly input?: z.ZodRawShape;
  readonly setup?: (input: never, chance: Chance) => Setup;
  readonly prepare?: Partial<Preparation<Setup>>;
  readonly actions?: Readonly<
    Record<
      string,
      | { readonly takes?: object; readonly do: Action<PlayerControls<Machines, Setup>, never>['do'] }
      | undefined
    >
  >;
  readonly metrics?: (view: View, setup: Setup, tick: number) => Readonly<Record<string, number>>;
  readonly reports?: Reports<Setup, View>;
}

/** A definition that has been checked, without its types. */
export type Definition = WorldDefinition<
  MachineSet,
  z.ZodRawShape,
  unknown,
  unknown,
  unknown,
  Readonly<Record<string, number>>,
  object,
  object
>;

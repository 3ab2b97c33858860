import type { Outcome } from '../log/event.js';
import type { Chance } from './chance.js';
import type { Decision, Note } from './note.js';
import type { Term } from './term.js';

export interface ActionError {
  readonly action: Term;
  readonly reason: string;
}

/** What a fork has replayed in a player's name since its last turn. */
export interface Replay {
  readonly actions: readonly Term[];
  readonly errors: readonly ActionError[];
  readonly decisions: readonly Decision[];
}

/** All that an agent ever learns of the world. */
export interface Turn<Percept extends Term = Term> {
  readonly tick: number;
  readonly percepts: readonly Percept[];
  /** The actions refused since the last turn. */
  readonly errors: readonly ActionError[];
  /** Only in the last turn, when the run has ended. No reply to it counts. */
  readonly outcome?: Outcome;
  /** Only for an agent with `observe`: while it listens, and in the turn in which it takes over. */
  readonly replay?: Replay;
}

/** A percept's name, or its name and first argument: `'state'`, `['occupied', 'RoomA1']`. */
export type WakePattern = string | readonly [name: string, argument: string | number];

export interface Reply<Action extends Term = Term> {
  readonly actions?: readonly Action[];
  /** Asks for a turn this many ticks from now, unless one comes sooner. */
  readonly wakeIn?: number;
  /** From now on, only these percepts wake the agent. Null goes back to all. */
  readonly wakeOn?: readonly WakePattern[] | null;
  /** From now on, these percepts are neither worked out nor sent. */
  readonly ignore?: readonly string[];
  /** Any value, for `turns` and the debugger to show. It is not logged. */
  readonly watch?: unknown;
  /** Leaves the game after these actions, which is no fault. Text gives the reason. */
  readonly leave?: boolean | string;
  /** Decisions for the log. */
  readonly notes?: readonly Note[];
  /** For each action, the number of the note that explains it. */
  readonly because?: readonly (number | null)[];
  /** Warnings for the end of the run, each under its subject. Null, from any player, settles that subject. */
  readonly doubts?: readonly (readonly [subject: string, warning: string | null])[];
}

/** What a listening agent would have replied. It times the turns to come; nothing of it reaches the past. */
export interface Rehearsal {
  readonly rehearsed: Reply;
}

type Answer<Action extends Term> = Reply<Action> | undefined | void;

export interface Agent<Percept extends Term = Term, Action extends Term = Term> {
  turn(turn: Turn<Percept>): Answer<Action> | PromiseLike<Answer<Action>>;
  /**
   * Takes in a turn before a fork hands this agent a robot. Any result but a `Rehearsal` is dropped. An agent
   * without it is given those turns as usual, and its replies count as rehearsals.
   */
  observe?(turn: Turn<Percept>): unknown;
  /** Called once, when the run ends or the agent fails. */
  close?(): void | PromiseLike<void>;
}

/** From the registry, since a user's file may be given another copy of this module. */
export const BELIEFS: unique symbol = Symbol.for('bw4t.beliefs');

/** An agent whose beliefs the tools may look at. */
export interface Believer<Percept extends Term = Term> extends Agent<Percept> {
  [BELIEFS](): unknown;
}

export const beliefsOf = (agent: Agent | undefined): unknown =>
  (agent as Partial<Believer> | undefined)?.[BELIEFS]?.();

/** A reaction that the run raises in a given tick. */
export interface Interrupt {
  readonly player: string;
  readonly reaction: string;
  readonly tick: number;
}

/** One of an agent's reactions, and what sets it off. */
export interface ReactionOutline {
  readonly name?: string;
  readonly on: string;
}

/** What a run asks of the agents on the scheduler, besides a policy. */
export interface Study {
  /** Each list of `[higher, lower]` holds from its tick on, in place of the one before. */
  readonly priorities: readonly {
    readonly from: number;
    readonly pairs: readonly (readonly [string, string])[];
  }[];
  readonly interrupts: readonly Interrupt[];
  /** An agent on the scheduler calls this as it is made. */
  readonly declare?: (reactions: readonly ReactionOutline[]) => void;
}

/** What an agent is given before its first turn. */
export interface Seat {
  readonly name: string;
  /** The agent's own seeded stream. With `Math.random` a run would not repeat. */
  readonly chance: Chance;
  /** The scheduling policy that the run asks for: a name, or a user's own. */
  readonly policy: string | ((contest: never) => unknown);
  readonly study?: Study;
}

/** Makes one agent for one player. */
export type AgentFactory = (seat: Seat) => Agent;

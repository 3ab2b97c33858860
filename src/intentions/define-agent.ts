import { unknownName } from '../input/suggest.js';
import {
  BELIEFS,
  type AgentFactory,
  type Believer,
  type Rehearsal,
  type Reply,
  type Seat,
  type Turn,
  type WakePattern,
} from '../kernel/agent.js';
import { sameArgument } from '../kernel/term.js';
import { Agenda, type Disposition } from './agenda.js';
import type { Mind } from './mind.js';
import { policies, type Policy } from './policy.js';
import { nameOfReaction } from './reactions.js';
import { Understudy } from './understudy.js';

export interface AgentDefinition<B extends Mind> extends Disposition<B> {
  /** Makes one player's belief state. */
  readonly beliefs: (seat: Seat) => B;
  /** Takes the place of the run's policy. */
  readonly policy?: string | Policy;
  /** The percepts that wake the agent, asked after each turn. By default, all. */
  readonly wakeOn?: (beliefs: B) => readonly WakePattern[];
  /** The ticks after which to look again even if nothing has happened. */
  readonly wakeIn?: (beliefs: B) => number | undefined;
  /** Percepts that the agent has no use for. */
  readonly ignore?: readonly string[];
  /** A value for `turns` and the debugger to show, asked after each turn. */
  readonly watch?: (beliefs: B) => unknown;
  /** Whether to leave the game, or why, asked after each turn. */
  readonly leave?: (beliefs: B) => boolean | string | undefined;
}

export function policyOf(choice: Seat['policy']): Policy {
  const policy = typeof choice === 'string' ? policies.get(choice) : (choice as Policy);
  if (!policy) throw new Error(unknownName('policy', String(choice), policies.keys()));
  return policy;
}

const definitions = new WeakMap<AgentFactory, unknown>();

export const definitionOf = (factory: AgentFactory | undefined): AgentDefinition<Mind> | undefined =>
  factory && (definitions.get(factory) as AgentDefinition<Mind> | undefined);

/** An agent that the interrupt scheduler runs, from its acts, reactions and priorities. */
export function defineAgent<B extends Mind>(definition: AgentDefinition<B>): AgentFactory {
  const factory: AgentFactory = (seat): Believer => {
    const beliefs = definition.beliefs(seat);
    const agenda = new Agenda(definition, beliefs, policyOf(definition.policy ?? seat.policy), seat);
    seat.study?.declare?.(
      (definition.reactions ?? []).map((each) => ({ name: nameOfReaction(each, beliefs), on: each.on })),
    );
    let { ignore } = definition;
    let patterns: readonly WakePattern[] | undefined;
    let understudy: Understudy<B> | undefined;

    const perceive = (turn: Turn): void => {
      agenda.reflexes.remember();
      beliefs.update(turn);
    };

    const replyTo = ({ tick }: Turn, { actions, because, notes, doubts }: Reply): Reply => {
      const wakeIn = Math.min(agenda.nextDue - tick, definition.wakeIn?.(beliefs) ?? Infinity);
      const wakeOn = definition.wakeOn?.(beliefs);
      const reply = {
        actions,
        because,
        notes,
        doubts,
        wakeIn: wakeIn < Infinity ? Math.max(1, wakeIn) : undefined,
        wakeOn: sameArgument(wakeOn, patterns) ? undefined : wakeOn,
        ignore,
        watch: definition.watch?.(beliefs),
        leave: definition.leave?.(beliefs),
      };
      patterns = wakeOn;
      ignore = undefined;
      return reply;
    };

    return {
      [BELIEFS]: () => beliefs,
      observe(turn): Rehearsal {
        perceive(turn);
        understudy ??= new Understudy(agenda, beliefs);
        return { rehearsed: { ...replyTo(turn, understudy.rehearse(turn)), notes: undefined } };
      },
      turn(turn) {
        perceive(turn);
        if (turn.outcome) return { watch: definition.watch?.(beliefs) };
        const listener = understudy;
        if (!listener) return replyTo(turn, agenda.turn(turn));
        // Said again, since whoever called `observe` may have dropped its result.
        [understudy, patterns, ignore] = [undefined, undefined, definition.ignore];
        return replyTo(turn, listener.takeOver(turn));
      },
    };
  };
  definitions.set(factory, definition);
  return factory;
}

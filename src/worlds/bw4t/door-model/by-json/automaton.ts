import {
  initialTransition,
  transition,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type EventObject,
} from 'xstate';
import { InputError, messageOf } from '../../../../input/problem.js';

export interface Letter extends EventObject {
  readonly to?: string;
  readonly [field: string]: unknown;
}

/** What a machine does on one message. */
export interface Reaction {
  readonly state: number;
  /** Its messages to others. */
  readonly sent: readonly Letter[];
  /** The timers that it sets, each as the event that it will get, and the ids of those that it cancels. */
  readonly timers: readonly { readonly id: string; readonly event: Letter }[];
  readonly cancelled: readonly string[];
}

interface Effect {
  readonly type: string;
  readonly params?: {
    readonly event?: Letter;
    readonly id?: string;
    readonly delay?: number;
    readonly sendId?: string;
  };
}

/** A real statechart as a table of numbered states, filled in as the search needs it. */
export class Automaton {
  readonly initial: Reaction;
  private readonly snapshots: AnyMachineSnapshot[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly reactions: Map<Letter, Reaction>[] = [];

  constructor(
    private readonly machine: AnyStateMachine,
    input: unknown,
  ) {
    this.initial = this.run(() => initialTransition(machine, input));
  }

  snapshot(state: number): AnyMachineSnapshot {
    return this.snapshots[state] as AnyMachineSnapshot;
  }

  /** Messages are told apart by identity, so equal ones must be the same object. */
  react(state: number, message: Letter): Reaction {
    const known = (this.reactions[state] ??= new Map());
    let reaction = known.get(message);
    if (!reaction)
      known.set(
        message,
        (reaction = this.run(() => transition(this.machine, this.snapshot(state), message))),
      );
    return reaction;
  }

  private run(step: () => readonly unknown[]): Reaction {
    let snapshot: AnyMachineSnapshot;
    let effects: readonly Effect[];
    try {
      [snapshot, effects] = step() as [AnyMachineSnapshot, Effect[]];
    } catch (error) {
      throw new InputError(`the statechart ${this.machine.id} threw: ${messageOf(error)}`);
    }
    const key = JSON.stringify([snapshot.value, snapshot.context], (_, value: unknown) =>
      value instanceof Set || value instanceof Map ? [...value] : value,
    );
    const state = this.numbers.get(key) ?? this.snapshots.push(snapshot) - 1;
    this.numbers.set(key, state);
    const of = (type: string): NonNullable<Effect['params']>[] =>
      effects.flatMap((effect) => (effect.type === type && effect.params ? [effect.params] : []));
    return {
      state,
      sent: of('xstate.emit').flatMap(({ event }) => (event?.to === undefined ? [] : [event])),
      timers: of('xstate.raise').flatMap(({ event, id = '', delay }) =>
        event && delay !== undefined ? [{ id, event }] : [],
      ),
      cancelled: of('xstate.cancel').flatMap(({ sendId }) => sendId ?? []),
    };
  }
}

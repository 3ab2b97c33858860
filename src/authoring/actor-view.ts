import {
  matchesState,
  type AnyStateMachine,
  type ContextFrom,
  type SnapshotFrom,
  type StateValue,
  type StateValueFrom,
} from 'xstate';
import { unknownName } from '../input/suggest.js';
import { nameIn, type Fact } from '../log/event.js';
import { deepFrozen } from './plain-data.js';

/** A world's statecharts, by the kind of actor that each runs. */
export type MachineSet = Readonly<Record<string, AnyStateMachine>>;

/** `lift:A` is an actor of the kind `lift`. The only one of its kind may go without a name. */
export type Address<Machines> = (keyof Machines & string) | `${keyof Machines & string}:${string}`;

export type MachineAt<Machines extends MachineSet, At> = Machines[(At extends `${infer Kind}:${string}`
  ? Kind
  : At) &
  keyof Machines];

/** An actor, as the log shows it. */
export interface ActorSnapshot<Machine extends AnyStateMachine = AnyStateMachine> {
  readonly address: string;
  /** `A` for `lift:A`. */
  readonly name: string;
  readonly state: SnapshotFrom<Machine> extends { value: infer Value } ? Value : never;
  readonly context: Readonly<ContextFrom<Machine>>;
  /** The tick at which `state` last changed. */
  readonly since: number;
  matches(state: StateValueFrom<Machine>): boolean;
}

/** Every actor's state and context at one moment. The kernel folds it from the log. */
export interface ActorView<Machines extends MachineSet> {
  readonly actor: <At extends Address<Machines>>(address: At) => ActorSnapshot<MachineAt<Machines, At>>;
  /** The actors of one kind, in the order in which they were spawned. */
  readonly all: <Kind extends keyof Machines & string>(kind: Kind) => ActorSnapshot<Machines[Kind]>[];
}

export const SPAWNED = 'actor.spawned';
export const CHANGED = 'actor.changed';

/** What the kernel logs of an actor's step. A change holds only what differs. */
export interface Step extends Fact {
  readonly type: typeof SPAWNED | typeof CHANGED;
  /** The type of the message that the actor took. A timer has none. */
  readonly on?: string;
  readonly state?: StateValue;
  readonly context?: Readonly<Record<string, unknown>>;
  /** The fields of the context that became undefined. */
  readonly unset?: readonly string[];
}

export const isStep = (fact: Fact): fact is Step => fact.type === CHANGED || fact.type === SPAWNED;

export const kindIn = (address: string): string => address.split(':', 1)[0] ?? '';

/** `moving.up`, or `door.shut, light.on` for parallel states. A machine with no states is just `active`. */
export const formatState = (state: StateValue): string => pathsOf(state).join(', ') || 'active';

/** `moving.up` is within `moving`, and within itself. */
export const isWithin = (path: string, state: string): boolean => `${path}.`.startsWith(`${state}.`);

const pathsOf = (state: StateValue | undefined): string[] =>
  typeof state === 'object'
    ? Object.entries(state).flatMap(([name, inner]) => {
        const paths = pathsOf(inner);
        return paths.length > 0 ? paths.map((path) => `${name}.${path}`) : name;
      })
    : [state ?? ''];

type StateCheck = (address: string, state: StateValue) => void;

export class Snapshot {
  readonly name: string;
  readonly #checkState: StateCheck;

  constructor(
    readonly address: string,
    readonly state: StateValue,
    readonly context: Readonly<Record<string, unknown>>,
    readonly since: number,
    checkState: StateCheck,
  ) {
    this.#checkState = checkState;
    this.name = nameIn(address);
    deepFrozen(this);
  }

  matches(state: StateValue): boolean {
    if (matchesState(state, this.state)) return true;
    this.#checkState(this.address, state);
    return false;
  }
}

/** An `ActorView` without its types. */
export class Actors {
  constructor(
    private readonly kinds: readonly string[],
    private readonly checkState: StateCheck,
    readonly byAddress = new Map<string, Snapshot>(),
  ) {}

  readonly actor = (address: string): Snapshot => {
    const actor = this.byAddress.get(address);
    if (!actor) throw new Error(unknownName('actor', String(address), this.byAddress.keys()));
    return actor;
  };

  readonly all = (kind: string): Snapshot[] => {
    if (!this.kinds.includes(kind)) throw new Error(unknownName('machine', String(kind), this.kinds));
    const named = `${kind}:`;
    return [...this.byAddress.values()].filter(
      ({ address }) => address === kind || address.startsWith(named),
    );
  };

  take(address: string, { type, state, context, unset = [] }: Step, tick: number): void {
    const before = type === CHANGED ? this.byAddress.get(address) : undefined;
    const fields = { ...before?.context, ...context };
    for (const name of unset) delete fields[name];
    const since = state === undefined ? (before?.since ?? tick) : tick;
    this.byAddress.set(
      address,
      new Snapshot(address, state ?? before?.state ?? '', fields, since, this.checkState),
    );
  }

  copy(): Actors {
    return new Actors(this.kinds, this.checkState, new Map(this.byAddress));
  }
}

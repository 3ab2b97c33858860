import { getInitialSnapshot, type AnyMachineSnapshot, type AnyStateMachine } from 'xstate';
import { unknownName } from '../input/suggest.js';
import type { StepListener } from '../kernel/bus.js';
import { Chance } from '../kernel/chance.js';
import { ownEntry } from '../kernel/look-up.js';
import type { Term } from '../kernel/term.js';
import type { Simulation, Stage } from '../kernel/world.js';
import type { Fact } from '../log/event.js';
import { readAction, type Actions } from './actions.js';
import { Actors, formatState, isStep, kindIn, type MachineSet, type Step } from './actor-view.js';
import type { Blame } from './blame.js';
import type { Mechanics } from './definition.js';
import { deepFrozen } from './plain-data.js';
import { boundMicrosteps, checkState } from '../kernel/statecharts.js';
import { asFact, stepOf } from './tracking.js';

/** The address of what happens by itself. */
const WORLD = 'world';

/** The members of a definition that this file runs, without their types. */
export interface ActorRules {
  readonly machines: MachineSet;
  readonly start?: (opening: object) => void;
  readonly actions: Actions<object>;
  readonly onLeave?: (controls: object) => void;
  readonly isOver: (view: Actors, setup: unknown) => boolean;
}

type Order =
  | {
      readonly is: 'spawn';
      readonly address: string;
      readonly machine: AnyStateMachine;
      readonly input: unknown;
    }
  | { readonly is: 'send'; readonly address: string; readonly event: Fact }
  | { readonly is: 'at'; readonly tick: number; readonly happen: (controls: object) => void };

/** Controls that only take orders down, so that a refused action leaves no trace. Mistakes throw at the user's line. */
function orderPad(
  machines: MachineSet,
  spawned: Pick<ReadonlyMap<string, unknown>, 'has' | 'keys'>,
  now: number,
) {
  const orders: Order[] = [];
  const fresh = new Set<string>();
  const exists = (address: string): boolean => spawned.has(address) || fresh.has(address);
  const controls = {
    spawn(this: void, address: string, input?: unknown): void {
      const kind = kindIn(String(address));
      const machine = ownEntry(machines, kind);
      if (!machine) throw new Error(unknownName('machine', kind, Object.keys(machines)));
      if (exists(address)) throw new Error(`${address} has been spawned already`);
      fresh.add(address);
      orders.push({ is: 'spawn', address, machine, input });
    },
    send(this: void, address: string, event: Fact): void {
      if (!exists(address))
        throw new Error(unknownName('actor', String(address), [...spawned.keys(), ...fresh]));
      if (typeof event?.type !== 'string')
        throw new Error('send takes an address and an event, such as { type: "go" }');
      orders.push({ is: 'send', address, event });
    },
    at(this: void, tick: number, happen: (controls: object) => void): void {
      if (!Number.isSafeInteger(tick) || tick < now)
        throw new Error(`at takes a whole tick from ${now} on, not ${tick}`);
      orders.push({ is: 'at', tick, happen });
    },
  };
  return { orders, controls };
}

function openingOrders({ machines, start }: ActorRules, setup: unknown): Order[] {
  const { orders, controls } = orderPad(machines, new Map(), 0);
  deepFrozen(setup);
  if (start) start({ ...controls, setup });
  else for (const kind of Object.keys(machines)) controls.spawn(kind, setup);
  return orders;
}

/** Timers that set each other for the same tick would never let it end. */
const HAPPENINGS_PER_TICK = 100_000;

class ActorSimulation implements Simulation {
  private readonly chance: Chance;
  private happenings = { tick: 0, count: 0 };

  constructor(
    private readonly rules: ActorRules,
    private readonly stage: Stage<unknown, Actors>,
    private readonly blame: Blame,
  ) {
    this.chance = new Chance(stage.seed, WORLD);
    this.carryOut(openingOrders(rules, stage.setup), 0);
  }

  isComplete(): boolean {
    const isOver: unknown = this.rules.isOver(this.stage.view, this.stage.setup);
    if (typeof isOver !== 'boolean') throw this.blame.fault('isOver must return true or false');
    return isOver;
  }

  act(player: string, term: Term, cause: number): string | undefined {
    const perform = readAction(this.rules.actions, term);
    if (typeof perform === 'string') return perform;
    const { orders, controls } = this.pad();
    const answer = perform({ ...controls, player });
    if (answer === false)
      throw this.blame.fault(`actions.${term[0]}.do returned false; to refuse, return the reason`);
    const refusal = typeof answer === 'string' ? answer : this.whyIgnored(orders);
    if (refusal === undefined) this.carryOut(orders, cause, true);
    return refusal;
  }

  remove(player: string, cause: number): void {
    const { orders, controls } = this.pad();
    this.rules.onLeave?.({ ...controls, player });
    this.carryOut(orders, cause, true);
  }

  private pad(): { orders: Order[]; controls: object } {
    const { bus, clock, setup, view } = this.stage;
    const { orders, controls } = orderPad(this.rules.machines, bus.actors, clock.now);
    return { orders, controls: { ...controls, setup, view, tick: clock.now, chance: this.chance } };
  }

  /** XState drops an event that no transition takes. A player should hear of that. */
  private whyIgnored(orders: readonly Order[]): string | undefined {
    const { bus, view } = this.stage;
    const reasons = orders.map((order) => {
      if (order.is !== 'send') return undefined;
      const live = bus.actors.get(order.address)?.getSnapshot() as AnyMachineSnapshot | undefined;
      const takes = (): boolean => !live || (live.status === 'active' && live.can(order.event));
      if (this.blame.attempt(`the statechart of ${order.address}`, takes)) return undefined;
      return `${order.address} does not take ${order.event.type} while ${formatState(view.actor(order.address).state)}`;
    });
    return reasons.includes(undefined) ? undefined : reasons[0];
  }

  /** A player's doing is in the log already. What happens by itself is logged here. */
  private carryOut(orders: readonly Order[], cause: number, isLogged = false): void {
    const { bus, clock, view } = this.stage;
    for (const order of orders) {
      if (order.is === 'at') clock.at(order.tick, () => this.happen(order.happen, cause));
      else if (order.is === 'spawn') {
        const { address, machine, input } = order;
        bus.spawn(address, machine, input, { cause, onStep: this.tracker(address) });
      } else if (isLogged) bus.post(order.address, order.event, cause);
      else if ('to' in order.event)
        throw this.blame.fault(
          `the event sent to ${order.address} has the field "to", which is the log's own; rename it`,
        );
      else
        bus.publish(
          WORLD,
          asFact('the world', { ...order.event, to: order.address }, view, this.blame.fault),
          cause,
        );
    }
  }

  private happen(happen: (controls: object) => void, cause: number): void {
    const { bus, clock } = this.stage;
    if (this.happenings.tick !== clock.now) this.happenings = { tick: clock.now, count: 0 };
    if (++this.happenings.count > HAPPENINGS_PER_TICK)
      throw this.blame.fault(`"at" keeps asking for tick ${clock.now}, so that tick never ends`);
    // What was sent earlier in this tick has arrived, so the view is one that the actors agree on.
    bus.settle();
    const { orders, controls } = this.pad();
    this.blame.attempt(`the function for tick ${clock.now}`, () => happen(controls));
    this.carryOut(orders, cause);
  }

  private tracker(address: string): StepListener {
    const { bus, view } = this.stage;
    const { fault } = this.blame;
    let isSpawned = false;
    return (actor, { cause, message, emitted }) => {
      const logged = isSpawned ? view.actor(address) : undefined;
      const step = stepOf(address, actor.getSnapshot() as AnyMachineSnapshot, logged, fault, message?.type);
      isSpawned = true;
      if (step) bus.publish(address, step, cause);
      emitted.forEach((fact, index) => (emitted[index] = asFact(address, fact, view, fault)));
    };
  }
}

/** Runs statecharts as they are: each step of an actor is logged, and the view is the fold of those steps. */
export const actorMechanics = (
  rules: ActorRules,
  blame: Blame,
  isLatest: boolean,
): Mechanics<unknown, Actors> => ({
  // The first events say the same. This is for a picture, or a question, that comes before them.
  initialView(setup) {
    const view = new Actors(Object.keys(rules.machines), (address, state) => {
      const machine = rules.machines[kindIn(address)];
      // Today's invariants and drawing may name a state that an earlier statechart lacks.
      if (machine && isLatest) checkState(machine.root, state);
    });
    Object.values(rules.machines).forEach(boundMicrosteps);
    for (const order of openingOrders(rules, setup)) {
      if (order.is !== 'spawn') continue;
      const { address, machine, input } = order;
      const first = blame.attempt(`the statechart of ${address}`, () => {
        const snapshot = getInitialSnapshot(machine, input) as AnyMachineSnapshot;
        if (snapshot.status === 'error') throw snapshot.error;
        return snapshot;
      });
      view.take(address, stepOf(address, first, undefined, blame.fault) as Step, 0);
    }
    return view;
  },
  copyView: (view) => view.copy(),
  evolve(view, event) {
    if (isStep(event)) view.take(event.actor, event, event.tick);
  },
  start: (stage) => new ActorSimulation(rules, stage, blame),
  actors: ({ byAddress }) =>
    [...byAddress.values()].flatMap(({ address, state, context }) => {
      const machine = rules.machines[kindIn(address)];
      return machine ? [{ address, machine, state: formatState(state), context }] : [];
    }),
});

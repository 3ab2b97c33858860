import { Subject, type Observable } from 'rxjs';
import {
  createActor,
  type Actor,
  type AnyActorRef,
  type AnyStateMachine,
  type InputFrom,
  type InspectionEvent,
} from 'xstate';
import { InputError, messageOf } from '../input/problem.js';
import type { Fact } from '../log/event.js';
import { ticksOf, type Clock, type Timer } from './clock.js';
import { repeatWarning, Sentry } from './sentry.js';
import { ActorFault, passingThrough, type Locator } from './world-fault.js';

/** A message on its way to an actor. */
export interface Envelope {
  readonly to: string;
  readonly message: Fact;
  /** The event that whatever the actor does next is put down to. */
  readonly cause: number;
}

/** Logs a fact and gives its number. */
type Recorder = (actor: string, fact: Fact, cause: number) => number;

/** Told after each step of an actor, before what it emitted is logged, which it may replace. */
export type StepListener = (
  actor: AnyActorRef,
  step: { readonly cause: number; readonly message?: Fact; readonly emitted: Fact[] },
) => void;

/** A user's statecharts, by the name of the one that each replaces. */
export type OwnMachines = Readonly<Record<string, AnyStateMachine | undefined>>;

/** Actors that answer each other forever would never let the tick end. */
const DELIVERIES_PER_SETTLING = 100_000;

const refuseFact: Recorder = () => {
  throw new Error('the run is over');
};

/**
 * One RxJS stream an address, and one queue for all: messages are delivered one at a time, first in, first
 * out. Whatever an actor emits is a fact for the log, and is delivered too if it names an address.
 */
export class Bus {
  /** What users' statecharts have done that cannot repeat. */
  readonly warnings = new Set<string>();
  /** Told of each step of every actor. */
  onEveryStep: ((address: string, ...step: Parameters<StepListener>) => void) | undefined;
  private readonly sentries = new Map<string, Sentry>();
  private readonly streams = new Map<string, Subject<Envelope>>();
  private readonly running = new Map<string, AnyActorRef>();
  private readonly stepListeners = new Map<string, StepListener>();
  private queue: Envelope[] = [];
  private readonly emitted: Fact[] = [];
  private failure: { error: unknown } | undefined;

  constructor(
    private record: Recorder,
    private readonly clock: Clock,
    private readonly locate?: Locator,
    private readonly own: OwnMachines = {},
  ) {}

  get actors(): ReadonlyMap<string, AnyActorRef> {
    return this.running;
  }

  inbox(address: string): Observable<Envelope> {
    return this.stream(address).asObservable();
  }

  spawn<Machine extends AnyStateMachine>(
    address: string,
    machine: Machine,
    input: InputFrom<Machine>,
    { onStep, cause: spawnCause = 0 }: { readonly onStep?: StepListener; readonly cause?: number } = {},
  ): Actor<Machine> {
    let lastCause = spawnCause;
    const sentry = this.sentryFor(address, machine);
    const guard = <T>(step: () => T): T => (sentry ? sentry.guard(step) : step());
    const clock = {
      setTimeout: (fire: () => void, delay: number): Timer => {
        const cause = lastCause;
        return this.clock.at(this.clock.now + ticksOf(delay), () => {
          guard(fire);
          this.collect(address, cause);
        });
      },
      clearTimeout: (timer: Timer): void => timer.cancel(),
    };
    const hear = (fact: Fact): void => {
      if (sentry?.isOnDuty !== false) this.emitted.push(fact);
      else this.clock.at(this.clock.now + 1, () => this.publishEmitted(address, fact, lastCause));
    };
    // XState passes no child's emitted event on to its parent. The actor itself is announced first.
    let announced = 0;
    const inspect = ({ type, actorRef }: InspectionEvent): void => {
      if (type === '@xstate.actor' && announced++ > 0) (actorRef as AnyActorRef).on('*', hear);
    };
    const actor: AnyActorRef = guard(() =>
      createActor(machine as AnyStateMachine, { input, clock, inspect: onStep ? inspect : sentry?.inspect }),
    );
    // XState and RxJS both report a listener's error later and elsewhere, so the work is done in `settle`.
    actor.on('*', hear);
    actor.subscribe({ error: (error: unknown) => (this.failure = { error }) });
    this.stream(address).subscribe(({ message, cause }) => {
      lastCause = cause;
      if (sentry) sentry.guard(() => actor.send(message));
      else actor.send(message);
    });
    guard(() => actor.start());
    this.running.set(address, actor);
    if (onStep) this.stepListeners.set(address, onStep);
    this.collect(address, spawnCause);
    return actor as Actor<Machine>;
  }

  /** Queues a message that is no fact itself: a command, or something that a body meets. */
  post<Message extends Fact>(to: string, message: Message, cause: number): void {
    this.queue.push({ to, message, cause });
  }

  /** Logs a fact, and queues it if it names an address. */
  publish<Published extends Fact>(actor: string, fact: Published, cause: number): number {
    const seq = this.record(actor, fact, cause);
    if (fact.to !== undefined) this.post(fact.to, fact, seq);
    return seq;
  }

  /** Delivers until nothing is left. */
  settle(): void {
    if (this.queue.length === 0) return;
    let delivered = 0;
    // The iterator also reaches what is queued on the way.
    for (const envelope of this.queue) {
      if (++delivered > DELIVERIES_PER_SETTLING) {
        throw this.fault(`${envelope.to} and others keep answering each other within one tick`);
      }
      this.streams.get(envelope.to)?.next(envelope);
      this.collect(envelope.to, envelope.cause, envelope.message);
    }
    this.queue = [];
  }

  /** Lets go of the log, and ends what users' statecharts have left running outside virtual time. */
  close(): void {
    // XState's actors outlive every young collection, and would keep the whole of a finished run alive.
    this.record = refuseFact;
    if (this.warnings.size === 0) return;
    for (const [address, sentry] of this.sentries) sentry.guard(() => this.running.get(address)?.stop());
  }

  private sentryFor(address: string, machine: AnyStateMachine): Sentry | undefined {
    const name = Object.keys(this.own).find((each) => this.own[each] === machine);
    if (name === undefined) return undefined;
    this.sentries.set(address, new Sentry((what) => this.warnings.add(repeatWarning(name, what))));
    return this.sentries.get(address);
  }

  private fault(message: string, error?: unknown): ActorFault {
    return new ActorFault([{ ...this.locate?.(error), message }]);
  }

  private collect(address: string, cause: number, message?: Fact): void {
    if (this.failure) {
      const { error } = this.failure;
      throw this.fault(
        `the statechart of ${address} threw at tick ${this.clock.now}: ${messageOf(error)}`,
        error,
      );
    }
    const listener = this.stepListeners.get(address);
    const actor = (listener ?? this.onEveryStep) && this.running.get(address);
    if (actor) {
      const step = { cause, message, emitted: this.emitted };
      listener?.(actor, step);
      this.onEveryStep?.(address, actor, step);
    }
    for (let fact = this.emitted.shift(); fact; fact = this.emitted.shift())
      this.publishEmitted(address, fact, cause);
  }

  private publishEmitted(address: string, fact: Fact, cause: number): void {
    try {
      this.publish(address, fact, cause);
    } catch (error) {
      const isOurs = error instanceof InputError || passingThrough.has(error as object);
      if (isOurs || !this.sentries.has(address)) throw error;
      throw this.fault(
        `the statechart of ${address} emitted "${fact.type}" at tick ${this.clock.now}, which the world cannot take in: ${messageOf(error)}`,
      );
    }
  }

  private stream(address: string): Subject<Envelope> {
    let stream = this.streams.get(address);
    if (!stream) this.streams.set(address, (stream = new Subject()));
    return stream;
  }
}

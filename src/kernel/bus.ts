import { Subject, type Observable } from 'rxjs';
import {
  createActor,
  type Actor,
  type AnyActorRef,
  type AnyStateMachine,
  type InputFrom,
  type InspectionEvent,
} from 'xstate';
import { messageOf } from '../input/problem.js';
import type { Fact } from '../log/event.js';
import type { Clock, Timer } from './clock.js';
import { ActorFault, type Locator } from './world-fault.js';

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

/** Actors that answer each other forever would never let the tick end. */
const DELIVERIES_PER_SETTLING = 100_000;

/**
 * One RxJS stream an address, and one queue for all: messages are delivered one at a time, first in, first
 * out. Whatever an actor emits is a fact for the log, and is delivered too if it names an address.
 */
export class Bus {
  private readonly streams = new Map<string, Subject<Envelope>>();
  private readonly running = new Map<string, AnyActorRef>();
  private readonly stepListeners = new Map<string, StepListener>();
  private readonly queue: Envelope[] = [];
  private readonly emitted: Fact[] = [];
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly record: Recorder,
    private readonly clock: Clock,
    private readonly locate?: Locator,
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
    // A statechart's `after` counts ticks.
    const clock = {
      setTimeout: (fire: () => void, ticks: number): Timer => {
        const cause = lastCause;
        return this.clock.at(this.clock.now + Math.max(1, Math.ceil(ticks)), () => {
          fire();
          this.collect(address, cause);
        });
      },
      clearTimeout: (timer: Timer): void => timer.cancel(),
    };
    const hear = (fact: Fact): void => void this.emitted.push(fact);
    // XState passes no child's emitted event on to its parent. The actor itself is announced first.
    let announced = 0;
    const inspect = ({ type, actorRef }: InspectionEvent): void => {
      if (type === '@xstate.actor' && announced++ > 0) (actorRef as AnyActorRef).on('*', hear);
    };
    const actor: AnyActorRef = createActor(machine as AnyStateMachine, {
      input,
      clock,
      inspect: onStep && inspect,
    });
    // XState and RxJS both report a listener's error later and elsewhere, so the work is done in `settle`.
    actor.on('*', hear);
    actor.subscribe({ error: (error: unknown) => (this.failure = { error }) });
    this.stream(address).subscribe(({ message, cause }) => {
      lastCause = cause;
      actor.send(message);
    });
    actor.start();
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
    let delivered = 0;
    // The iterator also reaches what is queued on the way.
    for (const envelope of this.queue) {
      if (++delivered > DELIVERIES_PER_SETTLING) {
        throw this.fault(`${envelope.to} and others keep answering each other within one tick`);
      }
      this.streams.get(envelope.to)?.next(envelope);
      this.collect(envelope.to, envelope.cause, envelope.message);
    }
    this.queue.length = 0;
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
    this.stepListeners.get(address)?.(this.running.get(address) as AnyActorRef, {
      cause,
      message,
      emitted: this.emitted,
    });
    for (let fact = this.emitted.shift(); fact; fact = this.emitted.shift())
      this.publish(address, fact, cause);
  }

  private stream(address: string): Subject<Envelope> {
    let stream = this.streams.get(address);
    if (!stream) this.streams.set(address, (stream = new Subject()));
    return stream;
  }
}

import {
  createActor,
  type AnyActor,
  type AnyActorRef,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type EventObject,
  type InspectionEvent,
} from 'xstate';
import { messageOf } from '../../../input/problem.js';
import { Sentry } from '../../../kernel/sentry.js';
import { Fingerprint, type Constants } from './fingerprint.js';
import { Unsearchable } from './limits.js';
import { Timers, type PendingTimer } from './timers.js';

export interface Letter extends EventObject {
  readonly to?: string;
  readonly [field: string]: unknown;
}

/** A statechart, and how it is started. */
export interface Subject {
  readonly address: string;
  readonly machine: AnyStateMachine;
  readonly input: unknown;
  /** How many timers that are alike are counted. More become a pile. */
  readonly countedTimers: number;
}

/** All that a statechart's future depends on. */
export interface Reading {
  readonly text: string;
  /** For each pending timer, text that is the same for those that are alike. */
  readonly timers: readonly string[];
  readonly fingerprint: Fingerprint;
}

/** A state of an actor without children, from which another can go on. */
export interface Bookmark {
  readonly snapshot: AnyMachineSnapshot;
  readonly timers: readonly PendingTimer[];
}

const isRunning = (actor: AnyActorRef): boolean =>
  (actor.getSnapshot() as AnyMachineSnapshot).status === 'active';
const syncsSnapshot = ({ options }: AnyActor): boolean => 'syncSnapshot' in options && !!options.syncSnapshot;

/**
 * A live actor with its children, whose timers fire when the search says. XState itself runs it, as in a run,
 * so no construct of a statechart needs a model of its own.
 */
export class Specimen {
  readonly timers = new Timers();
  /** What it emitted in its last step. */
  facts: Letter[] = [];
  /** What its children have emitted, which reaches nobody. */
  readonly unheard: Letter[] = [];
  running: AnyActor[] = [];
  private readonly actors = new Map<string, AnyActor>();
  private readonly sentry = new Sentry((what) => this.refuse(`uses ${what}, which cannot repeat`));
  private root!: AnyActor;
  private refusal: string | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly constants: Constants,
    bookmark?: Bookmark,
  ) {
    const { machine, input } = subject;
    const logic = bookmark
      ? (Object.create(machine, {
          getInitialSnapshot: { value: () => bookmark.snapshot },
        }) as AnyStateMachine)
      : machine;
    const options = {
      input: bookmark ? undefined : structuredClone(input),
      clock: this.timers,
      inspect: (event: InspectionEvent): void => this.inspect(event),
      logger: (): void => undefined,
    };
    this.step(() => createActor(logic, options).start());
    for (const { event, ticks, id } of bookmark?.timers ?? [])
      this.root.system.scheduler.schedule(this.root, this.root, event, ticks, id);
  }

  get snapshot(): AnyMachineSnapshot {
    return this.root.getSnapshot() as AnyMachineSnapshot;
  }

  /** Persisted snapshots lose timers and break children, so only the plainest states have one. */
  get bookmark(): Bookmark | undefined {
    const { snapshot, root } = this;
    const isPlain = ({ source, target, isCancellable, isPile }: PendingTimer): boolean =>
      source === root && target === root && isCancellable && !isPile;
    const isAlone = this.running.length === 1 && Object.keys(snapshot.children as object).length === 0;
    return isAlone && isRunning(root) && this.timers.pending.every(isPlain)
      ? { snapshot, timers: [...this.timers.pending] }
      : undefined;
  }

  send(letter: Letter): void {
    // A copy, as each message of a run is an object of its own.
    const message = structuredClone(letter);
    this.step(() => isRunning(this.root) && this.root.send(message));
  }

  fire(index: number, leavesMore: boolean): void {
    this.step(() => this.timers.fire(index, leavesMore));
  }

  read(twin?: Fingerprint): Reading {
    const actors = [...new Set([this.root, ...this.running])];
    const nameOf = (sessionId: string): string | undefined => {
      const actor = this.actors.get(sessionId);
      if (actor && !actors.includes(actor)) actors.push(actor);
      return actor && `@${actors.indexOf(actor)}`;
    };
    const fingerprint = new Fingerprint(this.constants, twin, nameOf);
    let [text, written] = ['', 0];
    const writeActors = (): void => {
      while (written < actors.length) text += this.describe(actors[written++] as AnyActor, fingerprint);
    };
    writeActors();
    const timers = this.timers.pending.map(({ source, target, event, id, ticks, isCancellable }) =>
      fingerprint.aside({ source, target, event, id, ticks, isCancellable }, 'a timer'),
    );
    writeActors();
    text += timers.map((timer, index) => (this.timers.pending[index]?.isPile ? `${timer}+` : timer)).join();
    return { text, timers, fingerprint };
  }

  private describe(actor: AnyActor, fingerprint: Fingerprint): string {
    const snapshot = actor.getSnapshot() as Partial<AnyMachineSnapshot>;
    const { _nodes: nodes, historyValue = {}, ...rest } = snapshot;
    const ids = (list: readonly { id: string }[]): string => JSON.stringify(list.map(({ id }) => id));
    // A finished child with no name of its own can be reached only through the context.
    const reachable = Object.entries(
      (snapshot.children ?? {}) as Record<string, AnyActor | undefined>,
    ).filter(([id, child]) => child && (isRunning(child) || id !== child.sessionId));
    const wiring =
      actor === this.root
        ? Object.entries(actor.system.getAll())
        : [actor.id, actor._parent, syncsSnapshot(actor), actor.logic];
    return [
      // In their order, in which XState tries eventless transitions.
      nodes ? ids(nodes) : fingerprint.of(rest, 'the snapshot'),
      ...Object.keys(historyValue)
        .sort()
        .map((id) => id + ids(historyValue[id] ?? [])),
      fingerprint.of(snapshot.context, actor === this.root ? 'context' : 'the context of a child'),
      fingerprint.of([snapshot.status, snapshot.output, snapshot.error], 'the output'),
      fingerprint.of([reachable, wiring], 'a child'),
    ].join();
  }

  private step(act: () => unknown): void {
    const { address, countedTimers } = this.subject;
    this.facts = [];
    const earlier = new Set(this.timers.pending);
    this.sentry.guard(act);
    if (this.refusal !== undefined) throw new Unsearchable(address, this.refusal);
    if (this.snapshot.status === 'error')
      throw new Unsearchable(address, `threw: ${messageOf(this.snapshot.error)}`);
    this.running = this.running.filter(isRunning);
    this.timers.settle(earlier, isRunning);
    if (this.timers.mayPileUp(countedTimers)) this.timers.pileUp(this.read().timers, countedTimers);
  }

  /** Throws, so that what was asked for does not start. XState catches that, so it is kept too. */
  private refuse(reason: string): void {
    this.refusal ??= reason;
    if (this.sentry.isOnDuty) throw new Error(reason);
  }

  private inspect(event: InspectionEvent): void {
    const actor = event.actorRef as AnyActor;
    if (event.type === '@xstate.actor') this.adopt(actor);
    else if (event.type === '@xstate.event' && actor.system !== this.root.system)
      this.refuse('sends to an actor that it did not spawn or invoke');
    this.sentry.inspect(event);
  }

  private adopt(actor: AnyActor): void {
    this.actors.set(actor.sessionId, actor);
    this.running.push(actor);
    if (actor._parent) actor.on('*', (fact: Letter) => this.unheard.push(fact));
    else {
      this.root = actor;
      this.timers.attachTo(actor.system);
      actor.on('*', (fact: Letter) => this.facts.push(fact));
      actor.subscribe({ error: () => undefined });
    }
    // For `onSnapshot`, XState subscribes once itself.
    let allowed = syncsSnapshot(actor) ? 1 : 0;
    const subscribe = actor.subscribe.bind(actor) as (observer: unknown) => unknown;
    const listen = (observer: unknown): unknown =>
      allowed-- > 0
        ? subscribe(observer)
        : this.refuse(
            'listens to an actor with `on` or `subscribe`, which its state does not show; use sendParent or onSnapshot',
          );
    Object.assign(actor, { on: listen, subscribe: listen });
  }
}

import type { AnyActor, AnyActorLogic, AnyStateMachine, InspectionEvent } from 'xstate';
import { boundMicrosteps, invokedBy, isMachine } from './statecharts.js';

/** Is told what a statechart uses that cannot repeat, such as "a real timer (setTimeout)". */
type Report = (what: string) => void;
type Builtin = (...given: unknown[]) => unknown;

/** Actors that send each other events for ever would never end their step. */
const EVENTS_PER_STEP = 100_000;

const globals = globalThis as unknown as Record<string, Record<string, Builtin>>;
const gate = (owner: object | undefined, name: string, what: string) => ({
  owner: owner as Record<string, Builtin>,
  name,
  what,
  proxies: new WeakMap<Builtin, Builtin>(),
});
const GATES = [
  ...['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask']
    .filter((name) => name in globals)
    .map((name) => gate(globals, name, `a real timer (${name})`)),
  gate(Math, 'random', 'unseeded chance (Math.random)'),
  gate(globals.Date, 'now', 'the wall clock (Date.now)'),
  gate(globals, 'Date', 'the wall clock (new Date)'),
  gate(globals.performance, 'now', 'the wall clock (performance.now)'),
];

let listener: Report | undefined;

function listening<T>(report: Report | undefined, work: () => T): T {
  const before = listener;
  listener = report;
  try {
    return work();
  } finally {
    listener = before;
  }
}

const reporting = (builtin: Builtin, what: string): Builtin =>
  new Proxy(builtin, {
    apply(target, self, given: unknown[]) {
      listener?.(what);
      const result = Reflect.apply(target, self, given) as { unref?: () => void } | undefined;
      // Such a timer would keep the process alive after the run.
      if (listener) result?.unref?.();
      return result;
    },
    construct(target, given, newTarget) {
      if (given.length === 0) listener?.(what);
      return Reflect.construct(target, given, newTarget) as object;
    },
  });

/** XState does not label its kinds of actor. All that act by themselves have a `start`. */
function unrepeatable(logic: AnyActorLogic | undefined, src: unknown, id: string): string | undefined {
  if (!logic?.start || isMachine(logic)) return undefined;
  const code = logic.start.toString();
  const kind = code.includes('sendBack')
    ? 'a callback actor'
    : code.includes('.subscribe(')
      ? 'an observable actor'
      : code.includes('Promise')
        ? 'a promise actor'
        : 'an actor with a start of its own';
  if (typeof src === 'string' && !src.startsWith('xstate.')) return `${kind} (${src})`;
  return /^x:\d+$/.test(id) ? kind : `${kind} (${id.replace(/^\d+\./, 'invoked in ')})`;
}

/** What can be seen without running the machine. A sentry finds the rest. */
export const unrepeatableIn = (machine: AnyStateMachine): string[] =>
  invokedBy(machine).flatMap(({ logic, src, id }) => unrepeatable(logic, src, id) ?? []);

export const repeatWarning = (name: string, what: string): string =>
  `your ${name} uses ${what}, so its runs may not repeat or verify; count ticks with \`after\``;

/** Watches a user's actor and its children for all that is not a function of the messages that it gets. */
export class Sentry {
  isOnDuty = false;
  private events = 0;

  constructor(private readonly report: Report) {}

  /** For `createActor`. */
  readonly inspect = (event: InspectionEvent): void => {
    if (event.type === '@xstate.event') {
      if (!this.isOnDuty) this.report('an event from a promise or a real timer');
      else if (++this.events > EVENTS_PER_STEP) throw new Error('it keeps sending events to itself');
    }
    if (event.type !== '@xstate.actor') return;
    const { src, id, system, _parent: parent } = event.actorRef as AnyActor;
    const logic = (event.actorRef as AnyActor).logic as AnyActorLogic;
    if (isMachine(logic)) boundMicrosteps(logic);
    const what = unrepeatable(logic, src, id);
    if (what !== undefined) this.report(what);
    if (parent) return;
    // XState itself reads the clock and draws an id for each timer.
    const schedule = system.scheduler.schedule.bind(system.scheduler);
    system.scheduler.schedule = (...given): void => listening(undefined, () => schedule(...given));
  };

  /** All that makes the actor act goes through here. */
  guard<T>(step: () => T): T {
    const builtins = GATES.map(({ owner, name, what, proxies }) => {
      const builtin = owner[name] as Builtin;
      if (!proxies.has(builtin)) proxies.set(builtin, reporting(builtin, what));
      owner[name] = proxies.get(builtin) as Builtin;
      return builtin;
    });
    [this.isOnDuty, this.events] = [true, 0];
    try {
      return listening(this.report, step);
    } finally {
      this.isOnDuty = false;
      GATES.forEach(({ owner, name }, index) => (owner[name] = builtins[index] as Builtin));
    }
  }
}

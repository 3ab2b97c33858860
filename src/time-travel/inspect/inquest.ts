import type { AnyStateMachine } from 'xstate';
import { Actors, kindIn } from '../../authoring/actor-view.js';
import { countWhile } from '../../input/count-while.js';
import { messageOf } from '../../input/problem.js';
import { schedulerInvariants } from '../../intentions/invariants.js';
import type { OwnMachines } from '../../kernel/bus.js';
import type { Invariant } from '../../kernel/invariant.js';
import { Judge, type Violation } from '../../kernel/judge.js';
import { ownEntry } from '../../kernel/look-up.js';
import type { Json } from '../../kernel/snapshot.js';
import type { ActorState } from '../../kernel/world.js';
import type { LogEvent } from '../../log/event.js';
import type { Recording } from '../recording.js';
import { ActorRerun, type ActorStep, type Gap } from './actor-steps.js';
import { outlineOfMachine, type MachineOutline } from './machine-outline.js';
import type { Moment } from './moments.js';
import { STRIDE, type Work } from './work.js';

/** What a page cannot find out itself, since it takes code that the page lacks. Plain data. */
export interface Findings {
  readonly violations: readonly Violation[];
  readonly steps: readonly ActorStep[];
  readonly gap?: Gap;
  /** A user's statecharts, by the name of the one that each replaces or, in a user's world, by address. */
  readonly charts: Readonly<Record<string, MachineOutline>>;
  readonly warnings: readonly string[];
}

export interface InquestRules {
  readonly machines: OwnMachines;
  readonly invariants: readonly Invariant[];
}

/** An actor at one moment. What cannot be known is undefined. */
export interface ActorInside {
  readonly state?: string;
  readonly context?: Json;
}

const outlines = new WeakMap<AnyStateMachine, MachineOutline>();

/** What takes the rules as well as the log: the broken invariants, and the inside of each actor. */
export class Inquest {
  private found: Findings;
  private readonly byAddress = new Map<string, ActorStep[]>();
  private readonly byCause = new Map<number, ActorStep[]>();
  private readonly contexts = new WeakMap<ActorStep, Json>();
  private readonly machines: OwnMachines | undefined;
  private rerun: ActorRerun | undefined;
  private judge: Judge | undefined;
  private judged = 0;

  /** Without `given`, it goes by the world's own rules, unless the log was played by others. */
  constructor(
    private readonly log: Recording,
    given?: InquestRules | Findings,
  ) {
    const { world, header } = log;
    const own = header.ownMachines ?? [];
    this.found = { violations: [], steps: [], charts: {}, warnings: [] };
    if (given && 'steps' in given) {
      this.found = given;
      for (const step of given.steps) this.index(step);
      return;
    }
    const missing = own.find((name) => !given?.machines[name]);
    if (missing !== undefined) {
      const reason = `this run had its own ${missing}; pass that again with --rules FILE`;
      this.found = { ...this.found, gap: { seq: 0, reason } };
      return;
    }
    const machines = own.map((name) => [name, given?.machines[name] as AnyStateMachine] as const);
    const charts = Object.fromEntries(machines.map(([name, each]) => [name, outlineOfMachine(each, true)]));
    this.found = { ...this.found, charts };
    this.judge = new Judge(
      world,
      header.setup,
      given?.invariants ?? [...world.invariants, ...schedulerInvariants],
    );
    // The log of a world that runs statecharts as they are has every step.
    if (!(log.timeline.viewAfter(0) instanceof Actors)) this.machines = Object.fromEntries(machines);
  }

  get findings(): Findings {
    return { ...this.found, gap: this.rerun?.gap ?? this.found.gap };
  }

  *catchUp(): Work {
    yield* this.followActors();
    yield* this.followInvariants();
  }

  *followActors(): Work {
    if (!this.machines) return;
    // A log that has grown since it stopped in the middle of a step is taken from its start.
    if (!this.rerun || this.rerun.cutAt < this.log.events.length) {
      const steps: ActorStep[] = [];
      this.found = { ...this.found, steps };
      this.byAddress.clear();
      this.byCause.clear();
      this.rerun = new ActorRerun(this.log, this.machines, (step) => (steps.push(step), this.index(step)));
    }
    yield* this.rerun.catchUp();
  }

  *followInvariants(): Work {
    const { judge, log } = this;
    if (!judge) return;
    try {
      while (this.judged < log.events.length) {
        judge.take(log.events[this.judged++] as LogEvent);
        if (this.judged % STRIDE === 0) yield;
      }
      if (log.outcome !== undefined) this.judge = void judge.verdict();
    } catch (error) {
      this.judge = undefined;
      this.found = { ...this.found, warnings: [`the invariants are not checked: ${messageOf(error)}`] };
    }
    this.found = { ...this.found, violations: [...judge.violations] };
  }

  /** The name of the user's statechart that takes the place of this actor's, if any does. */
  ownMachineOf({ address, machine }: ActorState): string | undefined {
    return this.log.header.ownMachines?.find((name) => name === machine.id || name === kindIn(address));
  }

  chartOf(actor: ActorState): MachineOutline | undefined {
    const own = this.ownMachineOf(actor);
    const given = ownEntry(this.found.charts, own ?? actor.address);
    if (given || own !== undefined) return given;
    const isUsers = this.log.world.locate !== undefined;
    if (!outlines.has(actor.machine)) outlines.set(actor.machine, outlineOfMachine(actor.machine, isUsers));
    return outlines.get(actor.machine);
  }

  lastStepOf(address: string, { count, tick }: Moment): ActorStep | undefined {
    const known = (this.rerun?.gap ?? this.found.gap)?.seq ?? this.rerun?.reach ?? Infinity;
    const steps = count > known ? [] : (this.byAddress.get(address) ?? []);
    return steps[countWhile(steps, (step) => step.seq < Math.max(1, count) && step.tick <= tick) - 1];
  }

  /** The step in which an actor took this event, with its step before. */
  stepCausedBy(seq: number, address: string): { before?: ActorStep; step: ActorStep } | undefined {
    const step = this.byCause.get(seq)?.find((each) => each.address === address && each.on !== undefined);
    if (!step) return undefined;
    const steps = this.byAddress.get(address) ?? [];
    const first = countWhile(steps, (each) => each.seq < step.seq);
    return { step, before: steps[steps.indexOf(step, first) - 1] };
  }

  /** The steps that an actor's timers took among these events, each with its step before. */
  timedSteps(address: string, first: number, last: number): { before: ActorStep; step: ActorStep }[] {
    const steps = this.byAddress.get(address) ?? [];
    const start = Math.max(
      1,
      countWhile(steps, ({ seq }) => seq < first),
    );
    return steps
      .slice(
        start,
        countWhile(steps, ({ seq }) => seq <= last),
      )
      .flatMap((step, place) =>
        step.on === undefined ? { step, before: steps[start + place - 1] as ActorStep } : [],
      );
  }

  insideOf(actor: ActorState, moment: Moment): ActorInside {
    const step = this.lastStepOf(actor.address, moment);
    if (step) return { state: step.state, context: this.contextOf(step) };
    // The view tells the state that the stock machine would be in.
    return this.ownMachineOf(actor) === undefined
      ? { state: actor.state, context: actor.context as Json }
      : {};
  }

  contextOf(step: ActorStep): Json {
    if (!this.contexts.has(step)) this.contexts.set(step, JSON.parse(step.context) as Json);
    return this.contexts.get(step) as Json;
  }

  private index(step: ActorStep): void {
    if (!this.byAddress.get(step.address)?.push(step)) this.byAddress.set(step.address, [step]);
    if (!this.byCause.get(step.cause)?.push(step)) this.byCause.set(step.cause, [step]);
  }
}

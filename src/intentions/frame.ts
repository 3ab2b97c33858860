import type { Act, Condition } from './acts.js';
import { isComputed } from './anatomy.js';
import type { Rung } from './ranking.js';

/** A precondition of an act that is under way. */
export interface Need<B> {
  readonly of: Frame<B>;
  readonly condition: Condition<B>;
}

const ROLES = {
  primitive: 'act',
  believe: 'act',
  disbelieve: 'act',
  plan: 'plan',
  doOne: 'plan',
  cascade: 'cascade',
  loop: 'cascade',
  doAll: 'doAll',
  pDoAll: 'pDoAll',
} as const;

/** One act in the course of being done. */
export class Frame<B> implements Rung {
  readonly name: string;
  readonly role: Rung['role'];
  readonly depth: number;
  /** Its parent's `step` and `work` when it was opened. */
  readonly place: number;
  readonly workBefore: number;
  /** How many plans and preconditions have called each other, down to this one, since time last passed. */
  readonly nesting: number;
  /** The frames whose preconditions bind it, outermost first: all that have any, but for what it prepares for. */
  readonly guards: readonly Frame<B>[];
  /** How many of its members are done. */
  step = 0;
  /** Those members, for a restart to go back to. A loop keeps its last round only. */
  done: Frame<B>[] = [];
  /** Whether a primitive act has started in it. */
  isBegun = false;
  /** Whether its preconditions must hold for the next step in it, whichever of its parts takes that. */
  isOwed = true;
  /** The ticks for which its steps have run. */
  work = 0;
  /** A primitive act that has run, and the ticks that it has left. */
  hasRun = false;
  ticksLeft: number | undefined;
  /** How often each precondition's act has been done in vain. */
  tries: Map<Condition<B>, number> | undefined;
  private rounds = 0;
  private roundsTick = -1;

  constructor(
    readonly act: Act<B>,
    readonly parent: Frame<B> | undefined,
    readonly tick: number,
    /** What it is there to achieve, if it is no member of its parent. */
    readonly serves?: Need<B>,
  ) {
    this.name = act.name;
    this.role = ROLES[act.form];
    this.depth = parent ? parent.depth + 1 : 0;
    this.place = parent?.step ?? 0;
    this.workBefore = parent?.work ?? 0;
    this.nesting = (parent?.tick === tick ? parent.nesting : 0) + Number(isComputed(act) || !!serves);
    const outer = serves ? serves.of.guards.slice(0, -1) : (parent?.guards ?? []);
    this.guards = act.traits.needs ? [...outer, this] : outer;
  }

  get isAside(): boolean {
    return this.serves !== undefined;
  }

  /** Whether nothing is left of it, as far as can be told without asking the beliefs. */
  get isSpent(): boolean {
    const { act, step } = this;
    return act.form === 'cascade' ? step >= act.members.length : act.form !== 'loop' && step > 0;
  }

  /** How often it has gone round in this tick: as a loop, or after its preconditions. */
  roundsIn(tick: number): number {
    return this.roundsTick === tick ? this.rounds : 0;
  }

  goRound(tick: number): void {
    this.rounds = this.roundsIn(tick) + 1;
    this.roundsTick = tick;
  }

  /** Counts ticks of a step towards all that it is a step of. A precondition's act is a step of nothing. */
  addWork(ticks: number): void {
    this.work += ticks;
    for (let frame = wholeOf(this); frame; frame = wholeOf(frame)) frame.work += ticks;
  }
}

const wholeOf = <B>({ serves, parent }: Frame<B>): Frame<B> | undefined => (serves ? undefined : parent);

/** A frame and those that it is a step of, innermost first. */
export function lineOf<B>(from: Frame<B> | undefined): Frame<B>[] {
  const line: Frame<B>[] = [];
  for (let frame = from; frame; frame = wholeOf(frame)) line.push(frame);
  return line;
}

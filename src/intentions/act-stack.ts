import { messageOf } from '../input/problem.js';
import type { Chance } from '../kernel/chance.js';
import type { Fault } from '../kernel/note.js';
import type { Act, Condition, Primitive } from './acts.js';
import { Frame, type Need } from './frame.js';
import type { Mind } from './mind.js';

/** How often a precondition's act is tried before the precondition counts as out of reach. */
const MAX_TRIES = 3;
/** The rounds of a loop, or the calls of a plan to itself, that may go by while no time passes. */
export const MAX_INSTANT_ROUNDS = 1_000;

export interface Failure {
  readonly reason: string;
  /** Where the agent's own definition is to blame, and not the world. */
  readonly fault?: Fault;
}

/** What comes next in an intention. */
export type Head<B> =
  | { readonly is: 'primitive'; readonly act: Primitive<B> }
  | { readonly is: 'mental'; readonly act: Act<B> & { form: 'believe' | 'disbelieve' } }
  | { readonly is: 'fork'; readonly members: readonly Act<B>[] }
  | ({ readonly is: 'failure' } & Failure)
  /** Another member of its `doAll` is achieving a precondition that they share. */
  | { readonly is: 'pause'; readonly condition: string }
  | { readonly is: 'end' };

export const CIRCLES: Failure = { reason: 'it goes round in circles and no time passes', fault: 'circles' };

/** What a stack needs of its agent. */
export interface Surroundings<B> {
  readonly beliefs: B;
  readonly chance: Chance;
  /** Told of each act that is reached, and of each that is done. */
  readonly onOpen?: (act: Act<B>) => void;
  readonly onDone?: (frame: Frame<B>) => void;
  /** The precondition of this frame that another stack is achieving. */
  readonly pendingFor?: (frame: Frame<B>) => Need<B> | undefined;
}

/** What a `commit` has changed. */
interface Commit<B> {
  readonly settled: number;
  readonly fresh: readonly Frame<B>[];
  readonly met: readonly Frame<B>[];
}

/** Where one intention has got to: the acts from the whole down to the next step. */
export class ActStack<B extends Mind> {
  /** A part shares the first `base` of these with the intention that it is a part of. */
  readonly frames: Frame<B>[];
  readonly base: number;
  /** The frame of its own act, once that is done. */
  last: Frame<B> | undefined;
  /** The frames whose preconditions it checks again before its next step, since it was interrupted. */
  private doubted: Set<Frame<B>> | undefined;
  /** The frames above these are only a look ahead, and are worked out afresh whenever beliefs may have changed. */
  private settled: number;
  private committed: Commit<B> | undefined;
  /** A `doOne` keeps its choice until something is done, or waiting would use up chance. */
  private choices: Map<Act<B>, Act<B>> | undefined;
  /** For each loop and precondition, how often its act has come to nothing in this look ahead. */
  private idleRounds: Map<Frame<B>, Map<Condition<B> | undefined, number>> | undefined;

  constructor(
    private readonly root: Act<B>,
    private readonly around: Surroundings<B>,
    whole?: ActStack<B>,
  ) {
    this.frames = whole ? [...whole.frames] : [];
    this.settled = this.base = this.frames.length;
    this.push(root);
  }

  get top(): Frame<B> | undefined {
    return this.frames.length > this.base ? this.frames.at(-1) : undefined;
  }

  get hasBegun(): boolean {
    return this.settled > this.base;
  }

  /** Whether its next step would begin to achieve a precondition. */
  get wouldPrepare(): boolean {
    return this.frames.some(({ serves }, depth) => serves && depth >= this.settled);
  }

  /** The precondition of this frame that it has begun to achieve. */
  preparationFor(frame: Frame<B>): Need<B> | undefined {
    return this.frames.slice(this.base, this.settled).find(({ serves }) => serves?.of === frame)?.serves;
  }

  /** Unfolds plans and control acts down to the next step. */
  unfold(): Head<B> {
    if (this.last) return { is: 'end' };
    this.dropLookAhead();
    this.idleRounds = undefined;
    try {
      while (!this.last) {
        const { top } = this;
        const head = this.prepare() ?? (top === this.top ? this.open(top) : undefined);
        if (head) return head;
      }
      return { is: 'end' };
    } catch (error) {
      return { is: 'failure', reason: `its plan threw: ${messageOf(error)}`, fault: 'threw' };
    }
  }

  dropLookAhead(): void {
    this.cutTo(this.settled);
  }

  /** The way to the top stands, though no step has been taken there. */
  settle(): void {
    this.settled = this.frames.length;
    this.choices = undefined;
  }

  /** The step on top is taken, so the acts around it have begun, and had their preconditions. */
  commit(): void {
    const { settled } = this;
    // Mental acts leave nothing to resume.
    const isMental = this.top?.act.form === 'believe' || this.top?.act.form === 'disbelieve';
    const fresh = isMental ? [] : this.frames.filter(({ isBegun }) => !isBegun);
    const met = this.owed;
    this.committed = { settled, fresh, met };
    for (const frame of fresh) frame.isBegun = true;
    for (const frame of met) {
      frame.isOwed = false;
      this.doubted?.delete(frame);
    }
    this.settle();
  }

  /** The step of the last `commit` was not taken after all, so the way to it is open again. */
  uncommit(): void {
    if (!this.committed) return;
    const { settled, fresh, met } = this.committed;
    this.settled = Math.min(this.settled, settled);
    for (const frame of fresh) frame.isBegun = false;
    for (const frame of met) frame.isOwed = true;
  }

  /** Its parts have taken over the checks that it owed. */
  handOver(): void {
    for (const frame of this.owed) if (this.doubted?.delete(frame)) frame.isOwed = true;
  }

  /** After an interrupt, the acts from this depth on have their preconditions checked again. True if that is new. */
  doubt(depth: number): boolean {
    const size = this.doubted?.size ?? 0;
    for (const frame of this.frames.slice(depth, this.settled))
      if (frame.act.traits.needs) (this.doubted ??= new Set()).add(frame);
    return (this.doubted?.size ?? 0) > size;
  }

  /** The act on top is done, and with it every act that has nothing left. */
  pop(): void {
    for (let done = this.top; done; done = this.top?.isSpent ? this.top : undefined) {
      const wasTaken = this.frames.length <= this.settled;
      this.cutTo(this.frames.length - 1);
      this.around.onDone?.(done);
      const parent = this.top;
      if (done.serves) return this.countRound(done.serves.of, done.serves.condition, wasTaken);
      if (!parent) return void (this.last = done);
      parent.step++;
      if (parent.act.form !== 'loop') parent.done.push(done);
      else {
        parent.done = [done];
        this.countRound(parent, undefined, wasTaken);
      }
    }
  }

  /** Goes back to the start of an act in the past of the frame at this depth, by way of the frames between. */
  reopen(depth: number, way: readonly Frame<B>[], target: Frame<B>): void {
    this.cutTo(depth);
    for (const frame of way) this.frames.push(frame);
    this.push(target.act, target.serves);
    this.settle();
    this.doubt(0);
  }

  /** Goes forward to a later step of a cascade that opens with this act. A loop that still holds is not left. */
  skipTo(name: string): boolean {
    const { beliefs, chance } = this.around;
    const headOf = (act: Act<B>): Head<B> => new ActStack(act, { beliefs, chance }).unfold();
    const opensWithIt = (member: Act<B>): boolean => {
      const head = headOf(member);
      return head.is === 'primitive' && head.act.name === name;
    };
    for (const frame of this.frames.slice(this.base).reverse()) {
      const { act, step } = frame;
      if (act.form === 'loop' && headOf(act).is !== 'end') return false;
      const later =
        act.form === 'cascade'
          ? act.members.findIndex((each, index) => index > step && opensWithIt(each))
          : -1;
      if (later < 0) continue;
      this.cutTo(frame.depth + 1);
      frame.step = later;
      this.commit();
      return true;
    }
    return false;
  }

  /** The frames whose preconditions must hold for the next step, outermost first. */
  private get owed(): readonly Frame<B>[] {
    const guards = this.frames.at(-1)?.guards ?? [];
    return guards.length > 0 ? guards.filter((frame) => frame.isOwed || this.doubted?.has(frame)) : guards;
  }

  private push(act: Act<B>, serves?: Need<B>): void {
    this.frames.push(new Frame(act, this.frames.at(-1), this.around.beliefs.tick, serves));
    this.around.onOpen?.(act);
  }

  private cutTo(length: number): void {
    while (this.frames.length > length) {
      const frame = this.frames.pop() as Frame<B>;
      this.doubted?.delete(frame);
    }
    this.settled = Math.min(this.settled, length);
  }

  /** A round in which no step was taken counts for this look ahead only: the beliefs may yet change. */
  private countRound(frame: Frame<B>, condition: Condition<B> | undefined, wasTaken: boolean): void {
    if (wasTaken) frame.goRound(this.around.beliefs.tick);
    if (wasTaken && condition)
      (frame.tries ??= new Map()).set(condition, (frame.tries.get(condition) ?? 0) + 1);
    if (wasTaken) return;
    const counts = new Map(this.idleRounds?.get(frame)).set(
      condition,
      this.idleRoundsOf(frame, condition) + 1,
    );
    (this.idleRounds ??= new Map()).set(frame, counts);
  }

  private idleRoundsOf(frame: Frame<B>, condition?: Condition<B>): number {
    return this.idleRounds?.get(frame)?.get(condition) ?? 0;
  }

  private isSpinning(frame: Frame<B>): boolean {
    return frame.roundsIn(this.around.beliefs.tick) + this.idleRoundsOf(frame) >= MAX_INSTANT_ROUNDS;
  }

  /** Pushes the act for the outermost precondition that is owed and unmet, or gives the reason why it cannot. */
  private prepare(): Head<B> | undefined {
    for (const frame of this.owed) {
      const pending = frame.depth < this.base ? this.around.pendingFor?.(frame) : undefined;
      if (pending) return { is: 'pause', condition: pending.condition.name };
      const condition = frame.act.traits.needs?.find(({ holds }) => !holds(this.around.beliefs));
      if (!condition) {
        frame.tries = undefined;
        continue;
      }
      const tries = (frame.tries?.get(condition) ?? 0) + this.idleRoundsOf(frame, condition);
      if (!condition.by || tries >= MAX_TRIES)
        return { is: 'failure', reason: `its precondition "${condition.name}" cannot be achieved` };
      if (this.isSpinning(frame) || frame.nesting > MAX_INSTANT_ROUNDS) return { is: 'failure', ...CIRCLES };
      this.push(condition.by, { of: frame, condition });
      break;
    }
    return undefined;
  }

  /** Gives the head if this frame is it; otherwise pushes or pops. */
  private open(frame: Frame<B> | undefined): Head<B> | undefined {
    if (!frame) return void this.push(this.root);
    const { act } = frame;
    const { beliefs } = this.around;
    if (act.form === 'primitive') return { is: 'primitive', act };
    if (act.form === 'believe' || act.form === 'disbelieve') return { is: 'mental', act };

    let next: Act<B> | undefined;
    if (act.form === 'loop') next = act.test(beliefs) ? act.body : undefined;
    else if (act.form === 'cascade') next = act.members[frame.step];
    else if (act.form === 'plan') next = act.body(beliefs);
    else if (!('members' in act) || act.members.length === 0) next = undefined;
    else if (act.form === 'doOne') next = this.choose(act, act.members);
    else return { is: 'fork', members: act.members };

    if (!next) return void this.pop();
    if (frame.nesting > MAX_INSTANT_ROUNDS || (act.form === 'loop' && this.isSpinning(frame)))
      return { is: 'failure', ...CIRCLES };
    return void this.push(next);
  }

  private choose(act: Act<B>, members: readonly Act<B>[]): Act<B> {
    const choice = this.choices?.get(act) ?? this.around.chance.pick(members);
    (this.choices ??= new Map()).set(act, choice);
    return choice;
  }
}

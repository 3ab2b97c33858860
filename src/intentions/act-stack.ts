import { messageOf } from '../input/problem.js';
import type { Chance } from '../kernel/chance.js';
import type { Act, Condition, ResumeRule } from './acts.js';
import { kindOf } from './priority-order.js';
import type { Rung } from './ranking.js';

/** How often a precondition's act is tried before the precondition counts as out of reach. */
export const MAX_TRIES = 3;
const MAX_STEPS = 5_000;
const MAX_DEPTH = 500;

class Frame<B> implements Rung {
  readonly name: string;
  readonly role: Rung['role'];
  /** How many of its parts are done. */
  step = 0;
  isPastNeeds = false;
  tries: Map<Condition<B>, number> | undefined;
  /** A primitive act that has run, and the ticks that it has left. */
  hasRun = false;
  ticksLeft: number | undefined;

  constructor(
    readonly act: Act<B>,
    /** The precondition that it is there to achieve. */
    readonly serves?: Condition<B>,
  ) {
    const { form } = act;
    this.name = act.name;
    this.role = form === 'doAll' || form === 'pDoAll' ? form : form === 'primitive' ? 'act' : 'cascade';
  }
}

export type Primitive<B> = Act<B> & { form: 'primitive' };

/** What comes next in an intention. */
export type Head<B> =
  | { readonly is: 'primitive'; readonly act: Primitive<B> }
  | { readonly is: 'mental'; readonly act: Act<B> & { form: 'believe' | 'disbelieve' } }
  | { readonly is: 'fork'; readonly members: readonly Act<B>[] }
  | { readonly is: 'failure'; readonly reason: string }
  | { readonly is: 'end' };

/** Where one intention has got to: the acts from the whole down to the next step. */
export class ActStack<B> {
  readonly frames: Frame<B>[];
  /** The frames above these have not begun, and are worked out afresh whenever beliefs may have changed. */
  private begun = 0;
  private begunBefore = 0;
  /** A `doOne` keeps its choice until something is done, or waiting would use up chance. */
  private choices: Map<Act<B>, Act<B>> | undefined;

  constructor(
    readonly root: Act<B>,
    private readonly chance: Chance,
  ) {
    this.frames = [new Frame(root)];
  }

  get top(): Frame<B> | undefined {
    return this.frames.at(-1);
  }

  get hasBegun(): boolean {
    return this.begun > 0;
  }

  /** Unfolds plans and control acts down to the next step. */
  unfold(beliefs: B): Head<B> {
    if (this.begun > 0) this.frames.length = this.begun;
    else if (this.frames.length > 0) this.frames.splice(0, Infinity, new Frame(this.root));
    try {
      for (let steps = 0; steps < MAX_STEPS && this.frames.length < MAX_DEPTH; steps++) {
        const frame = this.top;
        const head = frame ? this.open(frame, beliefs) : ({ is: 'end' } as const);
        if (head) return head;
      }
      return { is: 'failure', reason: 'its plan goes round in circles without acting' };
    } catch (error) {
      return { is: 'failure', reason: `its plan threw: ${messageOf(error)}` };
    }
  }

  /** The next step is taken, so the way to it stands. */
  commit(): void {
    this.begunBefore = this.begun;
    this.begun = this.frames.length;
    this.choices = undefined;
  }

  /** The step of the last `commit` was not taken after all, so the way to it is open again. */
  uncommit(): void {
    this.begun = Math.min(this.begun, this.begunBefore);
  }

  /** The act on top is done. */
  pop(): void {
    const done = this.frames.pop();
    const parent = this.top;
    this.begun = Math.min(this.begun, this.frames.length);
    if (!parent) return;
    if (!done?.serves) parent.step++;
    else (parent.tries ??= new Map()).set(done.serves, (parent.tries.get(done.serves) ?? 0) + 1);
  }

  /** Asks the acts that have begun, and the next step. An abort wins; otherwise the innermost rule does. */
  resumeRule(beliefs: B): ResumeRule {
    let rule: ResumeRule = 'continue';
    for (const { act } of this.frames.filter((frame, depth) => depth < this.begun || frame === this.top)) {
      const { resume = 'continue' } = act.traits;
      const own = typeof resume === 'function' ? resume(beliefs) : resume;
      if (own === 'abort') return own;
      if (own !== 'continue') rule = own;
    }
    return rule;
  }

  /** Goes back to the start of an enclosing act, or an earlier step, of this name. False where there is none. */
  rewind(name: string): boolean {
    const isNamed = (act: Act<B>): boolean => act.name === name || kindOf(act.name) === name;
    for (const [depth, frame] of [...this.frames.entries()].reverse()) {
      const { act } = frame;
      const earlier = act.form === 'cascade' ? act.members.slice(0, frame.step).findLastIndex(isNamed) : -1;
      if (earlier < 0 && !isNamed(act)) continue;
      this.frames.length = depth + 1;
      if (earlier >= 0) frame.step = earlier;
      else this.frames[depth] = new Frame(act, frame.serves);
      this.commit();
      return true;
    }
    return false;
  }

  /** Goes forward to a later step of a cascade that opens with this act. A loop that still holds is not left. */
  skipTo(name: string, beliefs: B): boolean {
    const opensWithIt = (member: Act<B>): boolean => {
      const head = new ActStack(member, this.chance).unfold(beliefs);
      return head.is === 'primitive' && head.act.name === name;
    };
    for (const [depth, frame] of [...this.frames.entries()].reverse()) {
      const { act, step } = frame;
      if (act.form === 'loop' && new ActStack(act, this.chance).unfold(beliefs).is !== 'end') return false;
      const later =
        act.form === 'cascade'
          ? act.members.findIndex((each, index) => index > step && opensWithIt(each))
          : -1;
      if (later < 0) continue;
      this.frames.length = depth + 1;
      frame.step = later;
      this.commit();
      return true;
    }
    return false;
  }

  /** Gives the head if this frame is it; otherwise pushes or pops one frame. */
  private open(frame: Frame<B>, beliefs: B): Head<B> | undefined {
    const { act, step } = frame;
    const unmet = frame.isPastNeeds ? undefined : act.traits.needs?.find(({ holds }) => !holds(beliefs));
    if (unmet) {
      const isHopeless = !unmet.by || (frame.tries?.get(unmet) ?? 0) >= MAX_TRIES;
      if (isHopeless) return { is: 'failure', reason: `its precondition "${unmet.name}" cannot be achieved` };
      this.frames.push(new Frame(unmet.by, unmet));
      return undefined;
    }
    frame.tries = undefined;
    if (act.form === 'primitive') return { is: 'primitive', act };
    if (act.form === 'believe' || act.form === 'disbelieve') return { is: 'mental', act };
    frame.isPastNeeds = true;

    let next: Act<B> | undefined;
    if (act.form === 'loop') next = act.test(beliefs) ? act.body : undefined;
    else if (act.form === 'cascade') next = act.members[step];
    else if (step > 0) next = undefined;
    else if (act.form === 'plan') next = act.body(beliefs);
    else if (!('members' in act) || act.members.length === 0) next = undefined;
    else if (act.form === 'doOne') next = this.choose(act, act.members);
    else return { is: 'fork', members: act.members };

    if (next) this.frames.push(new Frame(next));
    else this.pop();
    return undefined;
  }

  private choose(act: Act<B>, members: readonly Act<B>[]): Act<B> {
    const choice = this.choices?.get(act) ?? this.chance.pick(members);
    (this.choices ??= new Map()).set(act, choice);
    return choice;
  }
}

import { messageOf, quote } from '../input/problem.js';
import type { Interrupt, Turn } from '../kernel/agent.js';
import type { Term } from '../kernel/term.js';
import type { Act } from './acts.js';
import { replaces } from './anatomy.js';
import { causeOf } from './citation.js';
import type { Grounds, Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';
import { isNamed } from './priority-order.js';
import { nameOfReaction, NO_PERCEPT, type Reaction, type Trigger } from './reactions.js';
import type { Roster } from './roster.js';
import { formatInterrupt, reactionNamed } from './study.js';
import { Timetable } from './timetable.js';

/** Past this many firings in one turn, a reaction counts as triggering itself. */
const MAX_FIRINGS = 50;

interface Call<B> {
  readonly act: Act<B>;
  readonly grounds: Grounds;
  readonly reaction: Reaction<B>;
}

/** Watches an agent's reactions, and intends the acts of those that fire. */
export class Reflexes<B extends Mind> {
  private readonly timetable: Timetable<B>;
  private readonly holding = new Set<Reaction<B>>();
  private readonly spent = new Set<Reaction<B>>();
  private readonly firings = new Map<Reaction<B>, number>();
  /** What each `whenFree` gave last. */
  private readonly fillers = new Map<Reaction<B>, Intention<B>>();
  /** Calls for an act that is intended already, but may have only mental acts left. */
  private repeats: Call<B>[] = [];
  private readonly needsMemory: boolean;
  private before: Readonly<Record<string, unknown>> = {};
  private percepts: readonly Term[] = [];
  /** No reaction is to any of the first so many. In a crowd, most of a turn repeats the start of the last. */
  private unanswered = 0;
  /** Whether the beliefs are as the percepts left them, and whether the turn began with no intention. */
  private isFresh = false;
  private wasIdle = true;

  constructor(
    private readonly reactions: readonly Reaction<B>[],
    forced: readonly Interrupt[],
    private readonly beliefs: B,
    private readonly roster: Roster<B>,
    private readonly notebook: Notebook,
  ) {
    this.timetable = new Timetable(reactions, forced, beliefs);
    this.needsMemory = reactions.some((each) => each.on === 'condition' && !each.trigger.percept);
    for (const each of forced) this.doubt(each, 'the run was over before that tick');
  }

  get nextDue(): number {
    return this.timetable.next;
  }

  /** Call before the beliefs take in a turn. */
  remember(): void {
    if (this.needsMemory) this.before = { ...this.beliefs } as Record<string, unknown>;
  }

  beginTurn({ percepts }: Turn): void {
    if (this.firings.size > 0) this.firings.clear();
    let same = 0;
    while (same < this.unanswered && percepts[same] === this.percepts[same]) same++;
    this.unanswered = same;
    this.percepts = percepts;
    this.isFresh = true;
    this.wasIdle = this.roster.all.length === 0;
  }

  answerPercepts(): void {
    const { percepts, unanswered } = this;
    let first = percepts.length;
    for (const reaction of this.reactions) {
      if (reaction.on !== 'percept') continue;
      const { subject } = reaction;
      for (let index = unanswered; index < percepts.length; index++) {
        const percept = percepts[index] as Term;
        if (percept[0] !== subject) continue;
        first = Math.min(first, index);
        const act = this.ask(reaction, percept);
        if (act) this.raise(reaction, act, { percept });
      }
    }
    this.unanswered = first;
  }

  /** Fires the reactions that have come to hold or are due. `after` is the mental act that changed the beliefs. */
  checkConditions(after?: number): void {
    for (const reaction of this.reactions) {
      const due = reaction.on === 'time' ? this.timetable.take(reaction) : undefined;
      if (due !== undefined)
        this.raise(reaction, this.fire(reaction), { reason: 'it is due', percept: null, due });
      if (reaction.on !== 'condition' || this.spent.has(reaction)) continue;
      if (!reaction.trigger.holds(this.beliefs)) this.holding.delete(reaction);
      else if (!this.holding.has(reaction)) {
        (reaction.isOnce ? this.spent : this.holding).add(reaction);
        const cause = after === undefined ? this.causeOf(reaction.trigger) : { percepts: [], after };
        const act = this.fire(reaction);
        if (act) this.raise(reaction, act, { reason: this.labelOf(reaction), ...cause });
      }
    }
    for (let next = this.timetable.takeForced(); next; next = this.timetable.takeForced()) this.force(next);
    this.isFresh = false;
  }

  /** Call once no mental act is left. True if an act that had come to its end is intended anew. */
  raiseRepeats(): boolean {
    const { repeats, roster } = this;
    if (repeats.length === 0) return false;
    const count = roster.all.length;
    this.repeats = [];
    for (const call of repeats) {
      if (!roster.equalTo(call.act)) this.intend(call);
      else {
        const { act, grounds } = call;
        const reason = `I am called to ${act.name} again, and intend it already`;
        this.notebook.write({ type: 'remark', act: act.name, ...grounds, reason });
      }
    }
    return roster.all.length > count;
  }

  /** True if a reaction had an act for a free effector. */
  fillFree(): boolean {
    const { roster } = this;
    for (const reaction of this.reactions) {
      if (reaction.on !== 'free' || this.fillers.get(reaction)?.isOver === false) continue;
      const act = this.isWanted(reaction.subject) ? undefined : this.fire(reaction);
      if (!act) continue;
      const filler = roster.intend(act, { percepts: [] });
      filler.reaction ??= reaction;
      this.fillers.set(reaction, filler);
      return true;
    }
    return false;
  }

  /** The acts that would deal with a failure in the act of this name. */
  *mendsFor(name: string): Generator<{ act: Act<B>; reaction: string }> {
    for (const reaction of this.reactions) {
      const act = reaction.on === 'failure' && isNamed(name, reaction.subject) && this.fire(reaction);
      if (act) yield { act, reaction: reaction.name ?? act.name };
    }
  }

  private isWanted(effector: string): boolean {
    for (const { state, head, uses } of this.roster.all)
      if (state === 'recovering' || head.is === 'pause' || uses.includes(effector)) return true;
    return false;
  }

  private force(interrupt: Interrupt): void {
    const { reactions, beliefs } = this;
    const reaction =
      reactionNamed(reactions, interrupt.reaction) ??
      reactions.find((each) => isNamed(nameOfReaction(each, beliefs) ?? '', interrupt.reaction));
    const act = reaction && this.ask(reaction, NO_PERCEPT);
    const grounds = { reason: 'the run asks for it', percept: null, due: interrupt.tick, interrupt: true };
    if (reaction && act) this.raise(reaction, act, grounds);
    const problem = reaction ? 'the reaction had no act to give' : 'the agent has no such reaction';
    const doubt = this.doubt(interrupt, act ? null : problem);
    if (doubt !== null) this.notebook.write({ type: 'warn', reason: doubt, percept: null });
  }

  private doubt(interrupt: Interrupt, problem: string | null): string | null {
    const subject = `--interrupt ${formatInterrupt(interrupt)}`;
    const text = problem && `${subject} raised nothing: ${problem}`;
    this.notebook.doubt(subject, text);
    return text;
  }

  /** `why` becomes the call's own. */
  private raise(reaction: Reaction<B>, act: Act<B> | undefined, why: Grounds): void {
    if (!act) return;
    const call = { act, reaction, grounds: Object.assign(why, { reaction: reaction.name ?? act.name }) };
    // An earlier call of this turn must not bring back what this one replaces.
    if (act.traits.replaces) this.repeats = this.repeats.filter((earlier) => !replaces(act, earlier.act));
    if (this.roster.equalTo(act)) this.repeats.push(call);
    else this.intend(call);
  }

  private intend({ act, grounds, reaction }: Call<B>): void {
    const isAlone = this.roster.all.length === 0 && (this.wasIdle || !this.isFresh);
    this.roster.intend(act, { interrupt: !isAlone || undefined, ...grounds }).reaction = reaction;
  }

  private causeOf({ holds, percept }: Trigger<B>): Grounds {
    if (!this.isFresh) return { percepts: [], after: this.notebook.lastOfTurn };
    return percept ? { percept } : causeOf(holds, this.beliefs, this.before, this.percepts);
  }

  private labelOf(reaction: Reaction<B>): string {
    if (reaction.on === 'time') return reaction.name ?? 'whenDue';
    if (reaction.on !== 'condition') return `${reaction.on} ${reaction.subject}`;
    const { that } = reaction.trigger;
    return typeof that === 'string' ? that : that(this.beliefs);
  }

  private fire(reaction: Reaction<B>): Act<B> | undefined {
    const firings = this.firings.get(reaction) ?? 0;
    if (firings > MAX_FIRINGS) return undefined;
    const act = this.ask(reaction, NO_PERCEPT);
    if (!act) return undefined;
    this.firings.set(reaction, firings + 1);
    if (firings < MAX_FIRINGS) return act;
    this.notebook.write({
      type: 'warn',
      act: act.name,
      reason: `the reaction ${quote(this.labelOf(reaction))} keeps triggering itself; it is cut off for this turn`,
      fault: 'circles',
    });
    return undefined;
  }

  private ask(reaction: Reaction<B>, percept: Term): Act<B> | undefined {
    try {
      return reaction.respond(this.beliefs, percept);
    } catch (error) {
      this.notebook.write({
        type: 'warn',
        reason: `the reaction ${quote(this.labelOf(reaction))} threw: ${messageOf(error)}`,
        fault: 'threw',
      });
      return undefined;
    }
  }
}

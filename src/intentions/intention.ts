import { createActor } from 'xstate';
import {
  intentionMachine,
  type IntentionFact,
  type IntentionMessage,
  type ResumeRule,
} from '../../machines/intention.js';
import type { Chance } from '../kernel/chance.js';
import type { Note } from '../kernel/note.js';
import { ActStack, type Head } from './act-stack.js';
import type { Act } from './acts.js';
import type { Notebook } from './notebook.js';
import type { Rung } from './ranking.js';
import type { Reaction } from './reactions.js';

/** Why a decision was taken. */
export type Grounds = Pick<Note, 'by' | 'priority' | 'reason' | 'percept' | 'after' | 'interrupt'>;

type Signal = IntentionMessage extends infer Message
  ? Message extends unknown
    ? Omit<Message, 'about'>
    : never
  : never;

/** One intended act: its place in its plan, and the actor that keeps its life cycle. */
export class Intention<B> {
  readonly stack: ActStack<B>;
  /** The number of its `intend` note. */
  note: number;
  head: Head<B> = { is: 'end' };
  /** The members of a `doAll` or `pDoAll` that it waits for. */
  readonly parts = new Set<Intention<B>>();
  /** The intention that deals with its failure. */
  recovery: Intention<B> | undefined;
  /** What it has done in no time at all, this turn. */
  instantSteps = 0;
  /** The reaction that raised it. */
  reaction: Reaction<B> | undefined;
  /** In a fork's past: the log has gone another way, so it is not ranked and only follows the log. */
  isLed = false;
  /** Why it last had to wait. */
  private heldUp: Grounds | undefined;
  private actor = createActor(intentionMachine);
  private readonly facts: IntentionFact[] = [];

  constructor(
    public id: number,
    readonly act: Act<B>,
    readonly parent: Intention<B> | undefined,
    private readonly grounds: Grounds,
    private readonly notebook: Notebook,
    chance: Chance,
  ) {
    this.stack = new ActStack(act, chance);
    this.note = notebook.write({
      type: 'intend',
      intention: id,
      act: act.name,
      says: act.traits.says,
      ...grounds,
    });
    this.startActor();
  }

  get state(): ReturnType<typeof this.actor.getSnapshot>['value'] {
    return this.actor.getSnapshot().value;
  }

  get isOver(): boolean {
    return this.actor.getSnapshot().status !== 'active';
  }

  get rule(): ResumeRule {
    return this.actor.getSnapshot().context.rule;
  }

  get root(): Intention<B> {
    return this.parent?.root ?? this;
  }

  /** From the outermost act down to the next step. */
  get rungs(): readonly Rung[] {
    return this.parent ? [...this.parent.rungs, ...this.stack.frames] : this.stack.frames;
  }

  resumeRule(beliefs: B): ResumeRule {
    return this.parent?.resumeRule(beliefs) === 'abort' ? 'abort' : this.stack.resumeRule(beliefs);
  }

  /** Tells the actor, and logs what it makes of it. */
  signal(signal: Signal, about: Grounds): void {
    const step = this.stack.top?.act ?? this.act;
    if (signal.type === 'outranked') this.heldUp = about;
    this.actor.send({ ...signal, about });
    for (const { type } of this.facts.splice(0)) {
      if (type === 'rewind') continue;
      const isWhole = type === 'abort' || signal.type === 'complete' || this.state === 'failed';
      const { name, traits } = isWhole && type !== 'fail' ? this.act : step;
      this.notebook.write({
        type,
        intention: this.id,
        act: name,
        whole: isWhole || undefined,
        says: traits.says,
        ...about,
      });
    }
  }

  /** Nothing of it has been done after all, so no resume rule applies. */
  unbegin(): void {
    this.actor = createActor(intentionMachine);
    this.startActor();
  }

  /** Logs it under a new number, as it stands when its agent takes over in a fork. */
  takeUp(id: number): void {
    const { act, notebook, state } = this;
    const { reason, percept } = this.grounds;
    const about = { intention: (this.id = id), act: act.name, says: act.traits.says };
    const after = notebook.write({
      type: 'intend',
      ...about,
      takenUp: true,
      reason,
      percept,
      after: this.parent?.note,
    });
    const { name, traits } = this.stack.top?.act ?? act;
    const step = { intention: id, act: name, says: traits.says, after };
    this.note = after;
    if (state === 'acting') notebook.write({ type: 'resume', ...step, takenUp: true });
    else if ((state === 'stopped' || state === 'waiting') && !this.isLed)
      notebook.write({ type: 'defer', ...this.heldUp, ...step });
    this.isLed = false;
  }

  private startActor(): void {
    this.actor.on('*', (fact) => this.facts.push(fact));
    this.actor.start();
  }
}

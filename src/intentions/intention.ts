import type { IntentionMessage, ResumeRule } from '../../machines/intention.js';
import type { Note } from '../kernel/note.js';
import { ActStack, type Head, type Surroundings } from './act-stack.js';
import type { Act } from './acts.js';
import { Failures } from './failures.js';
import type { Frame } from './frame.js';
import { Stage } from './life-cycle.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';
import type { Reaction } from './reactions.js';
import { ruleOf } from './resuming.js';

/** Why a decision was taken. */
export type Grounds = Omit<Note, 'type' | 'intention' | 'act' | 'whole' | 'takenUp' | 'says' | 'uses'>;

/** How an intention stands while it is outranked. */
interface Interruption<B> {
  /** The depth from which its frames are outranked. */
  depth: number;
  /** The act that first did so, and the frames that had begun by then. Its siblings may begin more meanwhile. */
  readonly by: string | undefined;
  readonly begun: readonly Frame<B>[];
}

/** One intended act: its place in its plan and in its life cycle. */
export class Intention<B extends Mind> {
  readonly stack: ActStack<B>;
  readonly root: Intention<B>;
  /** Its parts count theirs with it. */
  readonly failures: Failures;
  /** The number of its `intend` note. */
  note: number;
  head: Head<B> = { is: 'end' };
  /** The members of a `doAll` or `pDoAll` that it waits for. */
  readonly parts = new Set<Intention<B>>();
  /** Those whose failure it deals with. */
  readonly patients = new Set<Intention<B>>();
  /** Whether a primitive act of it has ever started. */
  hasRun = false;
  /** Whether it has been ranked, after which it is no newcomer. */
  isKnown = false;
  interruption: Interruption<B> | undefined;
  /** The reaction that raised it. */
  reaction: Reaction<B> | undefined;
  /** In a fork's past: the log has gone another way, so it is not ranked and only follows the log. */
  isLed = false;
  /** Why it last had to wait. */
  heldUp: Grounds | undefined;
  private stage = Stage.first;
  private lastRule: ResumeRule = 'continue';

  constructor(
    public id: number,
    readonly act: Act<B>,
    readonly parent: Intention<B> | undefined,
    private readonly grounds: Grounds,
    private readonly notebook: Notebook,
    around: Surroundings<B>,
  ) {
    this.root = parent?.root ?? this;
    this.failures = parent?.failures ?? new Failures();
    const onDone = (frame: Frame<B>): void => this.failures.noteSuccess(frame);
    const { beliefs, chance, onOpen, pendingFor } = around;
    this.stack = new ActStack(act, { beliefs, chance, onOpen, onDone, pendingFor }, parent?.stack);
    this.note = notebook.write({
      type: 'intend',
      intention: id,
      act: act.name,
      says: act.traits.says,
      ...grounds,
    });
  }

  get state(): Stage['name'] {
    return this.stage.name;
  }

  get isOver(): boolean {
    return this.stage.isFinal;
  }

  /** Whether it takes steps of its own: it waits neither for parts nor for a recovery. */
  get isContender(): boolean {
    return this.parts.size === 0 && this.state !== 'recovering';
  }

  /** The rule that applies once it is on top again. */
  get rule(): ResumeRule {
    return this.state === 'stopped' ? this.lastRule : 'continue';
  }

  /** From the outermost act down to the next step. */
  get rungs(): readonly Frame<B>[] {
    return this.stack.frames;
  }

  get begun(): Frame<B>[] {
    return this.rungs.filter(({ isBegun }) => isBegun);
  }

  /** The rungs of the acts whose failure it deals with, and whose priority it therefore has. */
  get inherited(): readonly (readonly Frame<B>[])[] {
    const { patients } = this.root;
    return patients.size > 0 ? [...patients].map(({ rungs }) => rungs) : [];
  }

  get uses(): readonly string[] {
    return this.head.is === 'primitive' ? this.head.act.uses : [];
  }

  /** Itself, and the intentions that it is a part of. */
  get lineage(): Intention<B>[] {
    const line: Intention<B>[] = [this];
    for (const { parent } of line) if (parent) line.push(parent);
    return line;
  }

  /** Asks the acts from this depth on that have begun and, if told to, the next step. */
  resumeRule(beliefs: B, depth: number, asksNext: boolean): ResumeRule {
    const next = asksNext ? this.stack.top : undefined;
    const begun = this.interruption?.begun ?? this.begun;
    const asked = this.rungs.slice(depth).filter((frame) => frame === next || begun.includes(frame));
    return ruleOf(asked, beliefs);
  }

  /** Tells the statechart, and logs what it makes of it. */
  signal(signal: IntentionMessage, about: Grounds = {}): void {
    const step = this.stack.top?.act ?? this.act;
    const { stage, facts } = this.stage.on(signal);
    this.stage = stage;
    if (signal.type === 'outranked') this.lastRule = signal.rule;
    if (this.state !== 'stopped') this.interruption = undefined;
    for (const type of facts) {
      if (type === 'stop' || type === 'defer') this.heldUp = about;
      const isWhole = type === 'abort' || signal.type === 'complete' || this.state === 'failed';
      const { name, traits } = isWhole && type !== 'fail' ? this.act : step;
      this.notebook.write({
        type,
        intention: this.id,
        act: name,
        whole: isWhole || undefined,
        says: traits.says,
        uses: signal.type === 'select' ? this.effectorsToLog : undefined,
        ...about,
      });
    }
  }

  /** Logs it under a new number, as it stands when its agent takes over in a fork. */
  takeUp(id: number): void {
    const { act, notebook, state } = this;
    const { reason, percept, percepts, reaction } = this.grounds;
    const about = { intention: (this.id = id), act: act.name, says: act.traits.says };
    const after = notebook.write({
      type: 'intend',
      ...about,
      takenUp: true,
      reason,
      percept: percept ?? percepts?.[0],
      reaction,
      after: this.parent?.note,
    });
    const { name, traits } = this.stack.top?.act ?? act;
    const step = { intention: id, act: name, says: traits.says, after };
    this.note = after;
    if (state === 'acting')
      notebook.write({ type: 'resume', ...step, takenUp: true, uses: this.effectorsToLog });
    else if ((state === 'stopped' || state === 'queued') && !this.isLed)
      notebook.write({ type: 'defer', ...this.heldUp, ...step });
    this.isLed = false;
  }

  private get effectorsToLog(): readonly string[] | undefined {
    return this.uses.length > 0 ? this.uses : undefined;
  }
}

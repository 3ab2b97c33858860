import type { Reply, Seat, Turn } from '../kernel/agent.js';
import type { Failure } from './act-stack.js';
import type { Act } from './acts.js';
import { Arbiter } from './arbiter.js';
import { Effectors, type Progress } from './effectors.js';
import type { Intention } from './intention.js';
import type { Mind } from './mind.js';
import { Notebook } from './notebook.js';
import type { Policy } from './policy.js';
import type { Priorities, Priority, Reaction } from './reactions.js';
import { Reflexes } from './reflexes.js';
import { Roster } from './roster.js';
import { Setbacks } from './setbacks.js';
import { StandingOrder } from './standing-order.js';
import { Vocabulary } from './vocabulary.js';

export interface Disposition<B> {
  /** What the agent sets out to do. */
  readonly intends?: readonly Act<B>[];
  readonly reactions?: readonly Reaction<B>[];
  /** A function serves an agent that is told its priorities. */
  readonly priorities?: Priorities<B>;
  /** Priorities that hold even against a chain of `priorities`. */
  readonly overriding?: readonly Priority<B>[];
  /** The kinds of act that its functions may give, so that a priority which names one draws no warning. */
  readonly acts?: readonly string[];
}

/** It is to go back, so it must not go on. */
const isFrozen = <B extends Mind>({ rule }: Intention<B>): boolean => typeof rule === 'object';

/** While it is outranked, it does not begin to achieve a precondition. */
const isHeldBack = <B extends Mind>({ state, stack }: Intention<B>): boolean =>
  state === 'stopped' && stack.wouldPrepare;

/** A led intention waits for the log, but a step that sends nothing needs no log to show that it was taken. */
const isRanked = <B extends Mind>({ head, isLed, isContender }: Intention<B>): boolean =>
  isContender &&
  head.is !== 'pause' &&
  (!isLed || (head.is === 'primitive' && head.act.performance.do === undefined));

/** One agent's intentions over time. It is reduced again whenever an act arrives or ends or beliefs change. */
export class Agenda<B extends Mind> {
  readonly notebook = new Notebook();
  readonly effectors: Effectors<B>;
  readonly roster: Roster<B>;
  readonly reflexes: Reflexes<B>;
  readonly setbacks: Setbacks<B>;
  private readonly order: StandingOrder<B>;
  private readonly arbiter: Arbiter<B>;
  private readonly vocabulary: Vocabulary<B>;
  private opening: readonly Act<B>[] | undefined;

  constructor(
    disposition: Disposition<B>,
    private readonly beliefs: B,
    policy: Policy,
    { name, chance, study }: Seat,
  ) {
    const { intends = [], reactions = [] } = disposition;
    const { notebook } = this;
    const forced = study?.interrupts.filter(({ player }) => player === name) ?? [];
    this.opening = intends;
    this.vocabulary = new Vocabulary(disposition, notebook);
    this.effectors = new Effectors(beliefs, notebook);
    const around = { beliefs, chance, onOpen: (act: Act<B>) => this.vocabulary.meet(act) };
    this.roster = new Roster(around, this.effectors, notebook, (gone) => this.setbacks.onGone(gone));
    this.reflexes = new Reflexes(reactions, forced, beliefs, this.roster, notebook);
    this.setbacks = new Setbacks(this.roster, this.effectors, this.reflexes, beliefs, notebook);
    this.order = new StandingOrder(disposition, study?.priorities ?? [], beliefs, this.vocabulary);
    this.arbiter = new Arbiter(policy, this.order, beliefs, notebook);
  }

  /** The first tick at which time alone calls for a turn. */
  get nextDue(): number {
    return Math.min(this.effectors.nextEnd, this.reflexes.nextDue, this.order.nextChange);
  }

  /** Takes a turn, after the beliefs have. */
  turn(turn: Turn): Pick<Reply, 'actions' | 'because' | 'notes' | 'doubts'> {
    this.setbacks.beginTurn();
    if (this.opening) for (const act of this.opening) this.roster.intend(act, { percept: null });
    this.opening = undefined;
    this.reflexes.beginTurn(turn);
    this.conclude(this.effectors.survey(turn.errors));
    this.reflexes.answerPercepts();
    // Acts and reactions may change the beliefs too, so conditions are checked in every round.
    do this.reflexes.checkConditions();
    while (this.unfold() || this.reflexes.raiseRepeats() || this.reflexes.fillFree() || this.reduce());
    this.vocabulary.review();
    return this.notebook.close();
  }

  /** Ends the steps that are over: first those that succeeded, so that no failure can undo one. */
  conclude(steps: readonly (readonly [Intention<B>, Progress])[]): void {
    let failed: Map<Intention<B>, Failure> | undefined;
    for (const [intention, progress] of steps) {
      if (progress === 'running' || intention.isOver) continue;
      const { stack } = intention;
      const grounds = progress === 'done' ? { after: this.effectors.runningFor(intention)?.note } : {};
      intention.isLed = false;
      this.effectors.release(intention, false);
      if (typeof progress === 'object') {
        (failed ??= new Map()).set(intention, progress);
        continue;
      }
      const isBare = stack.top?.depth === stack.base && !stack.top.serves;
      if (!isBare) intention.signal({ type: 'stepDone' }, grounds);
      stack.pop();
      if (stack.last) this.roster.complete(intention, isBare ? grounds : { after: intention.note });
    }
    if (!failed) return;
    for (const [intention, failure] of failed)
      if (!intention.isOver) this.setbacks.fail(intention, failure, failed);
  }

  /** Works out each intention's next step, and takes the first that needs no ranking. True if it took one. */
  private unfold(): boolean {
    for (const intention of this.roster.all) {
      if (intention.state === 'acting' || !intention.isContender || isFrozen(intention)) continue;
      const { stack, note: after } = intention;
      const head = (intention.head = stack.unfold());
      if (head.is === 'pause')
        this.setbacks.holdUp(intention, {
          grounds: { reason: `"${head.condition}" is being achieved`, after },
        });
      if (head.is === 'pause' || head.is === 'primitive' || head.is === 'failure' || isHeldBack(intention))
        continue;
      if (head.is === 'end') this.roster.complete(intention, { after });
      else if (head.is === 'fork') this.roster.fork(intention, head.members);
      else {
        const { form, proposition } = head.act;
        this.beliefs.propositions[form === 'believe' ? 'add' : 'delete'](proposition);
        const note = this.notebook.write({ type: form, intention: intention.id, act: proposition, after });
        stack.commit();
        stack.pop();
        if (stack.last) this.roster.complete(intention, { after });
        this.conclude(this.effectors.review());
        this.reflexes.checkConditions(note);
      }
      return true;
    }
    return false;
  }

  /** Stops what has lost and starts what has won. True if the agenda must be looked at again. */
  private reduce(): boolean {
    const ranked = this.roster.all.filter(isRanked);
    if (ranked.length === 0) return false;
    const { top, acting, waiting } = this.arbiter.allot(ranked);
    // Nobody is stopped for a step that will not be the next one after all.
    const unsure = top.find(({ state, head }) => state === 'stopped' || head.is === 'failure');
    if (unsure?.state === 'stopped') this.setbacks.letOn(unsure);
    else if (unsure?.head.is === 'failure') this.setbacks.fail(unsure, unsure.head);
    if (unsure) return true;
    let hasChanged = false;
    for (const [intention, wait] of waiting) {
      const stopsAll = intention.state === 'acting' && acting.length === 0;
      if (!intention.isOver && (this.setbacks.holdUp(intention, wait) || stopsAll)) hasChanged = true;
    }
    return hasChanged || acting.some((intention) => intention.state !== 'acting' && this.start(intention));
  }

  /** True if the agenda must be looked at again. */
  private start(intention: Intention<B>): boolean {
    const { head, stack, note: after } = intention;
    if (head.is !== 'primitive' || !stack.top) return true;
    // The other parts must hear of it before they set about the same precondition.
    const preparesForOthers = intention.parent !== undefined && stack.wouldPrepare;
    intention.signal({ type: 'select', again: stack.top.hasRun }, { after });
    stack.commit();
    stack.top.hasRun = true;
    for (let each: Intention<B> | undefined = intention; each; each = each.parent) each.hasRun = true;
    const progress = this.effectors.start(intention, head.act);
    if (progress !== 'running') this.conclude([[intention, progress]]);
    return progress !== 'running' || preparesForOthers;
  }
}

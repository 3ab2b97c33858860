import { clip } from '../input/problem.js';
import type { Reply, Turn } from '../kernel/agent.js';
import type { Chance } from '../kernel/chance.js';
import { sameArgument } from '../kernel/term.js';
import type { Act, ResumeRule } from './acts.js';
import { Arbiter, usesOf } from './arbiter.js';
import { Effectors, type Progress } from './effectors.js';
import { Intention, type Grounds } from './intention.js';
import type { Mind } from './mind.js';
import { Notebook } from './notebook.js';
import type { Policy } from './policy.js';
import type { Priorities, Reaction } from './reactions.js';
import { Reflexes } from './reflexes.js';

/** An intention that does more than this in no time would never let the turn end. */
const MAX_INSTANT_STEPS = 200;

export interface Disposition<B> {
  /** What the agent sets out to do. */
  readonly intends?: readonly Act<B>[];
  readonly reactions?: readonly Reaction<B>[];
  /** A function serves an agent that is told its priorities. */
  readonly priorities?: Priorities<B>;
}

const ruleKey = (rule: ResumeRule): string[] =>
  typeof rule === 'string' ? [rule] : ['from', rule.restartFrom];

const isContender = <B>(each: Intention<B>): boolean => each.parts.size === 0 && each.state !== 'recovering';

/** A led intention waits for the log, but a step that sends nothing needs no log to show that it was taken. */
const isRanked = <B>(each: Intention<B>): boolean =>
  isContender(each) &&
  (!each.isLed || (each.head.is === 'primitive' && each.head.act.performance.do === undefined));

/** One agent's intentions over time. It is reduced again whenever an act arrives or ends or beliefs change. */
export class Agenda<B extends Mind> {
  /** In the order in which they were intended, each followed by its parts. */
  intentions: Intention<B>[] = [];
  readonly notebook = new Notebook();
  readonly effectors: Effectors<B>;
  private readonly arbiter: Arbiter<B>;
  private readonly reflexes: Reflexes<B>;
  private opening: readonly Act<B>[];
  private nextId = 0;

  constructor(
    { intends = [], reactions = [], priorities = [] }: Disposition<B>,
    private readonly beliefs: B,
    policy: Policy,
    private readonly chance: Chance,
  ) {
    this.opening = intends;
    this.effectors = new Effectors(beliefs, this.notebook);
    this.arbiter = new Arbiter(policy, priorities, beliefs, this.notebook);
    this.reflexes = new Reflexes(reactions, beliefs, this.notebook, (act, grounds, reaction) => {
      const isAlone = this.intentions.length === 0;
      this.intend(act, isAlone ? { ...grounds, interrupt: undefined } : grounds).reaction ??= reaction;
    });
  }

  /** The first tick at which a running act's time is up. */
  get nextEnd(): number {
    return this.effectors.nextEnd;
  }

  /** Takes a turn, after the beliefs have. */
  turn({ percepts, errors }: Turn): Pick<Reply, 'actions' | 'because' | 'notes'> {
    for (const intention of this.intentions) intention.instantSteps = 0;
    for (const act of this.opening) this.intend(act, {});
    this.opening = [];
    for (const running of [...this.effectors.running.values()]) {
      const progress = this.effectors.progressOf(running, errors);
      if (progress !== 'running') for (const owner of [...running.owners]) this.conclude(owner, progress);
    }
    this.reflexes.beginTurn(percepts);
    const isWanted = (effector: string): boolean =>
      this.intentions.some((each) => each.state === 'recovering' || usesOf(each).includes(effector));
    // Acts and reactions may change the beliefs too, so conditions are checked in every round.
    do this.reflexes.checkConditions();
    while (this.unfold() || this.reflexes.fillFree(isWanted) || this.reduce());
    return this.notebook.close();
  }

  /** Logs the standing intentions afresh. They are numbered from 0, as for any agent that takes a robot over. */
  takeUp(): void {
    this.notebook.clear();
    this.nextId = 0;
    for (const intention of this.intentions.toSorted((a, b) => a.id - b.id)) {
      intention.takeUp(this.nextId++);
      for (const running of this.effectors.running.values())
        if (running.owners.has(intention)) running.note = this.notebook.last;
    }
    this.arbiter.renumbered(this.nextId - 1);
  }

  /** Ends an intention that is no longer this agent's to pursue. */
  retire(intention: Intention<B>): void {
    if (intention.isOver) return;
    for (const part of [...intention.parts]) this.abandon(part, {});
    this.effectors.release(intention, false);
    intention.signal({ type: 'complete' }, {});
    this.remove(intention);
  }

  private intend(act: Act<B>, grounds: Grounds, parent?: Intention<B>): Intention<B> {
    const equal = parent ? undefined : this.equalTo(act);
    if (equal) return equal;
    const intention = new Intention(this.nextId++, act, parent, grounds, this.notebook, this.chance);
    const { root } = intention;
    const last = parent
      ? this.intentions.findLastIndex((other) => other.root === root)
      : this.intentions.length - 1;
    this.intentions.splice(last + 1, 0, intention);
    if (parent) intention.instantSteps = parent.instantSteps;
    parent?.parts.add(intention);
    return intention;
  }

  private equalTo(act: Act<B>): Intention<B> | undefined {
    return this.intentions.find(
      (other) => !other.parent && (other.act === act || (act.isNameExact && other.act.name === act.name)),
    );
  }

  private get contenders(): Intention<B>[] {
    return this.intentions.filter(isContender);
  }

  /** Works out each intention's next step, and takes the first that needs no ranking. True if it took one. */
  private unfold(): boolean {
    for (const intention of this.contenders) {
      if (intention.state === 'acting') continue;
      const { stack, note: after } = intention;
      const isSpinning = intention.instantSteps > MAX_INSTANT_STEPS;
      const head = stack.unfold(this.beliefs);
      intention.head =
        isSpinning && head.is !== 'end'
          ? { is: 'failure', reason: 'it goes round in circles and no time passes' }
          : head;
      if (intention.head !== head || head.is === 'primitive' || head.is === 'failure') continue;
      intention.instantSteps++;
      stack.commit();
      if (head.is === 'end') {
        intention.signal({ type: 'complete' }, { after });
        this.remove(intention);
      } else if (head.is === 'fork') {
        for (const member of head.members) this.intend(member, { after }, intention);
      } else {
        const { form, proposition } = head.act;
        this.beliefs.propositions[form === 'believe' ? 'add' : 'delete'](proposition);
        stack.pop();
        this.reflexes.checkConditions(
          this.notebook.write({ type: form, intention: intention.id, act: proposition, after }),
        );
      }
      return true;
    }
    return false;
  }

  /** Stops what has lost and starts what has won. True if the agenda must be looked at again. */
  private reduce(): boolean {
    const { acting, waiting } = this.arbiter.allot(this.intentions.filter(isRanked));
    let hasChanged = false;
    for (const [intention, grounds] of waiting) {
      const wasActing = intention.state === 'acting';
      if (!intention.isOver) this.outrank(intention, grounds);
      hasChanged ||= intention.isOver || (wasActing && acting.length === 0);
    }
    return hasChanged || acting.some((intention) => intention.state !== 'acting' && !this.start(intention));
  }

  private outrank(intention: Intention<B>, grounds: Grounds): void {
    const { state } = intention;
    if (state === 'waiting') return;
    const rule = intention.resumeRule(this.beliefs);
    if (state === 'stopped' && sameArgument(ruleKey(rule), ruleKey(intention.rule))) return;
    intention.signal({ type: 'outranked', rule }, grounds);
    this.effectors.release(intention, true);
    if (intention.isOver) this.abandon(intention.root, grounds);
  }

  /** True if the intention is now acting. */
  private start(intention: Intention<B>): boolean {
    const { head, stack, note: after, rule } = intention;
    const isRestart = intention.state === 'stopped' && typeof rule === 'object';
    intention.instantSteps++;
    if (head.is === 'failure' && !isRestart) {
      this.fail(intention, head.reason);
      return false;
    }
    intention.signal({ type: 'select', again: stack.top?.hasRun ?? false }, { after });
    if (isRestart) {
      if (!stack.rewind(rule.restartFrom))
        this.fail(intention, `it has no step "${rule.restartFrom}" to restart from`);
      else
        this.notebook.write({
          type: 'remark',
          intention: intention.id,
          reason: `I take up ${intention.act.name} again from ${rule.restartFrom}`,
          after,
        });
      return false;
    }
    if (head.is !== 'primitive' || !stack.top) return false;
    stack.commit();
    stack.top.hasRun = true;
    const progress = this.effectors.start(intention, head.act);
    if (progress !== 'running') this.conclude(intention, progress);
    return progress === 'running';
  }

  /** Its running step is over. */
  conclude(intention: Intention<B>, progress: Exclude<Progress, 'running'>): void {
    if (intention.isOver) return;
    intention.isLed = false;
    this.effectors.release(intention, false);
    if (progress !== 'done') return this.fail(intention, progress.failure);
    const isLast = intention.stack.frames.length === 1;
    intention.signal({ type: isLast ? 'complete' : 'stepDone' }, {});
    if (isLast) this.remove(intention);
    else intention.stack.pop();
  }

  private fail(intention: Intention<B>, why: string): void {
    const reason = clip(why, 1000);
    const response = this.reflexes.recoveryFor(intention.stack.frames.map(({ name }) => name));
    // A recovery that waits for a recovery could wait for itself.
    const isRecovery = this.intentions.some(({ recovery }) => recovery === intention.root);
    const helper = response && this.equalTo(response);
    const isRecoverable =
      response !== undefined && !isRecovery && helper !== intention.root && !helper?.recovery;
    intention.signal({ type: 'stepFailed', isRecoverable }, { reason });
    const after = this.notebook.last;
    if (response && !intention.isOver) {
      intention.recovery = this.intend(response, {
        reason: `${intention.stack.top?.name} failed`,
        after,
        interrupt: true,
      });
      return;
    }
    const { parent } = intention;
    for (const sibling of [...(parent?.parts ?? [])]) {
      if (sibling !== intention) this.abandon(sibling, { reason: `${intention.act.name} failed`, after });
    }
    this.remove(intention);
    if (parent) this.fail(parent, reason);
  }

  private abandon(intention: Intention<B>, grounds: Grounds): void {
    for (const part of [...intention.parts]) this.abandon(part, grounds);
    if (!intention.isOver) intention.signal({ type: 'abandon' }, grounds);
    this.effectors.release(intention, true);
    this.remove(intention);
  }

  private remove(intention: Intention<B>): void {
    const { parent } = intention;
    this.intentions = this.intentions.filter((other) => other !== intention);
    if (parent?.parts.delete(intention) && parent.parts.size === 0 && intention.state === 'finished')
      parent.stack.pop();
    for (const waiter of this.intentions.filter(({ recovery }) => recovery === intention)) {
      const grounds = { by: intention.act.name, after: this.notebook.last };
      waiter.recovery = undefined;
      waiter.signal({ type: 'recovered', rule: waiter.resumeRule(this.beliefs) }, grounds);
      if (waiter.isOver) this.abandon(waiter.root, grounds);
    }
  }
}

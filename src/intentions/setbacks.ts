import { clip } from '../input/problem.js';
import { sameArgument } from '../kernel/term.js';
import { CIRCLES, MAX_INSTANT_ROUNDS, type Failure } from './act-stack.js';
import type { Act, ResumeRule } from './acts.js';
import type { Wait } from './arbiter.js';
import type { Effectors } from './effectors.js';
import type { Frame } from './frame.js';
import type { Grounds, Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';
import type { Reflexes } from './reflexes.js';
import { forget, hasStep, wayBack } from './resuming.js';
import type { Roster } from './roster.js';

const ruleKey = (rule: ResumeRule): string[] =>
  typeof rule === 'string' ? [rule] : ['from', rule.restartFrom];

const inversionKey = ({ inversion, by = '' }: Grounds = {}): string[] => (inversion ? [by] : []);

/** What becomes of an intention that must wait, is outranked or fails. */
export class Setbacks<B extends Mind> {
  private readonly restarts = new Map<Intention<B>, number>();

  constructor(
    private readonly roster: Roster<B>,
    private readonly effectors: Effectors<B>,
    private readonly reflexes: Reflexes<B>,
    private readonly beliefs: B,
    private readonly notebook: Notebook,
  ) {}

  beginTurn(): void {
    if (this.restarts.size > 0) this.restarts.clear();
  }

  /** True if that has ended the intention, or may have changed its next step. */
  holdUp(intention: Intention<B>, { grounds, outranked }: Wait<B>): boolean {
    const { state, stack } = intention;
    if (!outranked && state !== 'queued') intention.signal({ type: 'blocked' }, grounds);
    let hasChanged = false;
    if (outranked) {
      const interruption = (intention.interruption ??= {
        depth: Infinity,
        by: outranked.by?.root.act.name,
        begun: intention.begun,
      });
      const depth = (interruption.depth = Math.min(interruption.depth, outranked.depth));
      const rule = intention.resumeRule(this.beliefs, depth, intention.hasRun);
      const wasFrozen = typeof intention.rule === 'object';
      if (state !== 'stopped' || !sameArgument(ruleKey(rule), ruleKey(intention.rule)))
        intention.signal({ type: 'outranked', rule }, grounds);
      this.effectors.release(intention, true);
      if (intention.isOver) this.roster.abandon(intention.root, grounds);
      hasChanged = intention.isOver || stack.doubt(depth) || (wasFrozen && rule === 'continue');
    }
    if (!intention.isOver && !sameArgument(inversionKey(grounds), inversionKey(intention.heldUp)))
      intention.signal({ type: 'stillWaiting' }, grounds);
    return hasChanged;
  }

  /** It was outranked and is on top again, so it may go back, or achieve a precondition. */
  letOn(intention: Intention<B>): void {
    const { rule, interruption } = intention;
    intention.signal({ type: 'cleared' });
    if (typeof rule === 'object') this.restart(intention, rule.restartFrom, interruption?.by);
  }

  restart(intention: Intention<B>, step: string, by: string | undefined): void {
    const { root, rungs } = intention;
    const back = wayBack(rungs, step);
    const acts = rungs.map(({ act }) => act);
    // A step that is yet to come needs no going back to.
    if (!back && hasStep(acts, step)) return;
    if (!back)
      return this.fail(intention, { reason: `it has no step "${step}" to restart from`, fault: 'restart' });
    const count = this.restarts.get(root) ?? 0;
    if (count >= MAX_INSTANT_ROUNDS) return this.fail(intention, CIRCLES);
    this.restarts.set(root, count + 1);

    const { depth } = back.anchor;
    const owner = intention.lineage.find(({ stack }) => stack.base <= depth) ?? root;
    const reason = `${owner.act.name} starts again from ${step}`;
    for (const part of [...owner.parts]) this.roster.abandon(part, { reason, after: owner.note });
    const lostTicks = forget(back);
    owner.stack.reopen(depth, back.way, back.target);
    this.notebook.write({
      type: 'remark',
      intention: owner.id,
      reason: `I take up ${owner.act.name} again from ${step}`,
      by,
      lostTicks,
      after: owner.note,
    });
  }

  /** `alsoFailed` have failed in this turn too, and are dealt with next. */
  fail(intention: Intention<B>, failure: Failure, alsoFailed?: ReadonlyMap<Intention<B>, Failure>): void {
    const about = { reason: clip(failure.reason, 1000), fault: failure.fault, percepts: [] };
    const step = intention.stack.top?.name ?? intention.act.name;
    const mend = this.mendFor(intention);
    intention.signal({ type: 'stepFailed', isRecoverable: mend !== undefined }, about);
    const grounds = { reason: `${step} failed`, after: this.notebook.last };
    if (!mend) return this.collapse(intention, about.reason, grounds.after);

    const { scope, act, reaction } = mend;
    const recovery = this.roster.intend(act, { ...grounds, interrupt: true, reaction });
    intention.failures.noteFailure(scope.name, step, recovery);
    recovery.patients.add(intention);
    // The failure interrupts all of the act that its reaction names.
    for (const other of this.roster.contenders) {
      if (other.rungs[scope.depth] !== scope || alsoFailed?.has(other)) continue;
      if (other.state !== 'acting') other.stack.dropLookAhead();
      other.signal({ type: 'planFailed' }, grounds);
      this.effectors.release(other, true);
      recovery.patients.add(other);
    }
  }

  /** Those whose failure it dealt with go on, as after any interrupt. */
  onGone(gone: Intention<B>): void {
    for (const { patients } of this.roster.all) patients.delete(gone);
    for (const patient of gone.patients) {
      if (patient.isOver) continue;
      const grounds = { by: gone.act.name, after: this.notebook.last };
      const rule = patient.resumeRule(this.beliefs, 0, true);
      patient.signal({ type: 'recovered', rule }, grounds);
      for (const frame of patient.rungs) frame.tries = undefined;
      patient.stack.doubt(0);
      if (patient.isOver) this.roster.abandon(patient.root, grounds);
      else if (typeof rule === 'object') this.restart(patient, rule.restartFrom, gone.act.name);
    }
  }

  /** The first reaction that has an act for this failure, among those for the innermost act that has any. */
  private mendFor(intention: Intention<B>): { scope: Frame<B>; act: Act<B>; reaction: string } | undefined {
    const { root, rungs, failures } = intention;
    // A recovery that waits for a recovery could wait for itself.
    if (root.patients.size > 0) return undefined;
    for (const scope of rungs.toReversed()) {
      for (const mend of failures.mayRecover(scope.name) ? this.reflexes.mendsFor(scope.name) : [])
        if (this.roster.equalTo(mend.act) !== root) return { scope, ...mend };
    }
    return undefined;
  }

  /** With no recovery, every intention that it is a part of fails too. */
  private collapse(failed: Intention<B>, reason: string, after: number): void {
    for (const each of failed.lineage) {
      if (each !== failed) each.signal({ type: 'stepFailed', isRecoverable: false }, { reason, after });
      for (const sibling of [...(each.parent?.parts ?? [])])
        if (sibling !== each) this.roster.abandon(sibling, { reason: `${each.act.name} failed`, after });
      this.roster.remove(each);
    }
  }
}

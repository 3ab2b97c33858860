import { MAX_ROUNDS } from './reference-plans.js';
import * as tree from './reference-tree.js';
import { isCalled, nameOf, within } from './terms.js';

const { lineTo, pathOf, rootOf, stepName, taskOf, tipOf } = tree;
const MAX_RECOVERIES = 3;

/** What the reference makes of interrupts and failures. */
export class Setbacks {
  constructor(agent) {
    this.agent = agent;
  }

  stop(task) {
    if (task.run) this.agent.log('stop', stepName(task));
    this.agent.cutShort(task);
  }

  /** An abort wins; otherwise the innermost rule does. */
  ruleOf(nodes) {
    const rules = nodes.flatMap(({ act }) => (this.agent.holds(act.resume?.when) ? act.resume.rule : []));
    return rules.includes('abort') ? 'abort' : rules.at(-1);
  }

  doubt(task, depth = 0) {
    for (const each of pathOf(task).slice(depth)) if (each.isFixed) task.doubts.add(each);
  }

  /** The acts from this depth on are outranked. True if that is news. */
  outrank(task, depth) {
    if (!this.agent.stands(task)) return false;
    const state = () => JSON.stringify([task.outranked?.depth, task.outranked?.rule, task.doubts.size]);
    const before = state();
    // The rules are those of the acts that had run when the interrupt came, and of a next step after others.
    const now = (task.outranked ??= { depth, interrupted: pathOf(task).filter(({ hasRun }) => hasRun) });
    now.depth = Math.min(now.depth, depth);
    const isAsked = (each) => now.interrupted.includes(each) || (each === tipOf(task) && task.hasRun);
    now.rule = this.ruleOf(pathOf(task).slice(now.depth).filter(isAsked));
    this.stop(task);
    this.doubt(task, now.depth);
    if (now.rule === 'abort') this.goOn(task, 'abort');
    return state() !== before || now.rule === 'abort';
  }

  /** Applies a resume rule. */
  goOn(task, rule) {
    task.outranked = undefined;
    if (!rule) return;
    if (rule === 'abort') {
      this.agent.reach('abort', task);
      this.abandon(task);
      return task.parent && this.abandon(rootOf(task));
    }
    const path = pathOf(task);
    const target = tree.restartPoint(path, rule.restartFrom);
    const isToCome = path.some(({ act }) => within(act).some((step) => isCalled(step, rule.restartFrom)));
    if (!target && isToCome) return;
    if (!target || ++rootOf(task).count > MAX_ROUNDS) return this.fail(task);
    this.agent.reach('restart', task);
    const owner = taskOf(target);
    for (const part of tipOf(owner).parts) this.abandon(part);
    tree.rewindTo(target);
    this.agent.fix(owner);
    this.doubt(owner);
  }

  /** `alsoFailed` are dealt with next, and so are not paused. */
  fail(task, alsoFailed = []) {
    const root = rootOf(task);
    this.agent.log('fail', stepName(task));
    const { scope, act } = this.mendFor(task) ?? {};
    if (!scope) {
      this.agent.reach('failure', task);
      for (const each of lineTo(task)
        .filter(({ goal }) => goal)
        .reverse()) {
        if (each !== task) this.agent.log('fail', stepName(each));
        for (const sibling of each.parent?.parts ?? []) if (sibling !== each) this.abandon(sibling);
        this.remove(each);
      }
      return;
    }
    this.agent.reach('recovery', task);
    const recovery = this.agent.intend(act);
    const streak = root.streaks.get(nameOf(scope.act));
    // Members that fail together are one failure of their plan.
    if (!this.agent.stands(streak?.recovery))
      root.streaks.set(nameOf(scope.act), {
        count: (streak?.count ?? 0) + 1,
        step: stepName(task),
        recovery,
      });
    const others = this.agent.active.filter(
      (other) => other !== task && !alsoFailed.includes(other) && pathOf(other).includes(scope),
    );
    for (const other of others) {
      this.stop(other);
      tree.dropGuesses(other);
    }
    for (const each of [task, ...others]) Object.assign(each, { recovery, outranked: undefined });
    recovery.patients = [...this.agent.patientsOf(recovery), task, ...others];
  }

  /** The first reaction to the innermost act that has one. A recovery is not itself recovered. */
  mendFor(task) {
    const root = rootOf(task);
    if (this.agent.patientsOf(root).length > 0) return undefined;
    for (const scope of pathOf(task).reverse()) {
      const { count = 0, recovery } = root.streaks.get(nameOf(scope.act)) ?? {};
      if (count >= MAX_RECOVERIES && !this.agent.stands(recovery)) continue;
      const answers = (each) =>
        each.on === 'onFailure' && isCalled(scope.act, each.cue) && this.agent.mayFire(each);
      const reaction = this.agent.reactions.find(
        (each) => answers(each) && this.agent.intended(each.act) !== root,
      );
      if (reaction) return { scope, act: reaction.act };
    }
  }

  abandon(task) {
    for (const part of tipOf(task).parts) this.abandon(part);
    this.agent.log('abort', nameOf(task.goal));
    this.agent.cutShort(task);
    this.remove(task);
  }

  /** However a recovery ends, those that waited for it go on, as after any interrupt. */
  remove(task) {
    if (task.parent) task.parent.parts = task.parent.parts.filter((other) => other !== task);
    this.agent.intentions = this.agent.intentions.filter((other) => other !== task);
    for (const patient of task.patients ?? []) {
      if (!this.agent.stands(patient)) continue;
      patient.recovery = undefined;
      const path = pathOf(patient);
      for (const each of path) each.tries = [];
      this.doubt(patient);
      this.goOn(patient, this.ruleOf(path.filter((each) => each.hasRun || each === tipOf(patient))));
    }
  }
}

import { close, nextStep } from './reference-plans.js';
import { losersAmong } from './reference-ranking.js';
import { Setbacks } from './reference-setbacks.js';
import * as tree from './reference-tree.js';
import { areEqual, nameOf, passes } from './terms.js';

const { boundBy, lineTo, pathOf, rootOf, stepName, taskOf, tipOf } = tree;
const MAX_FIRINGS = 50;

/**
 * The scheduler's semantics, slowly. It shares no code with the agenda. A turn takes one small step after
 * another, always the first in `step` that applies, and works everything out from the tree again for each.
 */
export class Reference {
  actions = [];
  events = [];
  /** The hard corners that this run has been in. */
  corners = new Set();
  steps = 0;

  mind = { tick: 0, flags: new Set(), propositions: new Set() };
  intentions = [];
  /** The primitive acts under way, oldest first. A task's `run` is one of these, and equal acts share one. */
  runs = [];
  repeats = [];
  setbacks = new Setbacks(this);

  constructor(agent, policy, pick) {
    Object.assign(this, { agent, policy, pick, reactions: agent.reactions.map((each) => ({ ...each })) });
  }

  get tasks() {
    return this.intentions.flatMap(tree.withParts);
  }

  /** The tasks that wait neither for their parts nor for a recovery. */
  get active() {
    return this.tasks.filter((task) => tipOf(task).parts.length === 0 && !task.recovery);
  }

  holds = (test) => test !== undefined && passes(test, this.mind);
  log = (type, name) => this.events.push(`${this.mind.tick} ${type} ${name}`);
  stands = (task) => this.tasks.includes(task);
  intended = (act) => this.intentions.find(({ goal }) => areEqual(goal, act));
  patientsOf = (root) => (root.patients ?? []).filter(this.stands);

  reach(corner, task) {
    this.corners.add(corner);
    if (task?.parent) this.corners.add(`${corner} in a part`);
  }

  turn(tick) {
    const percepts = this.agent.percepts.filter(([at]) => at === tick);
    this.mind.tick = tick;
    for (const [, flag, value] of percepts) this.mind.flags[value ? 'add' : 'delete'](flag);
    for (const each of [...this.reactions, ...this.intentions]) each.count = 0;
    this.outbox = [];

    if (tick === 0) for (const act of this.agent.intends) this.intend(act);
    this.endRuns();
    for (const { on, cue, act } of this.reactions)
      for (const [, flag] of percepts) if (on === 'onPercept' && cue === flag) this.call(act);
    for (const limit = this.steps + 1e6; this.step();)
      if (++this.steps > limit) throw new Error('the turn never ends');
    this.actions.push(...this.outbox.map(({ action }) => `${tick} ${action}`));
  }

  step() {
    this.notice();
    return this.think() || this.repeatCalls() || this.fillFree() || this.reduce();
  }

  // Reactions

  intend(act) {
    if (!this.intended(act)) this.intentions.push({ ...tree.task(act), streaks: new Map(), count: 0 });
    return this.intended(act);
  }

  /** An act that is intended already may have only mental acts left, so the call is kept until those are done. */
  call(act) {
    if (this.intended(act)) this.repeats.push(act);
    else this.intend(act);
  }

  repeatCalls() {
    const before = this.intentions.length;
    for (const act of this.repeats.splice(0)) this.intend(act);
    return this.intentions.length > before;
  }

  mayFire = (reaction) => ++reaction.count <= MAX_FIRINGS;

  notice() {
    const { tick } = this.mind;
    for (const reaction of this.reactions) {
      const { on, cue, act, held } = reaction;
      if (on === 'whenDue') {
        const isDue = tick === cue.at || (tick > cue.at && (tick - cue.at) % cue.every === 0);
        if (isDue && reaction.count === 0 && this.mayFire(reaction)) this.call(act);
      } else if (on === 'wheneverDo' || (on === 'whenDo' && !held)) {
        reaction.held = this.holds(cue);
        if (reaction.held && !held && this.mayFire(reaction)) this.call(act);
      }
    }
  }

  fillFree() {
    const wants = (effector) => (task) =>
      task.recovery || task.next === 'pause' || this.usesOf(task).includes(effector);
    const reaction = this.reactions.find(
      (each) =>
        each.on === 'whenFree' &&
        !this.stands(each.last) &&
        !this.tasks.some(wants(each.cue)) &&
        this.mayFire(each),
    );
    if (reaction) reaction.last = this.intend(reaction.act);
    return reaction !== undefined;
  }

  // Steps that take no time and are never ranked

  think() {
    for (const task of this.active) {
      if (task.run || task.outranked?.rule?.restartFrom) continue;
      const { mind, tasks, pick } = this;
      const next = (task.next = nextStep(task, { mind, tasks, pick, reach: (name) => this.reach(name) }));
      const tip = tipOf(task);
      if (next === 'pause') task.outranked = undefined;
      if (next === 'again') return true;
      if (next === 'end') return (this.complete(task), true);
      if (task.outranked && pathOf(task).some((each) => each.serves && !each.isFixed)) continue;
      if (next === 'fork') {
        this.fix(task);
        for (const each of boundBy(tip)) if (task.doubts.delete(each)) each.isOwed = true;
        task.outranked = undefined;
        tip.parts = tip.act.members.map((member) => tree.task(member, tip));
        return true;
      }
      if (next === 'mental') {
        this.take(task);
        this.mind.propositions[tip.act.is === 'believe' ? 'add' : 'delete'](tip.act.that);
        this.log(tip.act.is, tip.act.that);
        this.advance(task);
        this.endRuns();
        return true;
      }
    }
    return false;
  }

  fix(task) {
    for (const each of lineTo(tipOf(task))) each.isFixed = true;
    task.choices.clear();
  }

  /** Takes the step at the tip, for which the preconditions around it held. */
  take(task) {
    if (pathOf(task).some(({ serves, isFixed }) => serves && !isFixed && !serves.node.isOwed))
      this.reach('precondition achieved again', task);
    this.fix(task);
    for (const each of boundBy(tipOf(task))) {
      each.isOwed = false;
      task.doubts.delete(each);
    }
  }

  advance(task) {
    close(tipOf(task), this.mind.tick);
    if (task.past.length > 0) this.complete(task);
  }

  complete(task) {
    if (task.goal.is !== 'act') this.log('finish', nameOf(task.goal));
    this.setbacks.remove(task);
    task.parent?.past.push(task);
    if (task.parent?.parts.length === 0) this.advance(taskOf(task.parent));
  }

  // The reduction

  usesOf = (task) => (task.next === 'act' && !task.recovery ? tipOf(task).act.uses : []);

  reduce() {
    const contenders = this.active.filter(({ next }) => next !== 'pause');
    const ongoing = contenders.filter(({ run }) => run);
    const hasNewcomer = contenders.some((task) => !rootOf(task).isKnown);
    for (const task of contenders) rootOf(task).isKnown = true;
    if (this.policy === 'stop-all' && hasNewcomer && ongoing.length > 0) {
      for (const task of ongoing) this.setbacks.outrank(task, 0);
      return true;
    }

    const facts = this.agent.priorities
      .filter(({ when }) => this.policy !== 'fifo' && this.holds(when))
      .map(({ higher, lower }) => [nameOf(higher), nameOf(lower)]);
    const pathsOf = (task) => [task, ...this.patientsOf(rootOf(task))].map(pathOf);
    const losers = losersAmong(contenders, pathsOf, facts);
    const top = contenders.filter((task) => !losers.has(task));

    // Nobody is stopped for a task until its next step is sure.
    const unsure = top.find(({ outranked, next }) => outranked || next === 'failure');
    if (unsure?.outranked) return (this.setbacks.goOn(unsure, unsure.outranked.rule), true);
    if (unsure) return (this.setbacks.fail(unsure), true);

    // An act that the winner is a part of too is not outranked.
    const depths = [...losers].map(([task, winners]) => [
      task,
      Math.min(...winners.map((winner) => tree.sharedDepth(pathOf(task), pathOf(winner)))),
    ]);
    if (depths.filter(([task, depth]) => this.setbacks.outrank(task, depth)).length > 0) return true;

    const clash = (a, b) =>
      this.usesOf(a).some((effector) => this.usesOf(b).includes(effector)) &&
      !areEqual(tipOf(a).act, tipOf(b).act);
    const chosen = top.find((task) => !task.run && !top.some((other) => other.run && clash(task, other)));
    if (chosen) this.start(chosen);
    return chosen !== undefined;
  }

  // Primitive acts

  start(task) {
    const tip = tipOf(task);
    const { act, ticksLeft = act.ticks ?? Infinity } = tip;
    const { tick } = this.mind;
    this.log(tip.hasStarted ? 'resume' : 'start', act.name);
    this.take(task);
    tip.hasStarted = true;
    for (const each of lineTo(tip)) each.hasRun = true;
    task.run = this.runs.find((run) => areEqual(run.act, act));
    if (task.run) return (this.reach('shared act'), task.run.tasks.push(task));
    task.run = { act, tasks: [task], since: tick, until: tick + ticksLeft };
    this.runs.push(task.run);
    if (act.do) this.outbox.push({ action: act.do, run: task.run });
    this.endRuns([task.run]);
  }

  outcomeOf({ act, since, until }) {
    const { tick } = this.mind;
    if (act.do && since === tick) return undefined;
    if (act.do && since === tick - 1 && this.agent.refusals.includes(since)) return 'fail';
    if (tick >= until || this.holds(act.until)) return 'finish';
    if (this.holds(act.fails)) return 'fail';
    return act.until || until < Infinity ? undefined : 'finish';
  }

  /** Successes go first, so that no failure undoes one. */
  endRuns(runs = this.runs) {
    const ended = runs.flatMap((run) => run.tasks.map((task) => [task, this.outcomeOf(run)]));
    const failed = [];
    for (const [task, outcome] of ended) {
      if (!outcome || !this.stands(task)) continue;
      this.leaveRun(task);
      tipOf(task).ticksLeft = undefined;
      if (outcome === 'fail') failed.push(task);
      else {
        this.log('finish', stepName(task));
        this.advance(task);
      }
    }
    for (const task of failed) if (this.stands(task)) this.setbacks.fail(task, failed);
  }

  leaveRun(task) {
    const { run } = task;
    task.run = undefined;
    run.tasks = run.tasks.filter((other) => other !== task);
    this.runs = this.runs.filter(({ tasks }) => tasks.length > 0);
  }

  /** An act that is cut short in the turn of its start takes its action back; any other sends its `stop`. */
  cutShort(task) {
    const { run } = task;
    if (!run) return;
    tipOf(task).ticksLeft = run.until - this.mind.tick;
    this.leaveRun(task);
    if (run.tasks.length > 0) return;
    if (run.act.do && run.since === this.mind.tick)
      this.outbox = this.outbox.filter((sent) => sent.run !== run);
    else if (run.act.stop) this.outbox.push({ action: run.act.stop });
  }
}

import type { Replay, Reply, Turn } from '../kernel/agent.js';
import type { Decision } from '../kernel/note.js';
import { sameArgument, type Term } from '../kernel/term.js';
import { actionsOf } from './acts.js';
import type { Agenda } from './agenda.js';
import { Forerunner } from './forerunner.js';
import type { Intention } from './intention.js';
import type { Mind } from './mind.js';
import { wayBack } from './resuming.js';

const NO_REPLAY: Replay = { actions: [], errors: [], decisions: [] };

const isStart = ({ type }: Decision): boolean => type === 'start' || type === 'resume';

/** Takes one such action out of the list. False where it has none. */
function claim(actions: Term[], action: Term | undefined): boolean {
  const index = actions.findIndex((each) => sameArgument(each, action));
  return index >= 0 && actions.splice(index, 1).length > 0;
}

/**
 * Keeps an agenda in step with a fork's past. The agenda runs as usual, though its actions go nowhere, and a step
 * counts only once the log shows it, by its action or its name. Until then its intention is led: it waits for
 * the log, or for the takeover.
 */
export class Understudy<B extends Mind> {
  private readonly forerunner = new Forerunner();
  /** The agenda's last reply, which the log has yet to bear out. */
  private rehearsed: Reply = {};
  private firstNote = 0;
  /** For a led intention, the action that its step worked out from the beliefs. */
  private readonly owed = new WeakMap<Intention<B>, { step: object | undefined; action?: Term }>();
  /** Led intentions since whose last step the log has done something that the agenda cannot place. */
  private readonly strayed = new WeakSet<Intention<B>>();

  constructor(
    private readonly agenda: Agenda<B>,
    private readonly beliefs: B,
  ) {}

  rehearse(turn: Turn): Reply {
    const caughtUp = this.catchUp(turn);
    this.firstNote = this.agenda.notebook.last + 1;
    return (this.rehearsed = this.agenda.turn(caughtUp));
  }

  takeOver(turn: Turn): Reply {
    const caughtUp = this.catchUp(turn);
    for (const intention of this.agenda.roster.all) {
      if (this.hasLapsed(intention)) this.retire(intention);
      else if (intention.isLed && this.isBetweenSteps(intention)) this.freshen(intention);
    }
    this.agenda.roster.takeUp();
    return this.agenda.turn(caughtUp);
  }

  /** Corrects the agenda by what was really done. Gives the turn with the refusals of that. */
  private catchUp(turn: Turn): Turn {
    const { agenda } = this;
    const { actions, errors, decisions } = turn.replay ?? NO_REPLAY;
    const unclaimed = [...actions];
    this.checkStarts(unclaimed, decisions);
    this.checkStops(unclaimed);
    for (const decision of decisions) this.follow(decision, unclaimed);
    for (const name of this.forerunner.takeEnded())
      for (const intention of agenda.roster.all) if (intention.act.name === name) this.retire(intention);
    for (const action of unclaimed)
      if (!errors.some((error) => error.action === action)) this.followAction(action);
    agenda.notebook.discard();
    return { ...turn, errors: [...errors, ...turn.errors] };
  }

  /** An act whose stop was never sent is still going on. */
  private checkStops(unclaimed: Term[]): void {
    const { actions = [], because = [], notes = [] } = this.rehearsed;
    actions.forEach((action, index) => {
      const note = notes[(because[index] ?? -1) - this.firstNote];
      if (note?.type !== 'stop' || because[index - 1] === because[index] || claim(unclaimed, action)) return;
      const intention = this.agenda.roster.all.find(({ id }) => id === note.intention);
      if (intention?.state === 'stopped' && intention.stack.top?.name === note.act) this.adopt(intention);
    });
  }

  /** An act whose start was never sent has not begun. */
  private checkStarts(unclaimed: Term[], decisions: readonly Decision[]): void {
    for (const { act, actions, note, owners } of this.agenda.effectors.running) {
      if (note < this.firstNote || actions.length === 0) continue;
      const [isSent] = actions.map((action) => claim(unclaimed, action));
      if (isSent || decisions.some((each) => isStart(each) && each.act === act.name)) continue;
      for (const owner of [...owners.keys()]) {
        // A function may have changed the beliefs as if it had acted, so the way to its act has to stand.
        if (typeof act.performance.do === 'function')
          this.owed.set(owner, { step: owner.stack.top, action: actions[0] });
        else owner.stack.uncommit();
        this.withdraw(owner);
      }
    }
  }

  /** Goes along with a decision of the forerunner that the agenda did not take itself. */
  private follow(decision: Decision, unclaimed: Term[]): void {
    const { type, act: name = '' } = decision;
    const about = this.forerunner.read(decision);
    if (type === 'believe' || type === 'disbelieve')
      return void this.beliefs.propositions[type === 'believe' ? 'add' : 'delete'](name);
    if (type !== 'finish' && !isStart(decision)) return;
    const isOwn = this.rehearsed.notes?.some(
      (own) => own.act === name && (own.type === type || (isStart(own) && isStart(decision))),
    );
    const intention = this.agenda.roster.all.find(({ act }) => act.name === about);
    if (isOwn || !intention || decision.whole) return;
    if (type !== 'finish') {
      if (this.bringTo(intention, name)) for (const action of this.adopt(intention)) claim(unclaimed, action);
    } else if (intention.state === 'acting' && intention.stack.top?.name === name)
      this.agenda.conclude([[intention, 'done']]);
  }

  /** Makes this the intention's next step. False where it is running already, or nowhere ahead. */
  private bringTo(intention: Intention<B>, name: string): boolean {
    const { stack } = intention;
    const step = stack.top;
    if (intention.state === 'acting') {
      if (step?.name === name || !stack.skipTo(name)) return false;
      this.agenda.effectors.release(intention, false, step);
      intention.signal({ type: 'stepDone' });
    } else if (!this.isBetweenSteps(intention)) return false;
    // The step that it waited at goes first: by now the beliefs may show its effect, and lead past it.
    else if (step?.name === name && step.act.form === 'primitive') return true;
    return this.isNext(intention, name) || (stack.skipTo(name) && this.isNext(intention, name));
  }

  /** An action that no note explains, such as a person's, does the step that was waiting to send it. */
  private followAction(action: Term): void {
    const intention = this.agenda.roster.all.find((each) => {
      const step = this.isBetweenSteps(each) ? each.stack.top : undefined;
      if (step?.act.form !== 'primitive') return false;
      const sends = step.act.performance.do;
      const owed = this.owed.get(each);
      return typeof sends === 'function'
        ? owed?.step === step && sameArgument(owed.action, action)
        : sameArgument(actionsOf(sends, this.beliefs)[0], action);
    });
    if (intention) this.adopt(intention);
    else for (const each of this.agenda.roster.all) if (each.isLed) this.strayed.add(each);
  }

  private isBetweenSteps({ state, parts, isOver }: Intention<B>): boolean {
    return !isOver && state !== 'acting' && state !== 'recovering' && parts.size === 0;
  }

  private isNext({ stack }: Intention<B>, name: string): boolean {
    const head = stack.unfold();
    return head.is === 'primitive' && head.act.name === name;
  }

  private withdraw(intention: Intention<B>): void {
    const { stack } = intention;
    this.agenda.effectors.release(intention, false);
    if (stack.top) stack.top.hasRun = false;
    intention.signal({ type: 'outranked', rule: 'continue' });
    // Where nothing of it has been done after all, no resume rule applies.
    intention.hasRun = stack.hasBegun;
    intention.isLed = true;
  }

  /** Its next step is under way in the world, whatever the priorities say. Gives that step's actions. */
  private adopt(intention: Intention<B>): readonly Term[] {
    const { stack } = intention;
    const step = stack.top;
    if (step?.act.form !== 'primitive') return [];
    intention.signal({ type: 'select', again: true });
    for (const each of intention.lineage) each.hasRun = true;
    stack.commit();
    this.strayed.delete(intention);
    step.hasRun = intention.isLed = true;
    intention.head = { is: 'primitive', act: step.act };
    this.agenda.conclude([[intention, this.agenda.effectors.start(intention, step.act)]]);
    return this.agenda.effectors.runningFor(intention)?.actions ?? [];
  }

  /** Ends an intention that is no longer this agent's to pursue. */
  private retire(intention: Intention<B>): void {
    if (intention.isOver) return;
    for (const part of [...intention.parts]) this.agenda.roster.abandon(part, {});
    this.agenda.effectors.release(intention, false);
    this.agenda.roster.complete(intention, {});
  }

  /** What only filled a free effector, or answered a state that has passed, is not owed unless the log has it open. */
  private hasLapsed(intention: Intention<B>): boolean {
    const { reaction, act } = intention;
    const isWaiting = (each: Intention<B>): boolean =>
      each.root === intention && each.isLed && each.state !== 'acting';
    if (!reaction || this.forerunner.intends(act.name) || !this.agenda.roster.all.some(isWaiting))
      return false;
    if (reaction.on === 'condition') return !reaction.isOnce && !reaction.trigger.holds(this.beliefs);
    return reaction.on === 'free';
  }

  /** The robot has been at other things, as in an interrupt, so a rule to restart applies. */
  private freshen(intention: Intention<B>): void {
    const { stack } = intention;
    if (!this.strayed.has(intention) || !stack.hasBegun) return;
    stack.unfold();
    const rule = intention.resumeRule(this.beliefs, 0, true);
    if (typeof rule === 'object' && wayBack(stack.frames, rule.restartFrom))
      this.agenda.setbacks.restart(intention, rule.restartFrom, undefined);
  }
}

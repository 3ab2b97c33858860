import type { Replay, Reply, Turn } from '../kernel/agent.js';
import type { Decision } from '../kernel/note.js';
import { sameArgument, type Term } from '../kernel/term.js';
import { actionsOf } from './acts.js';
import type { Agenda } from './agenda.js';
import { Forerunner } from './forerunner.js';
import type { Intention } from './intention.js';
import type { Mind } from './mind.js';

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
    for (const intention of this.agenda.intentions) {
      if (this.hasLapsed(intention)) this.agenda.retire(intention);
      else if (intention.isLed && this.isBetweenSteps(intention)) this.freshen(intention);
    }
    this.agenda.takeUp();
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
      for (const intention of agenda.intentions) if (intention.act.name === name) agenda.retire(intention);
    for (const action of unclaimed)
      if (!errors.some((error) => error.action === action)) this.followAction(action);
    agenda.notebook.close();
    return { ...turn, errors: [...errors, ...turn.errors] };
  }

  /** An act whose stop was never sent is still going on. */
  private checkStops(unclaimed: Term[]): void {
    const { actions = [], because = [], notes = [] } = this.rehearsed;
    actions.forEach((action, index) => {
      const note = notes[(because[index] ?? -1) - this.firstNote];
      if (note?.type !== 'stop' || because[index - 1] === because[index] || claim(unclaimed, action)) return;
      const intention = this.agenda.intentions.find(({ id }) => id === note.intention);
      if (intention?.state === 'stopped' && intention.stack.top?.name === note.act) this.adopt(intention);
    });
  }

  /** An act whose start was never sent has not begun. */
  private checkStarts(unclaimed: Term[], decisions: readonly Decision[]): void {
    for (const { act, actions, note, owners } of [...this.agenda.effectors.running.values()]) {
      if (note < this.firstNote || actions.length === 0) continue;
      const [isSent] = actions.map((action) => claim(unclaimed, action));
      if (isSent || decisions.some((each) => isStart(each) && each.act === act.name)) continue;
      for (const owner of [...owners]) {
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
    const intention = this.agenda.intentions.find(({ act }) => act.name === about);
    if (isOwn || !intention || decision.whole) return;
    if (type !== 'finish') {
      if (this.bringTo(intention, name)) for (const action of this.adopt(intention)) claim(unclaimed, action);
    } else if (intention.state === 'acting' && intention.stack.top?.name === name)
      this.agenda.conclude(intention, 'done');
  }

  /** Makes this the intention's next step. False where it is running already, or nowhere ahead. */
  private bringTo(intention: Intention<B>, name: string): boolean {
    const { stack } = intention;
    const step = stack.top;
    if (intention.state === 'acting') {
      if (step?.name === name || !stack.skipTo(name, this.beliefs)) return false;
      this.agenda.effectors.release(intention, false, step);
      intention.signal({ type: 'stepDone' }, {});
    } else if (!this.isBetweenSteps(intention)) return false;
    // The step that it waited at goes first: by now the beliefs may show its effect, and lead past it.
    else if (step?.name === name && step.act.form === 'primitive') return true;
    return this.isNext(intention, name) || (stack.skipTo(name, this.beliefs) && this.isNext(intention, name));
  }

  /** An action that no note explains, such as a person's, does the step that was waiting to send it. */
  private followAction(action: Term): void {
    const intention = this.agenda.intentions.find((each) => {
      const step = this.isBetweenSteps(each) ? each.stack.top : undefined;
      if (step?.act.form !== 'primitive') return false;
      const sends = step.act.performance.do;
      const owed = this.owed.get(each);
      return typeof sends === 'function'
        ? owed?.step === step && sameArgument(owed.action, action)
        : sameArgument(actionsOf(sends, this.beliefs)[0], action);
    });
    if (intention) this.adopt(intention);
    else for (const each of this.agenda.intentions) if (each.isLed) this.strayed.add(each);
  }

  private isBetweenSteps({ state, parts, isOver }: Intention<B>): boolean {
    return !isOver && state !== 'acting' && state !== 'recovering' && parts.size === 0;
  }

  private isNext({ stack }: Intention<B>, name: string): boolean {
    const head = stack.unfold(this.beliefs);
    return head.is === 'primitive' && head.act.name === name;
  }

  private withdraw(intention: Intention<B>): void {
    const { stack } = intention;
    this.agenda.effectors.release(intention, false);
    if (stack.top) stack.top.hasRun = false;
    if (stack.hasBegun) intention.signal({ type: 'outranked', rule: 'continue' }, {});
    else intention.unbegin();
    intention.isLed = true;
  }

  /** Its next step is under way in the world, whatever the priorities say. Gives that step's actions. */
  private adopt(intention: Intention<B>): readonly Term[] {
    const { stack } = intention;
    const step = stack.top;
    if (step?.act.form !== 'primitive') return [];
    // A rule to restart takes a selection of its own.
    if (intention.state === 'stopped') intention.signal({ type: 'select', again: true }, {});
    if (intention.state !== 'acting') intention.signal({ type: 'select', again: true }, {});
    stack.commit();
    this.strayed.delete(intention);
    step.hasRun = intention.isLed = true;
    intention.head = { is: 'primitive', act: step.act };
    const progress = this.agenda.effectors.start(intention, step.act);
    if (progress !== 'running') this.agenda.conclude(intention, progress);
    return this.agenda.effectors.running.get(step.name)?.actions ?? [];
  }

  /** What only filled a free effector, or answered a state that has passed, is not owed unless the log has it open. */
  private hasLapsed(intention: Intention<B>): boolean {
    const { reaction, act } = intention;
    const isWaiting = (each: Intention<B>): boolean =>
      each.root === intention && each.isLed && each.state !== 'acting';
    if (!reaction || this.forerunner.intends(act.name) || !this.agenda.intentions.some(isWaiting))
      return false;
    if (reaction.on === 'condition') return !reaction.isOnce && !reaction.trigger.holds(this.beliefs);
    return reaction.on === 'free';
  }

  /** The robot has been at other things, as in an interrupt, so a rule to restart applies. */
  private freshen(intention: Intention<B>): void {
    const { stack } = intention;
    if (!this.strayed.has(intention) || !stack.hasBegun) return;
    stack.unfold(this.beliefs);
    const rule = stack.resumeRule(this.beliefs);
    if (typeof rule === 'object') stack.rewind(rule.restartFrom);
  }
}

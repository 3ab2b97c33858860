import type { Finding, Invariant } from '../kernel/invariant.js';
import type { Fault } from '../kernel/note.js';
import { isInput, nameIn, type LogEvent } from '../log/event.js';
import type { LoggedDecision } from './history.js';
import { Ledger, type Entry } from './ledger.js';

/** Only the scheduler's decisions have these fields. Other agents may keep their notes as they like. */
export const isScheduled = (event: LogEvent): boolean =>
  isInput(event) && (event.uses ?? event.reaction ?? event.fault) !== undefined;

/** The steps that run and the intentions that wait, as a log shows them. */
class Agendas {
  readonly running = new Map<Entry, LoggedDecision>();
  readonly waiting = new Map<Entry, LoggedDecision>();
  readonly scheduled = new Set<string>();
  readonly ledger = new Ledger((entry) => this.forget(entry));

  /** `judge` sees a decision of the scheduler before it takes effect. */
  take(event: LogEvent, judge?: Judgement): Finding {
    if (isScheduled(event)) this.scheduled.add(event.actor);
    const entry = this.ledger.take(event);
    if (event.intention === undefined || !isInput(event)) return undefined;
    const decision = event as LoggedDecision;
    const finding = this.scheduled.has(event.actor) ? judge?.(decision, entry, this) : undefined;
    const { type, cause } = decision;
    const whole = type === 'intend' && entry?.root !== entry ? this.ledger.intendedAt(cause) : undefined;
    if (whole) this.forget(whole);
    if (!entry || type === 'remark') return finding;
    this.forget(entry);
    if (type === 'start' || type === 'resume') this.running.set(entry, decision);
    if (type === 'stop' || type === 'defer') this.waiting.set(entry, decision);
    return finding;
  }

  private forget(entry: Entry): void {
    this.running.delete(entry);
    this.waiting.delete(entry);
  }
}

type Judgement = (decision: LoggedDecision, entry: Entry | undefined, agendas: Agendas) => Finding;

const ofDecisions = (name: string, judge: Judgement): Invariant => ({
  name,
  watch() {
    const agendas = new Agendas();
    return { event: (event) => agendas.take(event, judge) };
  },
});

const free = (name: string, fault: Fault): Invariant => ({
  name,
  watch: () => ({
    event(event) {
      if (event.fault !== fault || !isInput(event)) return undefined;
      const what = event.type === 'fail' ? `${String(event.act)} failed, as ` : '';
      return `${nameIn(event.actor)}: ${what}${String(event.reason)}`;
    },
  }),
});

const oneActPerEffector = ofDecisions('one-act-per-effector', ({ act, uses = [] }, entry, { running }) => {
  for (const [other, step] of uses.length > 0 ? running : []) {
    const effector = uses.find((each) => step.uses?.includes(each));
    // Equal acts run as one.
    if (other.player === entry?.player && step.act !== act && effector !== undefined)
      return `${other.player} starts ${act} while ${step.act} has the ${effector}`;
  }
  return undefined;
});

const lifeCycle = ofDecisions('intentions-keep-their-life-cycle', (decision, entry, { running }) => {
  const { type, act, actor, whole, by, reason } = decision;
  const fault = (what: string): string => `${nameIn(actor)} logs a ${type} of ${act}, ${what}`;
  if (!entry) return fault('whose intention does not stand');
  const step = running.get(entry);
  if (step && ['start', 'resume', 'defer'].includes(type)) return fault(`while ${step.act} runs`);
  if ((type === 'stop' || (type === 'finish' && !whole)) && step?.act !== act)
    return fault('which does not run');
  return type === 'stop' && (by ?? reason) === undefined ? fault('for no reason') : undefined;
});

const noIdleWait: Invariant = {
  name: 'no-wait-for-nothing',
  watch() {
    const agendas = new Agendas();
    return {
      event: (event) => agendas.take(event),
      tick() {
        for (const [{ player, act }, { seq, actor }] of agendas.waiting) {
          const isBusy = [...agendas.running.keys()].some((other) => other.player === player);
          if (!isBusy && agendas.scheduled.has(actor))
            return { reason: `${player} keeps ${act} waiting, and does nothing else`, seq };
        }
        return undefined;
      },
    };
  },
};

/** What holds for every agent on the scheduler, whenever it is interrupted. They read the log alone. */
export const schedulerInvariants: readonly Invariant[] = [
  oneActPerEffector,
  lifeCycle,
  noIdleWait,
  free('plans-do-not-throw', 'threw'),
  free('plans-take-time', 'circles'),
  free('restarts-have-their-step', 'restart'),
];

import { act, plan, whileDo, type Act } from '../../intentions/acts.js';
import { defineAgent } from '../../intentions/define-agent.js';
import { higher, onPercept } from '../../intentions/reactions.js';
import type { AgentFactory } from '../../kernel/agent.js';
import { formatTerm, type Term } from '../../kernel/term.js';
import { deliberate, restsUntil } from './deliberate.js';
import { OPERATORS } from './domain.js';
import type { Errand } from './errand.js';
import { formatGoal } from './goals.js';
import { KitchenMind } from './mind.js';

/**
 * Named for its goal too, so that two goals never share a step whose outcome only one of them expects.
 * Its kind is what stands before a bracket, so it has brackets even with no arguments.
 */
const perform = (action: Term, errand: Errand): Act<KitchenMind> =>
  act(`${formatTerm(action)}${action.length > 1 ? '' : '()'} for goal ${errand.number}`, {
    uses: 'body',
    says: `doing ${formatTerm(action)}`,
    do: action,
    until: (mind) => (errand.noteStep(), !mind.isBusy),
  });

/** It counts once it is sent, which a report that is only rehearsed before a fork is not. */
const report = (errand: Errand, problem?: string): Act<KitchenMind> =>
  act(`report(${errand.number})`, {
    uses: 'body',
    says: `reporting ${problem === undefined ? 'the goal reached' : `that ${problem}`}`,
    do: problem === undefined ? ['report', errand.number] : ['report', errand.number, problem],
    until(mind) {
      errand.noteReport(problem);
      mind.reportedAt = mind.tick;
      return true;
    },
  });

const wait = (errand: Errand, mate: string): Act<KitchenMind> =>
  act(`wait(${errand.number})`, {
    says: `waiting for ${mate}`,
    until: (mind) => restsUntil(mind, errand) === undefined,
  });

function nextStep(mind: KitchenMind, errand: Errand): Act<KitchenMind> | undefined {
  if (errand.isClosed) return undefined;
  const choice = deliberate(mind, errand);
  if (choice.is === 'act') return perform(choice.action, errand);
  return choice.is === 'wait' ? wait(errand, choice.for) : report(errand, choice.problem);
}

const pursue = (errand: Errand): Act<KitchenMind> =>
  plan(
    `goal(${errand.number})`,
    whileDo(
      () => !errand.isClosed,
      plan('planning', (mind: KitchenMind) => nextStep(mind, errand), {
        resume: { restartFrom: 'planning' },
      }),
    ),
    { says: `seeing to ${formatGoal(errand.facts)}` },
  );

/** The kinds of act that a priority may name. */
export const ACT_KINDS = ['goal', 'planning', 'report', 'wait', ...Object.keys(OPERATORS)];

/** Plans over its beliefs, and monitors each step. A goal of higher priority interrupts the one at hand. */
export const kitchenAgent: AgentFactory = defineAgent<KitchenMind>({
  beliefs: () => new KitchenMind(),
  reactions: [
    onPercept(
      'goal',
      ({ errands }, [, number]) => errands.filter((errand) => errand.number === number).map(pursue)[0],
      'goal',
    ),
  ],
  acts: ACT_KINDS,
  priorities(mind) {
    // A goal that only waits holds no other up.
    const active = mind.openErrands.filter((errand) => restsUntil(mind, errand) === undefined);
    return active.flatMap((a) =>
      active
        .filter((b) => a.priority > b.priority)
        .map((b) => higher(`goal(${a.number})`, `goal(${b.number})`)),
    );
  },
  wakeIn(mind) {
    const rests = mind.openErrands.map((errand) => restsUntil(mind, errand) ?? Infinity);
    // A goal that has just closed may end the wait of one that was looked at before it.
    return rests.length > 0 && mind.reportedAt === mind.tick ? 1 : Math.min(...rests) - mind.tick;
  },
});

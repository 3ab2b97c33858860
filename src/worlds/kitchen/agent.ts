import { act, plan, whileDo, type Act } from '../../intentions/acts.js';
import { defineAgent } from '../../intentions/define-agent.js';
import { Mind } from '../../intentions/mind.js';
import { higher, onPercept } from '../../intentions/reactions.js';
import type { AgentFactory, Turn } from '../../kernel/agent.js';
import { formatTerm, type Term } from '../../kernel/term.js';
import { knows, type Fact, type Step } from '../../planners/belief/operator.js';
import { restOf } from '../../planners/belief/planner.js';
import { OPERATORS } from './domain.js';
import { formatGoal } from './goals.js';
import { initialOutlook, isLost, OUTCOMES, revise, type Outcome, type Outlook } from './outlook.js';
import { findPlan } from './planning/find-plan.js';
import { inHand, partsOf, type Kitchen } from './setup.js';

const LIMITS = { whole: 20_000, stage: Infinity };

interface Errand {
  readonly number: number;
  readonly priority: number;
  readonly facts: readonly Fact[];
  steps: readonly Step[];
  isReported: boolean;
}

class KitchenMind extends Mind {
  readonly kitchen: Kitchen = { name: '', robots: [], places: [], items: [], beliefs: [] };
  readonly errands: Errand[] = [];
  outlook: Outlook | undefined;
  isBusy = false;
  private name = '';

  override update(turn: Turn): void {
    super.update(turn);
    const { kitchen } = this;
    for (const [percept, first, second, third] of turn.percepts) {
      const name = String(first);
      if (percept === 'busy') this.isBusy = first === true;
      else if (percept === 'ownName') this.name = name;
      else if (percept === 'robot') kitchen.robots.push({ name, arms: second as string[] });
      else if (percept === 'place') kitchen.places.push({ name, isSurface: second === true });
      else if (percept === 'item') kitchen.items.push(name);
      else if (percept === 'believed')
        kitchen.beliefs.push({ fluent: name, value: String(second), confidence: Number(third) });
      else if (percept === 'goal') {
        const facts = (third as [string, string][]).map(([fluent, value]) => ({
          fluent,
          value,
          confidence: 1,
        }));
        this.errands.push({
          number: Number(first),
          priority: Number(second),
          facts,
          steps: [],
          isReported: false,
        });
      }
    }
    // No percept tells of a goal that whoever drove the robot before a fork has reported.
    for (const action of turn.replay?.actions ?? []) {
      const isReport =
        action[0] === 'report' && !turn.replay?.errors.some((error) => error.action === action);
      for (const errand of this.errands) errand.isReported ||= isReport && errand.number === action[1];
    }
    this.outlook ??= initialOutlook(
      kitchen,
      kitchen.robots.find(({ name }) => name === this.name) ?? { name: this.name, arms: [] },
    );
    for (const percept of turn.percepts)
      if (OUTCOMES.includes(percept[0])) revise(this.outlook, kitchen, percept as Outcome);
  }
}

function actionOf({
  operator,
  binding: { to = '', container = '', state = '', arm = '', item = '' },
}: Step): Term {
  const args: Record<string, string[]> = {
    Go: [to],
    ManipulateEnv: [container, state, arm],
    PickUp: [arm, item],
    ExamineEnv: [],
  };
  return [operator, ...(args[operator] ?? [arm])];
}

/**
 * Named for its goal too, so that two goals never share a step whose outcome only one of them expects.
 * Its kind is what stands before a bracket, so it has brackets even with no arguments.
 */
const perform = (action: Term, { number }: Errand): Act<KitchenMind> =>
  act(`${formatTerm(action)}${action.length > 1 ? '' : '()'} for goal ${number}`, {
    uses: 'body',
    says: `doing ${formatTerm(action)}`,
    do: action,
    until: (mind) => !mind.isBusy,
  });

const report = (errand: Errand, problem?: string): Act<KitchenMind> =>
  act(`report(${errand.number})`, {
    uses: 'body',
    says: `reporting ${problem === undefined ? 'the goal reached' : `that ${problem}`}`,
    do: (): Term => (
      (errand.isReported = true),
      problem === undefined ? ['report', errand.number] : ['report', errand.number, problem]
    ),
  });

/** Goes on with the plan where it still leads to the goal, and plans again where it does not. */
function nextStep({ kitchen, outlook }: KitchenMind, errand: Errand): Act<KitchenMind> | undefined {
  if (!outlook) return undefined;
  const { state, robot } = outlook;
  const { facts } = errand;
  if (knows(state, facts)) return report(errand);
  const lost = facts
    .flatMap(({ fluent, value }) => [partsOf(fluent)[1], value])
    .find((thing) => isLost(outlook, thing));
  const rest = lost === undefined ? restOf(errand.steps, state, facts) : [];
  const plan = rest ? undefined : findPlan({ ...kitchen, robots: [robot] }, state, facts, LIMITS);
  const steps = plan?.is === 'found' ? plan.steps : rest;
  // The whole plan is kept, since a failure may lead back to an earlier step.
  if (steps?.[0] && !errand.steps.includes(steps[0])) errand.steps = steps;
  if (steps?.[0]) return perform(actionOf(steps[0]), errand);
  const unsure = robot.arms.find((arm) => state.get(inHand(arm))?.confidence !== 1);
  if (unsure !== undefined) return perform(['ExamineHand', unsure], errand);
  return report(errand, lost === undefined ? 'it finds no plan' : `${lost} is nowhere`);
}

const pursue = (errand: Errand): Act<KitchenMind> =>
  plan(
    `goal(${errand.number})`,
    whileDo(
      () => !errand.isReported,
      plan('planning', (mind: KitchenMind) => nextStep(mind, errand), {
        resume: { restartFrom: 'planning' },
      }),
    ),
    { says: `seeing to ${formatGoal(errand.facts)}` },
  );

/** The kinds of act that a priority may name. */
export const ACT_KINDS = ['goal', 'planning', 'report', ...Object.keys(OPERATORS)];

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
  priorities({ errands }) {
    const open = errands.filter(({ isReported }) => !isReported);
    return open.flatMap((a) =>
      open
        .filter((b) => a.priority > b.priority)
        .map((b) => higher(`goal(${a.number})`, `goal(${b.number})`)),
    );
  },
});

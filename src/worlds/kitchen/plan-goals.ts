import { InputError, type Source } from '../../input/problem.js';
import { after, type BeliefState } from '../../planners/belief/operator.js';
import { shown } from '../../planners/belief/planner.js';
import { planKitchen as search } from './domain.js';
import { readGoal, whyImpossible } from './goals.js';
import { readKitchen } from './prepare.js';
import { printDrawing } from './print-drawing.js';
import { stateOfBeliefs } from './setup.js';

export type KitchenPlan =
  | {
      readonly steps: readonly { readonly operator: string; readonly args: readonly (string | number)[] }[];
      /** False where the kitchen was too large to be sure. */
      readonly shortest: boolean;
      /** The drawing of what is believed afterwards. */
      readonly state: string;
    }
  | { readonly steps: null; readonly reason: string };

/** A plan for goals such as `Location(spoon_1)=fridge`. */
export function planGoals(source: Source, goals: readonly string[]): KitchenPlan {
  if (goals.length === 0) throw new InputError("give a goal, as in --goal 'Location(spoon_1)=fridge'");
  const { kitchen } = readKitchen(source);
  const [start, goal] = [stateOfBeliefs(kitchen), readGoal(goals.join(','), kitchen)];
  const reason = whyImpossible(goal, kitchen);
  const plan = reason === undefined ? search(kitchen, kitchen.robots, start, goal) : undefined;
  if (!plan)
    return {
      steps: null,
      reason: reason ?? 'no steps lead there; an item or a hand at confidence 0 cannot be examined',
    };
  const state = printDrawing(kitchen, plan.steps.reduce<BeliefState>(after, start)).join('\n');
  return { steps: shown(start, plan.steps), shortest: plan.isShortest, state };
}

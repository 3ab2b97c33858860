import { z } from 'zod';
import { InputError, type Source } from '../../input/problem.js';
import { checkOptions } from '../../kernel/settings.js';
import { shown } from '../../planners/belief/planner.js';
import { readGoal } from './goals.js';
import { findPlan } from './planning/find-plan.js';
import { readKitchen } from './prepare.js';
import { printDrawing } from './print-drawing.js';
import { stateOfBeliefs } from './setup.js';

export interface PlanOptions {
  /** Every search stops past this many states, so that `plan` may give up. */
  readonly maxStates?: number;
}

const optionsSchema = z.object({ maxStates: z.int().min(1).max(2_000_000).optional() });
const STATES_FOR_THE_SHORTEST = 100_000;

export type KitchenPlan =
  | {
      readonly steps: readonly { readonly operator: string; readonly args: readonly (string | number)[] }[];
      /** False where the search was too large to be sure. */
      readonly shortest: boolean;
      /** The drawing of what is believed afterwards. */
      readonly state: string;
    }
  /** No plan exists. */
  | { readonly steps: null; readonly reason: string };

/** A plan exists, but the limit of states was too low to find one. */
export interface GivenUp {
  readonly steps?: undefined;
  readonly gaveUp: true;
  readonly reason: string;
}

/** A plan for goals such as `Location(spoon_1)=fridge`. */
export function planGoals(
  source: Source,
  goals: readonly string[],
  options: PlanOptions,
): KitchenPlan | GivenUp {
  if (goals.length === 0) throw new InputError("give a goal, as in --goal 'Location(spoon_1)=fridge'");
  const { maxStates } = checkOptions(optionsSchema, options);
  const { kitchen } = readKitchen(source);
  const start = stateOfBeliefs(kitchen);
  const limits = { whole: maxStates ?? STATES_FOR_THE_SHORTEST, stage: maxStates ?? Infinity };
  const plan = findPlan(kitchen, start, readGoal(goals.join(','), kitchen), limits);
  if (plan.is === 'impossible') return { steps: null, reason: plan.reason };
  if (plan.is === 'given up')
    return {
      gaveUp: true,
      reason: `a plan exists, but the search reached its limit of ${limits.stage.toLocaleString('en')}; raise --max-states`,
    };
  const { steps, end } = shown(start, plan.steps);
  return { steps, shortest: plan.isShortest, state: printDrawing(kitchen, end).join('\n') };
}

import type { Source } from '../input/problem.js';
import { diskFiles } from '../launch/inputs.js';
import { planGoals, type GivenUp, type KitchenPlan, type PlanOptions } from '../worlds/kitchen/plan-goals.js';

/** A plan for goals such as `Location(spoon_1)=fridge`, from a kitchen's path, its bundled name or its text. */
export function planKitchen(file: string | Source, goals: readonly string[]): KitchenPlan;
/** With a limit, the search may give up. */
export function planKitchen(
  file: string | Source,
  goals: readonly string[],
  options: PlanOptions,
): KitchenPlan | GivenUp;
export function planKitchen(
  file: string | Source,
  goals: readonly string[],
  options: PlanOptions = {},
): KitchenPlan | GivenUp {
  return planGoals(typeof file === 'string' ? diskFiles.read(file) : file, goals, options);
}

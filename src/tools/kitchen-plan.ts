import type { Source } from '../input/problem.js';
import { diskFiles } from '../launch/inputs.js';
import { planGoals, type KitchenPlan } from '../worlds/kitchen/plan-goals.js';

/** A plan for goals such as `Location(spoon_1)=fridge`, from a kitchen's path, its bundled name or its text. */
export const planKitchen = (file: string | Source, goals: readonly string[]): KitchenPlan =>
  planGoals(typeof file === 'string' ? diskFiles.read(file) : file, goals);

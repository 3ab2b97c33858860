import { planKitchen } from '../tools/kitchen-plan.js';
import { counted, print, printJson } from './terminal.js';

const [NO_PLAN, GAVE_UP] = [1, 3];

export function plan(
  file: string,
  { goal, json, maxStates }: { goal: string[]; json?: boolean; maxStates?: number },
): void {
  const planned = planKitchen(file, goal, { maxStates });
  if (!planned.steps) process.exitCode = 'gaveUp' in planned ? GAVE_UP : NO_PLAN;
  if (json) return printJson(planned);
  if ('gaveUp' in planned) return print(`Gave up: ${planned.reason}.`);
  if (!planned.steps) return print(`No plan: ${planned.reason}.`);
  const { steps, shortest, state } = planned;
  print(
    ...steps.map(
      ({ operator, args }, index) => `${String(index + 1).padStart(3)}. ${operator}(${args.join(', ')})`,
    ),
    `${counted(steps.length, 'step')}; ${shortest ? 'no plan is shorter' : 'the search for the shortest plan was too large, so a shorter one may exist'}. Afterwards:`,
    '',
    ...state.split('\n'),
  );
}

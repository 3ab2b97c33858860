import { planKitchen } from '../tools/kitchen-plan.js';
import { counted, print, printJson } from './terminal.js';

export function plan(file: string, { goal, json }: { goal: string[]; json?: boolean }): void {
  const planned = planKitchen(file, goal);
  if (!planned.steps) process.exitCode = 1;
  if (json) return printJson(planned);
  if (!planned.steps) return print(`No plan: ${planned.reason}.`);
  const { steps, shortest, state } = planned;
  print(
    ...steps.map(
      ({ operator, args }, index) => `${String(index + 1).padStart(3)}. ${operator}(${args.join(', ')})`,
    ),
    `${counted(steps.length, 'step')}; ${shortest ? 'no plan is shorter' : 'the kitchen is too large to search whole, so this may not be the shortest plan'}. Afterwards:`,
    '',
    ...state.split('\n'),
  );
}

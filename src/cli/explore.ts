import { explore as search, type ExploreOptions } from '../checking/explore.js';
import { counted, print, printJson } from './terminal.js';

export async function explore(
  input: string | undefined,
  { json, ...options }: ExploreOptions & { json?: boolean },
): Promise<void> {
  const exploration = await search({ ...options, input });
  const { states, complete, violations, robots, rooms, abstracted } = exploration;
  const [violation] = violations;
  if (violation) process.exitCode = 1;
  if (json) return printJson(exploration);

  const verdict = complete
    ? ['The search was complete: no two robots ever share a room, and there is no deadlock.']
    : violation
      ? [
          `Broken: ${violation.invariant}. ${violation.reason}. The search stopped there. A shortest way to it:`,
          ...violation.steps.map((step, index) => `  ${index + 1}. ${step}`),
        ]
      : ['The search was NOT complete: it stopped at --max-states with nothing found so far.'];
  print(
    `Visited ${counted(states, 'state')} of ${counted(robots, 'robot')} at the doors of ${rooms.join(', ')}.`,
    ...verdict,
    '',
    'Left out or simplified:',
    ...abstracted.map((line) => `  - ${line}`),
  );
}

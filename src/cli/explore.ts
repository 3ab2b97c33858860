import { explore as search, type Exploration, type ExploreOptions } from '../checking/explore.js';
import { counted, print, printJson, warn } from './terminal.js';

const ROOMS_NAMED = 4;

const listed = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['', heading, ...lines.map((line) => `  - ${line}`)];
const numbered = (steps: readonly string[], first: number): string[] =>
  steps.map((step, index) => `  ${first + index}. ${step}`);

function verdictOf({ violations: [violation], stopped, proved }: Exploration): string[] {
  if (stopped !== null)
    return [`The search was NOT complete, so it proves nothing: ${stopped}. It found no fault so far.`];
  if (!violation) return [`The search was complete${proved.length > 0 ? ': ' : ''}${proved.join('; ')}.`];
  const { invariant, reason, steps, loop } = violation;
  return [
    `Broken: ${invariant}. ${reason}. The search stopped there.${steps.length > 0 ? ' A shortest way to it:' : ''}`,
    ...numbered(steps, 1),
    ...(loop.length > 0
      ? [`${steps.length > 0 ? 'Then this' : 'This'} repeats for ever:`, ...numbered(loop, steps.length + 1)]
      : []),
  ];
}

export async function explore(
  input: string | undefined,
  { json, ...options }: ExploreOptions & { json?: boolean },
): Promise<void> {
  const exploration = await search({ ...options, input });
  const { states, violations, robots, rooms, unproved, abstracted, warnings, page } = exploration;
  warn(...warnings);
  if (violations.length > 0) process.exitCode = 1;
  if (json) return printJson(exploration);

  const doors =
    rooms.length > ROOMS_NAMED
      ? `${rooms.slice(0, 2).join(', ')} and ${rooms.length - 2} more`
      : rooms.join(', ');
  print(
    `Visited ${counted(states, 'state')} of ${counted(robots, 'robot')} at the doors of ${doors}.`,
    ...verdictOf(exploration),
    ...listed('Not proved:', unproved),
    ...listed('Assumed:', abstracted),
    ...(page === undefined ? [] : ['', `See it: open ${page} in a browser`]),
  );
}

import type { BeliefState } from '../../planners/belief/operator.js';
import { containerState, inHand, location, type Kitchen } from './setup.js';

/** The state as the domain's source draws it. `readDrawing` reads it back. */
export function printDrawing({ name, robots, places, items }: Kitchen, state: BeliefState): string[] {
  const label = (place: string): string => `${place}(${state.get(containerState(place))?.value}):`;
  const width = Math.max(...places.map((place) => label(place.name).length), 'right_arm:'.length) + 3;
  const line = (head: string, things: readonly string[]): string =>
    `   ${head.padEnd(width)}${things.join('   ')}`.trimEnd();
  const shown = (thing: string | undefined, fluent: string): string =>
    `${thing} (${state.get(fluent)?.confidence})`;
  const things = [...items, ...robots.map((robot) => robot.name)];
  return [
    ...robots.flatMap((robot) => [
      `ROBOT ${robot.name}:`,
      ...robot.arms.map((arm) =>
        line(`${arm.slice(arm.indexOf('.') + 1)}:`, [shown(state.get(inHand(arm))?.value, inHand(arm))]),
      ),
    ]),
    `ENVIRONMENT ${name}:`,
    ...places.map((place) =>
      line(
        label(place.name),
        things
          .filter((thing) => state.get(location(thing))?.value === place.name)
          .map((thing) => shown(thing, location(thing))),
      ),
    ),
  ];
}

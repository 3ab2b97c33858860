import type { Recording } from '../recording.js';
import { evaluate, holdersOf, isValue } from './condition.js';
import type { Inquest } from './inquest.js';
import type { Moment, Probe } from './moments.js';
import type { Condition } from './parse-condition.js';
import { partOf, textOf } from './values.js';

/** What `replay` gives at a moment, and every actor's state and context. */
export function stateRoot(
  { world, header }: Recording,
  inquest: Inquest,
  view: unknown,
  moment: Moment,
): object {
  const state = world.state(view, header.setup, moment.tick);
  const [first] = 'actors' in state ? world.actors(view, header.setup) : [];
  // `replay` has a nested state as an object, and the page has it as a path. A world's own field stays.
  if ('actors' in state && partOf(state.actors, first?.address ?? '') === undefined) return state;
  let actors: object | undefined;
  return {
    ...state,
    get actors() {
      return (actors ??= Object.fromEntries(
        world.actors(view, header.setup).map((actor) => [actor.address, inquest.insideOf(actor, moment)]),
      ));
    },
  };
}

/** Stops where a value changes, or where a comparison comes to hold of anything that its `*` stands for. */
export function probeOf(
  condition: Condition,
  rootAt: (view: unknown, moment: Moment) => object,
): Probe<readonly string[]> {
  const read = (root: object): string[] =>
    isValue(condition) ? [textOf(evaluate(condition, root))] : holdersOf(condition, root);
  return {
    look: (view, moment) => read(rootAt(view, moment)),
    stops: (before, now) => now.some((each) => !before.includes(each)),
  };
}

import type { Recording } from '../recording.js';
import { evaluate, isValue } from './condition.js';
import type { Inquest } from './inquest.js';
import type { Moment, Probe } from './moments.js';
import type { Condition } from './parse-condition.js';
import { textOf } from './values.js';

/** What `replay` gives at a moment, and every actor's state and context. */
export function stateRoot(
  { world, header }: Recording,
  inquest: Inquest,
  view: unknown,
  moment: Moment,
): object {
  const state = world.state(view, header.setup, moment.tick);
  if ('actors' in state) return state;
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

/** Stops where a value changes, or where a comparison comes to hold. */
export const probeOf = (
  condition: Condition,
  rootAt: (view: unknown, moment: Moment) => object,
): Probe<string> => ({
  look: (view, moment) => textOf(evaluate(condition, rootAt(view, moment))),
  stops: (before, now) => before !== now && (isValue(condition) || now === 'true'),
});

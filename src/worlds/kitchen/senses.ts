import { lookUp } from '../../kernel/look-up.js';
import type { Nerves, Sense, Senses } from '../../kernel/senses.js';
import type { Argument } from '../../kernel/term.js';
import type { Setup } from './setup.js';
import { asKitchen, outcomeOf, type View } from './view.js';
import { watched, type Witnessing } from './witnessing.js';

/** A robot is told the drawing, and never the truth. */
export function sense(setup: Setup, view: View, nerves: Nerves, witnessing: Witnessing): Senses {
  const once = (name: string, terms: readonly Argument[][]): Sense => ({
    name,
    delivery: 'once',
    read: () => terms.map((args) => [name, ...args]),
  });
  return {
    of(player) {
      const robot = lookUp(view.robots, player);
      return [
        once('ownName', [[player]]),
        once(
          'robot',
          setup.robots.map(({ name, arms }) => [name, [...arms]]),
        ),
        once(
          'mate',
          setup.robots.flatMap(({ name }) => (witnessing === watched && name !== player ? [[name]] : [])),
        ),
        once(
          'place',
          setup.places.map(({ name, isSurface }) => [name, isSurface]),
        ),
        once(
          'item',
          setup.items.map((item) => [item]),
        ),
        once(
          'believed',
          setup.beliefs.map(({ fluent, value, confidence }) => [fluent, value, confidence]),
        ),
        {
          name: 'busy',
          delivery: 'change',
          read: () => [['busy', robot.state !== 'idle']],
          revision: () => robot.actions,
        },
      ];
    },
    observe(logged) {
      if (typeof logged.robot !== 'string') return;
      const event = asKitchen(logged);
      const goal = event.type === 'requested' ? setup.goals[event.goal] : undefined;
      if (goal)
        nerves.deliver(event.robot, [
          'goal',
          Number(logged.goal),
          goal.priority,
          goal.facts.map(({ fluent, value }) => [fluent, value]),
        ]);
      const outcome = outcomeOf(event, lookUp(view.robots, event.robot).task);
      for (const [witness, tidings] of outcome ? witnessing(view.truth, setup, event.robot, outcome) : [])
        nerves.deliver(witness, tidings);
      if (outcome || event.type === 'began') nerves.touch(event.robot, 'busy');
    },
  };
}

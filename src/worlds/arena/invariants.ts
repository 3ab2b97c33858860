import type { Invariant } from '../../kernel/invariant.js';
import { distance, type Point } from '../../kernel/plane.js';
import { HALF_WALL, ROBOT_RADIUS, TOP_STEP, type Setup } from './setup.js';
import { asArena, type View } from './view.js';
import { crosses, nearestOn } from './walls.js';

type Rule = Invariant<Setup, View>;

/** Poses are logged in millimetres. */
const SLACK = 0.002;

const wallsHold: Rule = {
  name: 'no-robot-passes-through-a-wall',
  watch({ walls, robots }) {
    const before = new Map<string, Point>(robots.map((robot) => [robot.name, robot]));
    return {
      event({ type }, view) {
        for (const { name, x, y } of type === 'stepped' ? view.robots.values() : []) {
          const [was = { x, y }, now] = [before.get(name), { x, y }];
          before.set(name, now);
          if (distance(was, now) > TOP_STEP + SLACK)
            return `${name} moved ${distance(was, now)} m in one step`;
          const isInWall = walls.some(
            (wall) =>
              crosses(wall, was, now) ||
              distance(nearestOn(wall, now), now) < ROBOT_RADIUS + HALF_WALL - SLACK,
          );
          if (isInWall) return `${name} is in a wall at (${x}, ${y})`;
        }
        return undefined;
      },
    };
  },
};

const flagsConserved: Rule = {
  name: 'flags-are-conserved',
  watch: (setup) => ({
    tick(_, { flags, robots, score }) {
      const held = new Set([...robots.values()].flatMap(({ flag }) => flag ?? []));
      const lying = flags.filter(({ state }, id) => state === 'lying' && !held.has(id)).length;
      const carriers = [...robots.values()].filter(({ flag }) => flag !== null).length;
      const total = lying + carriers + score.left + score.right;
      return total === setup.flags.length
        ? undefined
        : `${total} flags lie, are held or are scored, of ${setup.flags.length}`;
    },
  }),
};

const binsMatch: Rule = {
  name: 'a-flag-scores-only-at-a-bin-of-its-colour',
  watch: ({ bins, flags }) => ({
    event(logged, view) {
      const event = asArena(logged);
      if (event.type !== 'scored') return undefined;
      const bin = bins.find(({ side, color }) => side === event.side && color === flags[event.flag]?.color);
      const robot = view.robots.get(event.robot);
      return bin && robot && distance(bin, robot) < 1.5
        ? undefined
        : `flag ${event.flag} scored away from its bin`;
    },
  }),
};

export const invariants: readonly Rule[] = [wallsHold, flagsConserved, binsMatch];

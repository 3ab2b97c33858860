import { lookUp } from '../../kernel/look-up.js';
import type { Point } from '../../kernel/plane.js';
import type { Delivery, Nerves, Sense, Senses } from '../../kernel/senses.js';
import type { Term } from '../../kernel/term.js';
import type { Tree } from '../../planners/golog/tree.js';
import { RangeSensor } from './range-sensor.js';
import { nameFor, type Setup } from './setup.js';
import { asArena, flagOf, type ArenaEvent, type View } from './view.js';

const TOUCHES: Partial<Record<ArenaEvent['type'], string>> = {
  came: 'region',
  sighted: 'flag',
  taken: 'holding',
  released: 'holding',
};

const pairs = (points: readonly Point[]): number[][] => points.map(({ x, y }) => [x, y]);
const thousandths = (value: number): number => Math.round(value * 1000) / 1000;

export function sense(setup: Setup, view: View, nerves: Nerves): Senses {
  const sensor = new RangeSensor(setup);
  return {
    of(player) {
      const robot = lookUp(view.robots, player);
      const { side } = robot;
      const percept = (
        name: string,
        delivery: Delivery,
        read: () => Term[1][][],
        more?: Partial<Sense>,
      ): Sense => ({
        name,
        delivery,
        read: () => read().map((args) => [name, ...args]),
        ...more,
      });
      const ranges = (): number[][] => {
        const bodies = [...view.robots.values()];
        return sensor
          .read(robot, bodies, bodies.indexOf(robot))
          .map(({ x, y, range }) => [thousandths(range), thousandths(Math.atan2(y, x))]);
      };
      return [
        percept('ownName', 'once', () => [[player]]),
        percept('arena', 'once', () => [[setup.width, setup.height, setup.waitTicks]]),
        percept('wall', 'once', () => setup.walls.map(pairs)),
        percept('point', 'once', () => setup.points.map((point) => [nameFor(side, point), point.x, point.y])),
        percept('area', 'once', () =>
          setup.regions.map((region) => [nameFor(side, region), pairs(region.outline), pairs(region.exit)]),
        ),
        percept('plan', 'once', () =>
          Object.entries<Tree | undefined>(setup.strategies[side]).flatMap(([name, tree]) =>
            tree ? [[name, JSON.stringify(tree)]] : [],
          ),
        ),
        percept('state', 'change', () => [[robot.state]], { revision: () => robot.stops }),
        percept('region', 'change', () => [
          [nameFor(side, setup.regions[robot.region ?? -1] ?? { name: 'field' })],
        ]),
        percept('holding', 'change', () => [[setup.flags[robot.flag ?? -1]?.color ?? 'nothing']]),
        percept('flag', 'always', () =>
          robot.inSight.map((flag) => [
            flag,
            setup.flags[flag]?.color ?? '',
            flagOf(view, flag).x,
            flagOf(view, flag).y,
          ]),
        ),
        percept('score', 'change', () => [
          [view.score[side], view.score[side === 'left' ? 'right' : 'left']],
        ]),
        percept('pose', 'change', () => [[robot.x, robot.y, robot.heading]], { quiet: true }),
        percept('passed', 'change', () => [[robot.passed]], { quiet: true }),
        percept('obstacle', 'always', ranges, { quiet: true }),
      ];
    },
    observe(logged) {
      const event = asArena(logged);
      if (event.type === 'message') nerves.deliver(event.receiver, ['message', event.sender, event.text]);
      else if (event.type === 'scored') nerves.touchAll('score');
      else if (['steered', 'arrived', 'halted', 'stalled'].includes(event.type))
        nerves.touch(String(logged.robot), 'state');
      else if (TOUCHES[event.type]) nerves.touch(String(logged.robot), TOUCHES[event.type] ?? '');
    },
  };
}

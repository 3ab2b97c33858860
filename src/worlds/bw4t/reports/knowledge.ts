import type { Knowledge } from '../../../kernel/world.js';
import type { BlockSpec, Setup } from '../setup/setup.js';
import { isStore } from '../space/zone.js';
import { blocksIn, lastVisits, type View } from '../view.js';

const listed = (blocks: readonly BlockSpec[], isGray = false): string =>
  blocks.map(({ color }) => (isGray ? 'Gray' : color)).join(', ') || 'empty';

/** What a robot saw in each room with its own eyes. What it was told is in the chat. */
export function knowledge(view: View, setup: Setup, _tick: number, player: string): Knowledge[] {
  const robot = view.robots.get(player);
  if (!robot) return [];
  const visits = lastVisits(robot);
  return setup.zones.filter(isStore).map(({ name }): Knowledge => {
    const now = blocksIn(view, name);
    const then = robot.place === name ? { tick: undefined, blocks: now } : visits.get(name);
    if (!then) return { about: name, believed: 'not seen', truth: listed(now), status: 'unknown' };
    const isSame = then.blocks.map(({ id }) => id).join() === now.map(({ id }) => id).join();
    return {
      about: name,
      believed: listed(then.blocks, robot.spec.colorBlind),
      truth: listed(now),
      note: then.tick === undefined ? 'in sight' : `at tick ${then.tick}`,
      status: isSame ? 'fresh' : 'stale',
    };
  });
}

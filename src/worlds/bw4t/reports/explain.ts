import { lookUp } from '../../../kernel/look-up.js';
import type { RobotSpec, Setup } from '../setup/setup.js';
import { whyBlind, whyUnwinnable } from '../setup/winnable.js';
import { FloorPlan } from '../space/floor-plan.js';
import { isRoom } from '../space/zone.js';
import type { RobotView, View } from '../view.js';

const ROBOTS_NAMED = 5;

function plightOf(robot: RobotView, view: View, setup: Setup): { text: string; isTelling: boolean } {
  const { collision, place, trip } = robot;
  const held = robot.holding.map((id) => lookUp(view.blocks, id).color);
  const who = robot.spec.name + (held.length > 0 ? `, holding ${held.join(' and ')},` : '');
  const telling = (text: string): { text: string; isTelling: boolean } => ({
    text: `${who} ${text}`,
    isTelling: true,
  });
  if (robot.charge === 0) return telling(`has an empty battery in ${place}`);
  if (trip)
    return telling(
      trip.haltedAt === null ? `is on its way to ${trip.target}` : `waits for a door's answer in ${place}`,
    );
  if (collision?.by === 'door') {
    const [holder] = view.present.get(collision.obstacle) ?? [];
    return telling(
      holder
        ? `waits for ${collision.obstacle}, which ${holder.spec.name} holds`
        : `was refused at ${collision.obstacle} and has not tried again`,
    );
  }
  if (collision)
    return telling(`was stopped by ${collision.by === 'wall' ? 'a wall of ' : ''}${collision.obstacle}`);
  if (isRoom(FloorPlan.of(setup.zones).zone(place))) return telling(`stays in ${place} and keeps it shut`);
  return { text: `${who} is idle in ${place}`, isTelling: held.length > 0 };
}

const robotsIn = (view: View): RobotView[] => [...view.robots.values()].filter(({ hasLeft }) => !hasLeft);
const specsIn = (view: View): RobotSpec[] => robotsIn(view).map(({ spec, place }) => ({ ...spec, place }));

/** What rules out a win from here on. */
export function whyLost(view: View, setup: Setup): string | undefined {
  const blocks = [...view.blocks.values()].map(({ color, room, holder }) => ({
    color,
    room: holder === null ? room : null,
  }));
  return whyUnwinnable(setup, setup.sequence.slice(view.sequenceIndex), specsIn(view), blocks);
}

/** Why the game is not won: what rules out a win, or else who waits for what. */
export function explain(view: View, setup: Setup): string {
  const obstacle = whyLost(view, setup);
  if (obstacle) return obstacle;

  const plights = robotsIn(view)
    .map((robot) => plightOf(robot, view, setup))
    .sort((a, b) => Number(b.isTelling) - Number(a.isTelling));
  const more =
    plights.length > ROBOTS_NAMED ? [`${plights.length - ROBOTS_NAMED} more robots are not named`] : [];
  return [
    `${setup.sequence[view.sequenceIndex]} is needed next`,
    ...[whyBlind(setup, specsIn(view)) ?? []].flat(),
    ...plights.slice(0, ROBOTS_NAMED).map(({ text }) => text),
    ...more,
  ].join('; ');
}

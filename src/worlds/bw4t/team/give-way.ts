import { cascade, ifThen, plan } from '../../../intentions/acts.js';
import { distance, rounded, type Point } from '../../../kernel/plane.js';
import type { Action } from '../percepts/vocabulary.js';
import { isHall, type Zone } from '../space/zone.js';
import { hasStopped, move, type TeamAct } from './moves.js';
import type { Journey, TeamMind } from './team-mind.js';

const KNOCK_EVERY_TICKS = 20;
/** The least that a robot waits for a hall. One on its way to a charger outwaits any other. */
const WAIT_TICKS = 25;
const WAIT_TICKS_WHEN_LOW = 500;
/** How far past a border a robot stops, and how near to one it counts as standing at it. */
const THRESHOLD_UNITS = 1;

/** A `goTo` alone goes by the hall's centre. Planned afresh it goes straight, so a try from the border is free. */
export const directly = (goTo: Action): Action[] => [goTo, ['navigateObstacles']];

/** Differs between robots and between times, which breaks a deadlock between equals. */
export const scatter = (mind: TeamMind, limit: number): number => (mind.tick * 31 + mind.rank * 17) % limit;

/** Waits at the border of a taken hall, then tries again. Undefined once the robot has waited long enough. */
export function waitAtBorder(
  mind: TeamMind,
  journey: Journey,
  isLow: boolean,
  retry: TeamAct,
): TeamAct | undefined {
  // Others may be waiting for the charger, and moving in it costs nothing.
  if (mind.isAtCharger) return undefined;
  const least = isLow ? WAIT_TICKS_WHEN_LOW * (1 + journey.setbacks) : WAIT_TICKS;
  const { at, tick } = mind;
  const holdUp =
    journey.holdUp?.at === at ? journey.holdUp : { at, until: tick + least + scatter(mind, least) };
  if (tick >= holdUp.until) return undefined;
  const note = (): Action[] => {
    journey.holdUp = holdUp;
    return [];
  };
  return cascade(move('pause', 'letting others pass', note, { ticks: KNOCK_EVERY_TICKS }), retry);
}

function stepToward(from: Point, to: Point): Point {
  const share = Math.min(1, THRESHOLD_UNITS / distance(from, to));
  return { x: rounded(from.x + (to.x - from.x) * share), y: rounded(from.y + (to.y - from.y) * share) };
}

/** The places next door, other than the one that has just refused the robot. */
function waysOut(mind: TeamMind): Zone[] {
  const here = mind.plan.zone(mind.at);
  const isAhead = (zone: Zone): boolean => mind.plan.zoneAt(stepToward(mind.location ?? here, zone)) === zone;
  return mind.routes
    .linksOf(here)
    .filter(({ to, wall }) => !wall && !isAhead(to))
    .map(({ to }) => to)
    .filter((zone) => isHall(zone) || (mind.fitsDoors && !mind.occupied.has(zone.name)));
}

/** Frees the robot's hall by the first way out that admits it, and stops just beyond the border. */
export function giveWay(mind: TeamMind): TeamAct {
  const from = mind.at;
  const hasLeft = (now: TeamMind): boolean => now.at !== from;
  const leaveFor = ({ name }: Zone): TeamAct =>
    ifThen(
      (now: TeamMind) => !hasLeft(now),
      move(
        'sidestep',
        'stepping aside',
        (now) => {
          if (now.journey) now.journey.place = name;
          return directly(['goTo', name]);
        },
        { until: (now) => hasStopped(now) || hasLeft(now) },
      ),
    );
  const halt = plan('halt', (now: TeamMind) => {
    // Where robots collide, a body at the border would still be in the way.
    if (!hasLeft(now) || !now.location || now.hasBeenBumped) return undefined;
    const { x, y } = stepToward(now.location, now.plan.zone(now.at));
    return move('sidestep', 'stepping aside', () => [['goTo', x, y]], { until: hasStopped });
  });
  const ways = waysOut(mind);
  const first = scatter(mind, ways.length || 1);
  return cascade(...[...ways.slice(first), ...ways.slice(0, first)].map(leaveFor), halt);
}

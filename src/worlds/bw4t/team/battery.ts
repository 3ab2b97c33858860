import { act, cascade, plan } from '../../../intentions/acts.js';
import { distance } from '../../../kernel/plane.js';
import { drainOf, stepOf } from '../setup/setup.js';
import type { Zone } from '../space/zone.js';
import type { TeamAct } from './moves.js';
import type { TeamMind } from './team-mind.js';
import { enter } from './travel.js';

const MARGIN_UNITS = 15;
/** After this many recharges with nothing achieved, the work is out of a round trip's range, and the robot risks it. */
const MAX_FRUITLESS_RECHARGES = 3;

function nearestCharger(mind: TeamMind): { zone: Zone; length: number } | undefined {
  const here = mind.plan.zone(mind.at);
  let best: { zone: Zone; length: number } | undefined;
  for (const zone of mind.chargers) {
    const length = mind.routes.length(zone, here);
    if (length < (best?.length ?? Infinity)) best = { zone, length };
  }
  return best;
}

/** How much further the robot can go and still reach a charger. Infinity where there is no call to. */
function spareRange(mind: TeamMind): number {
  const { batteryCapacity, fruitlessRecharges } = mind;
  const charger =
    batteryCapacity !== undefined && fruitlessRecharges < MAX_FRUITLESS_RECHARGES && nearestCharger(mind);
  if (!charger) return Infinity;
  const here = mind.plan.zone(mind.at);
  const range = ((mind.battery / 100) * batteryCapacity * stepOf(mind)) / drainOf(mind);
  // One step over a border adds the way to the next centre and back, since every route starts at a centre.
  const longestLink = mind.routes.linksOf(here).reduce((most, { length }) => Math.max(most, length), 0);
  return range - charger.length - distance(mind.location ?? here, here) - longestLink - MARGIN_UNITS;
}

export const isBatteryLow = (mind: TeamMind): boolean =>
  mind.battery > 0 && mind.battery < 100 && spareRange(mind) < 0;

/** A robot that heads away from the charger loses spare range at twice its speed. */
export function ticksUntilLow(mind: TeamMind): number | undefined {
  const spare = spareRange(mind);
  return spare >= 0 && spare < Infinity ? Math.max(10, Math.floor(spare / (2 * stepOf(mind)))) : undefined;
}

export function recharge(mind: TeamMind): TeamAct | undefined {
  const charger = nearestCharger(mind)?.zone.name;
  const count = act('charge', { says: 'charging', do: (now: TeamMind) => void now.fruitlessRecharges++ });
  return charger === undefined
    ? undefined
    : plan('recharge', cascade(enter(charger), count), { says: 'recharging' });
}

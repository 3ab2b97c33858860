import { distance } from '../../../kernel/plane.js';
import { drainOf, stepOf } from '../setup/setup.js';
import type { Zone } from '../space/zone.js';
import type { TeamMind } from './team-mind.js';

const MARGIN_UNITS = 15;
/** Kept back for giving way in exclusive halls: this much for each mate, up to a share of a full battery. */
const RESERVE_UNITS = 30;
const MAX_RESERVE_SHARE = 0.25;
/** After this many recharges with nothing achieved, the work is out of a round trip's range, and the robot risks it. */
const MAX_FRUITLESS_RECHARGES = 3;

export function nearestCharger(mind: TeamMind): { zone: Zone; length: number } | undefined {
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
  const spare = range - charger.length - distance(mind.location ?? here, here) - longestLink - MARGIN_UNITS;
  return spare - trafficReserve(mind, batteryCapacity);
}

function trafficReserve(mind: TeamMind, capacity: number): number {
  if (!mind.sparesCharge) return 0;
  const fullRange = (capacity * stepOf(mind)) / drainOf(mind);
  const reserve = Math.min(RESERVE_UNITS * mind.players.length, MAX_RESERVE_SHARE * fullRange);
  // It may be the reserve that puts the work out of range.
  return mind.fruitlessRecharges < MAX_FRUITLESS_RECHARGES - 1 ? reserve : 0;
}

export const isBatteryLow = (mind: TeamMind): boolean =>
  mind.battery > 0 && mind.battery < 100 && spareRange(mind) < 0;

/** A robot that heads away from the charger loses spare range at twice its speed. */
export function ticksUntilLow(mind: TeamMind): number | undefined {
  const spare = spareRange(mind);
  return spare >= 0 && spare < Infinity ? Math.max(10, Math.floor(spare / (2 * stepOf(mind)))) : undefined;
}

import { act, cascade, plan } from '../../../intentions/acts.js';
import type { TeamAct } from './moves.js';
import { isBatteryLow, nearestCharger } from './range.js';
import type { TeamMind } from './team-mind.js';
import { enterCharger } from './travel.js';

const charge = (wasLow: boolean): TeamAct =>
  act('charge', {
    says: 'charging',
    do: (mind: TeamMind) => {
      // A charge that went on traffic or on waiting, or was not needed, says nothing of how far the work is.
      if (wasLow && !mind.hasLostCharge) mind.fruitlessRecharges++;
      mind.hasLostCharge = false;
      return undefined;
    },
  });

export function recharge(mind: TeamMind): TeamAct | undefined {
  const charger = nearestCharger(mind)?.zone.name;
  if (charger === undefined) return undefined;
  const trip = cascade(enterCharger(charger), charge(isBatteryLow(mind)));
  // With a function for its body, a second call is the same intention, whichever charger is nearest by then.
  return plan('recharge', () => trip, { says: 'recharging' });
}

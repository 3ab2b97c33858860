import { act, cascade, plan } from '../../../intentions/acts.js';
import type { TeamAct } from './moves.js';
import { nearestCharger } from './range.js';
import type { TeamMind } from './team-mind.js';
import { enterCharger } from './travel.js';

const count = act('charge', {
  says: 'charging',
  do: (mind: TeamMind) => {
    // A charge that went on traffic or on waiting says nothing of how far the work is.
    if (!mind.hasLostCharge) mind.fruitlessRecharges++;
    mind.hasLostCharge = false;
    return undefined;
  },
});

export function recharge(mind: TeamMind): TeamAct | undefined {
  const charger = nearestCharger(mind)?.zone.name;
  return charger === undefined
    ? undefined
    : plan('recharge', cascade(enterCharger(charger), count), { says: 'recharging' });
}

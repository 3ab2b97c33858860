import { clip } from '../input/problem.js';
import type { Chance } from '../kernel/chance.js';
import { conjunctsOf, itemsOf, type PrologTerm } from '../prolog/term.js';
import { write } from '../prolog/writer.js';
import type { Launch } from './launch-policy.js';
import type { Group } from './syntax.js';

/** Who an agent is, and who else there is. */
export interface Society {
  readonly self: Launch;
  readonly agents: readonly Launch[];
  /** Those with other agents too. */
  readonly players: readonly string[];
}

const EVERYONE = 'all';

/** The players that a selector stands for, with undefined for the sender itself. `doubt` hears of the rest. */
export function receiversOf(
  to: Group | PrologTerm,
  { self, agents, players }: Society,
  isPresent: (player: string) => boolean,
  chance: Chance,
  doubt: (problem: string) => void,
): (string | undefined)[] {
  const address = (player: string): string | undefined => (player === self.player ? undefined : player);
  const toOthers = players.length > 1 ? [EVERYONE] : [];
  if (to === 'self') return [undefined];
  if (to === 'all' || to === 'allother') return to === 'all' ? [...toOthers, undefined] : toOthers;
  if (typeof to === 'string') {
    const among = agents.filter((agent) => (agent === self ? to === 'some' : isPresent(agent.player)));
    return among.length > 0 ? [address(chance.pick(among).player)] : [];
  }
  const names = conjunctsOf(to)
    .flatMap((part) => itemsOf(part) ?? part)
    .map(write);
  return names.flatMap((name) => {
    const player =
      agents.find((agent) => agent.name === name)?.player ?? players.find((each) => each === name);
    if (player !== undefined && (player === self.player || isPresent(player))) return [address(player)];
    const known = clip(agents.map((agent) => agent.name).join(', '), 200);
    doubt(
      `a message to ${clip(name, 60)} is lost: ${player === undefined ? `there is no such agent, only ${known}` : 'that agent has ended'}`,
    );
    return [];
  });
}

import { clip } from '../input/problem.js';
import type { Chance } from '../kernel/chance.js';
import { conjunctsOf, itemsOf, type PrologTerm } from '../prolog/term.js';
import { write } from '../prolog/writer.js';
import type { Launch } from './launch-policy.js';
import type { Group } from './syntax.js';

/** Who an agent is, and who else there is. */
export interface Society {
  readonly self: Launch;
  /** Those of its own program. */
  readonly agents: readonly Launch[];
  readonly players: readonly string[];
}

const EVERYONE = 'all';

/** Knows the players behind agents' names. */
export class Postman {
  private readonly players: Map<string, string>;

  constructor(
    private readonly society: Society,
    private readonly isPresent: (player: string) => boolean,
    private readonly chance: Chance,
  ) {
    this.players = new Map(society.agents.map(({ name, player }) => [name, player]));
  }

  /** The name under which a sender can be answered: its own, or its player's where another has that. */
  nameOf(signature: string, player: string): string {
    if (!this.players.has(signature)) this.players.set(signature, player);
    return this.players.get(signature) === player ? signature : player;
  }

  /** The players that a selector stands for, with undefined for the sender itself. `doubt` hears of the rest. */
  receiversOf(to: Group | PrologTerm, doubt: (problem: string) => void): (string | undefined)[] {
    const { self, agents, players } = this.society;
    const address = (player: string): string | undefined => (player === self.player ? undefined : player);
    const toOthers = players.length > 1 ? [EVERYONE] : [];
    if (to === 'self') return [undefined];
    if (to === 'all' || to === 'allother') return to === 'all' ? [...toOthers, undefined] : toOthers;
    if (typeof to === 'string') {
      const among = agents.filter((agent) => (agent === self ? to === 'some' : this.isPresent(agent.player)));
      return among.length > 0 ? [address(this.chance.pick(among).player)] : [];
    }
    const names = conjunctsOf(to).flatMap((part) => itemsOf(part) ?? part);
    return names.map(write).flatMap((name) => {
      const player = this.players.get(name) ?? players.find((each) => each === name);
      if (player !== undefined && (player === self.player || this.isPresent(player)))
        return [address(player)];
      const known = clip([...this.players.keys()].join(', '), 200);
      const why = player === undefined ? `there is no such agent, only ${known}` : 'that agent has ended';
      doubt(`a message to ${clip(name, 60)} is lost: ${why}`);
      return [];
    });
  }
}

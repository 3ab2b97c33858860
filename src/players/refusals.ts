import { clip } from '../input/problem.js';
import { isInputOf, nameIn, type LogEvent } from '../log/event.js';
import { isUsers, type Header } from '../log/header.js';
import { formatTerm } from '../kernel/term.js';
import { RANDOM_TEAM, type World } from '../kernel/world.js';

/** So many refusals in a row are a fault of the agent, and no bad luck. */
export const STUCK_AFTER = 20;

export interface Refusal {
  readonly player: string;
  readonly tick: number;
  /** The action and the reason. */
  readonly text: string;
  /** How many of the player's actions in a row have been refused, this one included. */
  readonly streak: number;
}

/** Follows the refused actions of users' agents. One that ignores its errors repeats them until time runs out. */
export class Refusals {
  total = 0;
  private readonly watched: ReadonlySet<string>;
  private readonly streaks = new Map<string, Refusal>();
  private attempt: { readonly event: LogEvent; readonly streak: number } | undefined;

  constructor({ players }: Header, { locate }: Pick<World, 'locate'>) {
    // The teams of a user's world are the user's too. Random play is bound to be refused.
    const isOwn = (agent: string): boolean =>
      isUsers(agent) || (locate !== undefined && agent !== RANDOM_TEAM);
    const own = players.filter(({ agent }) => isOwn(agent));
    this.watched = new Set(own.map(({ name }) => name));
  }

  /** The last refusal of each player that gets nothing else. */
  get stuck(): Refusal[] {
    return [...this.streaks.values()].filter(({ streak }) => streak >= STUCK_AFTER);
  }

  take(event: LogEvent): Refusal | undefined {
    if (isInputOf('action', event)) {
      const player = nameIn(event.actor);
      const streak = this.streaks.get(player)?.streak ?? 0;
      this.attempt = this.watched.has(player) ? { event, streak } : undefined;
      this.streaks.delete(player);
    }
    // A refusal always comes before the next action.
    if (event.type !== 'rejected' || !this.attempt) return undefined;
    const { actor, action, tick } = this.attempt.event;
    const text = `${clip(formatTerm(action), 80)} was refused: ${String(event.reason)}`;
    const refusal = { player: nameIn(actor), tick, text, streak: this.attempt.streak + 1 };
    this.streaks.set(refusal.player, refusal);
    this.total++;
    return refusal;
  }
}

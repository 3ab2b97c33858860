import { clip } from '../input/problem.js';
import { nameIn, type LogEvent } from '../log/event.js';
import { NO_RULE } from './note.js';
import { formatTerm, isTerm } from './term.js';

const PLAYERS_NAMED = 20;

interface Standing {
  /** The places of the rules of its last turn, by their notes. */
  readonly rules: Map<number, string>;
  tick: number;
  did?: string;
  hasMoved?: boolean;
  now: string;
}

/** Follows the players whose notes name rules, to say where each stands when a run stalls. It reads only the log. */
export class RuleWatch {
  private readonly standings = new Map<string, Standing>();

  /** Takes a player's own event. */
  take({ actor, type, seq, tick, cause, rule, idle, reason, action }: LogEvent): void {
    let standing = this.standings.get(actor);
    if (typeof rule === 'string') {
      if (!standing) this.standings.set(actor, (standing = { rules: new Map(), tick, now: NO_RULE }));
      if (standing.tick < tick) standing.rules.clear();
      standing.rules.set(seq, rule);
      standing.tick = tick;
      if (idle === true) standing.now = String(reason);
    }
    if (standing && type === 'left') standing.now = `has left the game: ${String(reason)}`;
    if (!standing || type !== 'action') return;
    const place = standing.rules.get(cause ?? -1);
    // A fork has given the player to another agent, or acts in its name.
    if (place === undefined) return void this.standings.delete(actor);
    const isTalk = isTerm(action) && action[0] === 'sendMessage';
    if (!isTalk || !standing.hasMoved)
      standing.did = `last did ${clip(formatTerm(action), 120)} at tick ${tick} (${place})`;
    standing.hasMoved ||= !isTalk;
    standing.now = NO_RULE;
  }

  /** A sentence for each. Where some act in vain, it is not known that no rule applies. */
  describe(isBusy: boolean): string[] {
    const told = [...this.standings].map(([actor, { did = 'has done nothing', now }]) =>
      isBusy && now === NO_RULE ? `${nameIn(actor)} ${did}` : `${nameIn(actor)} ${did}, and ${now}`,
    );
    const more = told.length - PLAYERS_NAMED;
    return more > 0 ? [...told.slice(0, PLAYERS_NAMED), `${more} more agents are not named`] : told;
  }
}

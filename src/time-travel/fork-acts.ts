import { InputError, orThrow, quote } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { formatTerm, parseTerm, type Term } from '../kernel/term.js';
import { isInputOf, nameIn, playerAddress, type LogEvent } from '../log/event.js';
import type { Fork } from '../log/header.js';
import { isOverruling } from '../players/overruling.js';
import { asLogged } from '../players/reply.js';

export interface ActOptions {
  /** Actions for that tick, as `'Bot1:goTo(RoomA1)'` or as values. They replace those players' own. */
  readonly acts?: readonly (string | { readonly player: string; readonly action: Term })[];
  /** The players whose own actions in that tick are dropped. */
  readonly skip?: string | readonly string[];
}

export function readActs(acts: ActOptions['acts'] = [], players: readonly string[]): Fork['acts'] {
  return acts.map((act) => {
    const text = typeof act === 'string' ? act.trim() : undefined;
    if (text?.includes(':') === false)
      throw new InputError(`--act ${quote(text)}: write a player and an action, as in 'Bot1:goTo(RoomA1)'`);
    // A name may itself hold a colon.
    const player =
      typeof act === 'string'
        ? (players.find((name) => text?.startsWith(`${name}:`)) ?? act.replace(/:[^]*/, ''))
        : act.player;
    if (!players.includes(player.trim()))
      throw new InputError(`--act: ${unknownName('player', player, players)}`);
    const action =
      typeof act === 'string'
        ? orThrow(parseTerm(act.slice(act.indexOf(player) + player.length + 1)))
        : act.action;
    return { player: player.trim(), action: asLogged(action) as unknown[] };
  });
}

export function readSkips(skip: ActOptions['skip'] = [], players: readonly string[]): Fork['skips'] {
  const skips = [...new Set([skip].flat())];
  const unknown = skips.find((player) => !players.includes(player));
  if (unknown !== undefined) throw new InputError(`--skip: ${unknownName('player', unknown, players)}`);
  return skips.length > 0 ? skips : undefined;
}

/** A skip of nothing would look as if the action had made no difference. */
export const idleSkips = (skips: Fork['skips'] = [], events: readonly LogEvent[], at: number): string[] =>
  skips.flatMap((player) => {
    const own = events.filter((event) => isInputOf('action', event) && event.actor === playerAddress(player));
    const next = own.find(({ tick }) => tick >= at);
    if (next?.tick === at) return [];
    const nearest = [own.findLast(({ tick }) => tick < at), next].flatMap((event) => event?.tick ?? []);
    return `--skip: the log has no action of ${player} at tick ${at}${nearest.length > 0 ? `; it has at tick ${nearest.join(' and ')}` : ''}`;
  });

/** A listener that tells of each forced action that the world refuses, from a tick on. */
export function hearRefusals(from: number, tell: (warning: string) => void): (event: LogEvent) => void {
  const forced = new Map<number | null, LogEvent>();
  return (event) => {
    const cause = forced.get(event.cause);
    if (event.tick >= from && (isOverruling(event) || (cause && isInputOf('action', event))))
      forced.set(event.seq, event);
    else if (cause && event.type === 'rejected')
      tell(
        `${nameIn(cause.actor)}'s forced ${formatTerm(cause.action)} was refused: ${String(event.reason)}`,
      );
  };
}

export function changesIn({ acts, skips = [], policy, players, priorities, interrupts }: Fork): string[] {
  return [
    ...acts.map(({ player, action }) => `--act ${player}:${formatTerm(action)}`),
    ...skips.map((player) => `--skip ${player}`),
    policy !== undefined && 'its policy',
    players.length > 0 && 'its handover',
    priorities && 'its priorities',
    interrupts && 'its interrupts',
  ].filter((change) => typeof change === 'string');
}

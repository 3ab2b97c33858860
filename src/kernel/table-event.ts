import { KERNEL, type LogEvent } from '../log/event.js';

/** Who brought it about: the player, or without one the host. `automatic` is the player's absence, or its end. */
export interface Origin {
  readonly player?: string;
  readonly automatic?: true;
}

/** What happens around a game that is played in real time. It changes nothing in the world. */
export type TableFact =
  | { readonly type: 'connected'; readonly player: string; readonly as: 'person' | 'program' }
  | { readonly type: 'disconnected'; readonly player: string; readonly reason: string }
  | { readonly type: 'ready'; readonly player: string }
  | { readonly type: 'began'; readonly speed: number }
  | ({ readonly type: 'paused' } & Origin)
  | ({ readonly type: 'resumed'; readonly seconds: number } & Origin)
  | { readonly type: 'speedSet'; readonly player?: string; readonly speed: number }
  /** The game goes on without this player: by the host's word, or since the time to wait is up. */
  | { readonly type: 'dismissed'; readonly player: string; readonly automatic?: true }
  /** The host ends the game. `seconds` is the length of the pause that it was in, if any. */
  | { readonly type: 'stopped'; readonly seconds?: number };

/** `time` is the wall clock's, since no tick passes in a pause. */
export type TableEvent = LogEvent & TableFact & { readonly time: string };

const TYPES: ReadonlySet<string> = new Set<TableFact['type']>([
  'connected',
  'disconnected',
  'ready',
  'began',
  'paused',
  'resumed',
  'speedSet',
  'dismissed',
  'stopped',
]);

/** Like a player's events, these come from outside the rules, so a re-execution takes them from the log. */
export const isTableEvent = (event: LogEvent): event is TableEvent =>
  event.actor === KERNEL && TYPES.has(event.type) && event.to === undefined;

const duration = (seconds: number): string => `${Math.round(seconds * 10) / 10} s`;

export function describeTableFact(fact: TableFact): string {
  const who = ('player' in fact ? fact.player : undefined) ?? 'The host';
  switch (fact.type) {
    case 'connected':
      return `${who} connected, as a ${fact.as}`;
    case 'disconnected':
      return `${who} disconnected: ${fact.reason}`;
    case 'ready':
      return `${who} was ready`;
    case 'began':
      return `Play began, at speed ${fact.speed}×`;
    case 'paused':
      return fact.automatic ? `The game was paused, with ${who} missing` : `${who} paused the game`;
    case 'resumed':
      return `${fact.automatic ? 'The game resumed' : `${who} resumed the game`} after ${duration(fact.seconds)}`;
    case 'speedSet':
      return `${who} set the speed to ${fact.speed}×`;
    case 'dismissed':
      return fact.automatic ? `The time to wait for ${who} ran out` : `The host went on without ${who}`;
    case 'stopped':
      return `The host ended the game${fact.seconds === undefined ? '' : `, in a pause of ${duration(fact.seconds)}`}`;
  }
}

import { InputError, quote } from '../input/problem.js';
import type { Interrupt } from '../kernel/agent.js';
import { isNamed, PriorityOrder, type PriorityFact } from './priority-order.js';

/** The value of either option that gives nothing, as a sweep's baseline does. */
export const NONE = 'none';
export const isNone = (text: string): boolean => text.trim().toLowerCase() === NONE;

const MAX_ITEMS = 1000;
const MAX_LENGTH = 100_000;

/** The items of a list. A comma in brackets, as in `fetch(Red, RoomA1)`, parts nothing. */
export function itemsOf(flag: string, text: unknown): string[] {
  if (typeof text !== 'string') throw new InputError(`${flag}: give text, as on the command line`);
  if (text.length > MAX_LENGTH)
    throw new InputError(`${flag}: it is past the limit of ${MAX_LENGTH} characters`);
  if (isNone(text)) return [];
  const items = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth <= 0 && /[,\n]/.test(character)) items.push('');
    else items[items.length - 1] += character;
  }
  const found = items.map((item) => item.trim()).filter(Boolean);
  if (found.length === 0) throw new InputError(`${flag} is empty; leave it out, or give ${NONE}`);
  if (depth !== 0) throw new InputError(`${flag} ${quote(text)}: its brackets do not match`);
  if (found.length > MAX_ITEMS)
    throw new InputError(`${flag}: it has more items than the limit of ${MAX_ITEMS}`);
  return found;
}

/** Reads `obey>recharge,search>queue`. A chain `a>b>c` is two pairs. */
export function parsePriorities(text: unknown): PriorityFact[] {
  const pairs = itemsOf('--priorities', text).flatMap((item) => {
    const names = item.split('>').map((name) => name.trim());
    if (names.length < 2 || names.some((name) => name === '' || /^[^(]*[<=]/.test(name)))
      throw new InputError(
        `--priorities ${quote(item)}: write the higher act, ">" and the lower one, in quotes, as in 'obey>recharge'`,
      );
    return names.slice(1).map((lower, index): PriorityFact => [names[index] ?? '', lower]);
  });
  if (pairs.length > MAX_ITEMS)
    throw new InputError(`--priorities: it has more pairs than the limit of ${MAX_ITEMS}`);
  const order = new PriorityOrder(pairs);
  const cycle = pairs.map(([name]) => order.chain(name, name)).find(Boolean);
  if (cycle) throw new InputError(`--priorities: ${quote(cycle.join('>'))} is a cycle; leave one pair out`);
  return pairs;
}

export const formatInterrupt = ({ player, reaction, tick }: Interrupt): string =>
  `${player}:${reaction}@${tick}`;

/** Reads `Bot1:recharge@300`, or a list of such. A player's name may itself hold a colon. */
export const parseInterrupts = (text: unknown, players: readonly string[]): Interrupt[] =>
  itemsOf('--interrupt', text).map((item) => {
    const refuse = (mend: string): InputError => new InputError(`--interrupt ${quote(item)}: ${mend}`);
    const at = item.lastIndexOf('@');
    const [who, moment] = [item.slice(0, Math.max(0, at)), item.slice(at + 1).trim()];
    const player = players.find((name) => who.startsWith(`${name}:`)) ?? who.replace(/:[^]*/, '');
    const reaction = who.slice(player.length + 1).trim();
    if (!player.trim() || !reaction)
      throw refuse("write a player, a reaction and a tick, as in 'Bot1:recharge@300'");
    if (moment.includes('..')) throw refuse('only bw4t experiment sweeps the moment; give one tick');
    if (!/^\d+$/.test(moment) || !Number.isSafeInteger(Number(moment)))
      throw refuse('a tick is a whole number from 0');
    return { player: player.trim(), reaction, tick: Number(moment) };
  });

/** The reaction of this very name, or else the first whose name is of this kind. */
export const reactionNamed = <R extends { readonly name?: string }>(
  reactions: readonly R[],
  wanted: string,
): R | undefined =>
  reactions.find(({ name }) => name === wanted) ??
  reactions.find(({ name }) => name !== undefined && isNamed(name, wanted));

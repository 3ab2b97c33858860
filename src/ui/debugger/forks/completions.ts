import { kindOf } from '../../../intentions/priority-order.js';
import { formatTerm } from '../../../kernel/term.js';
import { isInputOf, playerAddress } from '../../../log/event.js';
import { outlineOf } from '../../../players/hire.js';
import type { Branch } from '../branch.js';

/** What the world suggests, and what this player does anywhere in the log. */
export function actionsFor(branch: Branch, player: string, count: number): string[] {
  const { world, header, events } = branch.log;
  const address = playerAddress(player);
  const done = events.flatMap((event) =>
    event.actor === address && isInputOf('action', event) ? [event.action] : [],
  );
  return [...world.suggestions(branch.viewAfter(count), header.setup, player), ...done].map(formatTerm);
}

export const actKindsIn = ({ index }: Branch): string[] =>
  [...index.value.intentions.values()].flatMap((histories) => histories.map(({ act }) => kindOf(act)));

/** All of a built-in team's reactions. Of another agent's, the log tells those that were raised. */
export async function reactionsOf({ log, index, extras }: Branch, player: string): Promise<string[]> {
  const { players, forks = [], policy } = log.header;
  const label = [...players, ...forks.flatMap((fork) => fork.players)].findLast(
    ({ name }) => name === player,
  )?.agent;
  const team = extras.isPortrait ? undefined : log.world.teams.get(label ?? '');
  const declared = team && (await outlineOf(team, player, policy).catch(() => undefined));
  const raised = index.value.intentions.get(player)?.map(({ decisions }) => decisions[0]?.reaction) ?? [];
  return [...new Set([...(declared ?? []).map(({ name }) => name), ...raised])].filter(
    (name) => name !== undefined,
  );
}

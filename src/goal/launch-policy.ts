import type { Mas } from './mas.js';
import type { LaunchRule } from './syntax.js';

/** Each has an engine of its own, of some megabytes. */
export const MAX_AGENTS = 200;

export interface Launch {
  /** The agent's name, by which the others address it. */
  readonly name: string;
  readonly player: string;
  readonly rule: LaunchRule;
}

/** Gives each player, in order, the first rule that fits it and is under its `max`. A player that none fits is left out. */
export function launchAll(
  { launches }: Mas,
  players: readonly string[],
  typeOf?: (player: string) => string | undefined,
): Launch[] {
  const launched: Launch[] = [];
  for (const player of players) {
    const rule = launches.find(
      (each) =>
        (each.name ?? player) === player &&
        (each.type === undefined || each.type === typeOf?.(player)) &&
        launched.filter((other) => other.rule === each).length < each.max,
    );
    if (!rule) continue;
    let name = rule.definition;
    for (let number = 1; launched.some((other) => other.name === name); number++)
      name = `${rule.definition}_${number}`;
    launched.push({ name, player, rule });
  }
  return launched;
}

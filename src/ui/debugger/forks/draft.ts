import { formatInterrupt } from '../../../intentions/study.js';
import { formatTerm } from '../../../kernel/term.js';
import { isInputOf, nameIn, type LogEvent } from '../../../log/event.js';
import type { Fork } from '../../../log/header.js';
import type { ForkRequest } from '../../../log/page-data.js';
import type { Branch } from '../branch.js';

/** The fork that the user is filling in. */
export interface Draft {
  /** One a line. A line may begin with another player's name and a colon. */
  readonly actions: string;
  /** The recorded actions to leave out. Only those of the fork's tick count. */
  readonly skipped: readonly LogEvent[];
  readonly policy: string;
  readonly team: string;
  readonly priorities: string;
  /** A reaction of the chosen player for the fork's tick, or any in full, separated by spaces. */
  readonly interrupt: string;
}

export const NO_CHANGES: Draft = {
  actions: '',
  skipped: [],
  policy: '',
  team: '',
  priorities: '',
  interrupt: '',
};

export const actionsAt = ({ log: { events, timeline } }: Branch, tick: number): LogEvent[] =>
  events
    .slice(timeline.countThrough(tick - 1), timeline.countThrough(tick))
    .filter((event) => isInputOf('action', event));

export function requestOf(draft: Draft, branch: Branch, player: string, at: number): ForkRequest {
  const ownerOf = (line: string): string | undefined =>
    branch.players.find((name) => line.startsWith(`${name}:`));
  const typed = draft.actions
    .split('\n')
    .map((line) => line.trim())
    .flatMap((line) => (line === '' ? [] : ownerOf(line) ? line : `${player}:${line}`));
  const recorded = actionsAt(branch, at);
  const skipping = new Set(
    recorded.flatMap((event) => (draft.skipped.includes(event) ? nameIn(event.actor) : [])),
  );
  // A fork overrules a player's whole tick, so the actions that stay are given again.
  const kept = recorded.flatMap((event) => {
    const name = nameIn(event.actor);
    const stays =
      skipping.has(name) && !draft.skipped.includes(event) && !typed.some((line) => ownerOf(line) === name);
    return stays ? `${name}:${formatTerm(event.action)}` : [];
  });
  const acts = [...typed, ...kept];
  const interrupt = draft.interrupt.trim();
  return {
    log: branch.id,
    at,
    acts,
    skip: [...skipping].filter((name) => !acts.some((line) => ownerOf(line) === name)),
    policy: draft.policy || undefined,
    team: draft.team || undefined,
    priorities: draft.priorities.trim() || undefined,
    interrupt:
      interrupt === ''
        ? undefined
        : interrupt.includes('@')
          ? interrupt.split(/(?<=@\d+)\s+/)
          : [`${player}:${interrupt}@${at}`],
  };
}

/** A fork that gives a player only some of its own actions again has skipped the others. */
export function skipsIn(
  { tick, acts, skips = [] }: Fork,
  parent: Branch | undefined,
): { skipped: LogEvent[]; acts: Fork['acts'] } {
  const recorded = parent ? actionsAt(parent, tick) : [];
  const skipped = [...new Set([...skips, ...acts.map(({ player }) => player)])].flatMap((name) => {
    const given = acts.flatMap(({ player, action }) => (player === name ? formatTerm(action) : []));
    const left = recorded.filter(
      ({ actor, action }) => nameIn(actor) === name && !(given[0] === formatTerm(action) && given.shift()),
    );
    return given.length === 0 ? left : [];
  });
  return {
    skipped,
    acts: acts.filter(({ player }) => !skipped.some(({ actor }) => nameIn(actor) === player)),
  };
}

/** What was filled in for a fork of this parent. */
export function draftOf(fork: Fork, parent: Branch): Draft {
  const { acts, skipped } = skipsIn(fork, parent);
  const { policy = '', players, priorities = [], interrupts = [] } = fork;
  const team = players.map(({ agent }) => agent).find((agent) => parent.log.world.teams.has(agent));
  return {
    actions: acts.map(({ player, action }) => `${player}:${formatTerm(action)}`).join('\n'),
    skipped,
    policy,
    team: team ?? '',
    priorities: priorities.map((pair) => pair.join('>')).join(','),
    interrupt: interrupts.map(formatInterrupt).join(' '),
  };
}

import { InputError } from '../input/problem.js';
import type { AgentChoice, World } from '../kernel/world.js';
import { isUsers, LABELS, type Fork, type Header } from '../log/header.js';
import { driversByName, type AgentOptions } from '../launch/start-run.js';
import { isMasFile } from '../host/mas-program.js';
import { policyLabel, type PolicyTerm } from '../host/user-code.js';

/** Who drives a player in a fork. */
export interface Role {
  readonly choice: AgentChoice;
  /** The tick from which this agent has driven it, or will. Before that its recorded inputs are replayed. */
  readonly since: number;
  /** Whether the new fork hands it over. */
  readonly isNew: boolean;
}

/** What the log calls a player's agent, or the policy, from a tick on. */
export interface Stint {
  readonly label: string;
  readonly since: number;
}

export const labelOf = ({ team, agent, agentCommand }: AgentChoice): string | undefined =>
  agent !== undefined
    ? isMasFile(agent)
      ? LABELS.mas
      : LABELS.module
    : agentCommand !== undefined
      ? LABELS.command
      : team?.toLowerCase();

/** Each player's agents, in order. A later fork that goes further back takes the place of what it undoes. */
export function stintsOf(header: Header, forks: readonly Fork[]): Map<string, Stint[]> {
  const stints = new Map(header.players.map(({ name, agent }) => [name, [{ label: agent, since: 0 }]]));
  for (const { players, tick } of forks)
    for (const { name, agent } of players)
      stints.set(name, [
        ...(stints.get(name) ?? []).filter(({ since }) => since < tick),
        { label: agent, since: tick },
      ]);
  return stints;
}

/** Gives the driver that the options name for a player, if any, where the log calls the players' agents so. */
function driversFor(
  labels: ReadonlyMap<string, string>,
  options: AgentOptions,
): (player: string) => AgentChoice | undefined {
  const { team, agent, agentCommand } = options;
  const own = driversByName(options, [...labels.keys()]);
  const held = new Set(labels.values());
  const users = [{ agent }, { agentCommand }].filter(labelOf);
  // A user's agent that the log has already is passed again; one that it has not takes all the robots over.
  const isPassedAgain = team === undefined && users.every((choice) => held.has(labelOf(choice) ?? ''));
  return (player) => {
    const label = labels.get(player);
    if (own.has(player) || label === LABELS.builtIn) return own.get(player);
    return isPassedAgain ? users.find((choice) => labelOf(choice) === label) : { team, agent, agentCommand };
  };
}

/** Settles who drives whom. Throws where a user's agent must be passed again. */
export function castFork(
  world: World,
  header: Header,
  forks: readonly Fork[],
  at: number,
  options: AgentOptions,
  gone: ReadonlySet<string>,
): Map<string, Role> {
  const held = [...stintsOf(header, forks)].map(([name, stints]) => ({ name, ...(stints.at(-1) as Stint) }));
  const driverOf = driversFor(new Map(held.map(({ name, label }) => [name, label])), options);

  const cast = (name: string, label: string, since: number): Role => {
    if (gone.has(name))
      return { choice: { builtIn: () => ({ turn: () => undefined }) }, since: Infinity, isNew: false };
    const given = driverOf(name);
    if (given)
      return labelOf(given) === label
        ? { choice: given, since, isNew: false }
        : { choice: given, since: at, isNew: true };
    if (label === LABELS.builtIn) return { choice: { builtIn: world.builtIn }, since, isNew: false };
    if (world.teams.has(label)) return { choice: { team: label }, since, isNew: false };
    if (!isUsers(label)) return { choice: { team: world.defaultTeam }, since: at, isNew: true };
    const flag = label === LABELS.command ? '--agent-command CMD' : '--agent FILE';
    throw new InputError(
      `${name} was driven by a user's agent; pass it again with ${flag}, or hand the robot over with --team NAME`,
    );
  };
  return new Map(held.map(({ name, label, since }) => [name, cast(name, label, since)]));
}

const policyStints = (header: Header, forks: readonly Fork[]): Stint[] => [
  { since: 0, label: header.policy },
  ...forks.flatMap(({ tick, policy: label }) => (label === undefined ? [] : [{ since: tick, label }])),
];

/** Whether it holds from this tick on already. A user's code need only be the last, since it has to be passed again. */
function holdsAlready(label: string | undefined, stints: readonly Stint[], at: number): boolean {
  const coming = stints.slice(stints.findLastIndex(({ since }) => since <= at));
  const isCode = isUsers(label) || label === LABELS.ownPolicy;
  return coming.slice(isCode ? -1 : 0).every((stint) => label === undefined || stint.label === label);
}

/** Whether the options name only the agents and the policy that the log has from this tick on. */
export function keepsCast(header: Header, at: number, options: AgentOptions): boolean {
  const { policy } = options;
  const stints = [...stintsOf(header, header.forks ?? [])];
  const driverOf = driversFor(new Map(stints.map(([name, own]) => [name, own.at(-1)?.label ?? ''])), options);
  return (
    holdsAlready(policy && policyLabel(policy), policyStints(header, header.forks ?? []), at) &&
    stints.every(([name, own]) => holdsAlready(labelOf(driverOf(name) ?? {}), own, at))
  );
}

/**
 * The policies from the start of the run on, and the label of the new one if the fork changes it. A user's policy
 * that a built-in one has followed is not asked for again: the past is played under that one, or listened to.
 */
export function policiesOfFork(
  header: Header,
  forks: readonly Fork[],
  at: number,
  { policy }: AgentOptions,
): { terms: PolicyTerm[]; change?: string; dropsOwn: boolean } {
  const past = policyStints(header, forks);
  const given = policy === undefined ? undefined : policyLabel(policy);
  const change = given === past.at(-1)?.label ? undefined : given;
  const stints = change === undefined ? past : [...past, { since: at, label: change }];
  // A label is data: only a built-in policy's name may pass, never what could be a file's.
  const isBuiltIn = ({ label }: Stint): boolean => policyLabel(label) !== LABELS.ownPolicy;
  const terms = stints.map(({ since: from }, index): PolicyTerm => {
    const label = stints.slice(index).find(isBuiltIn)?.label;
    if (label !== undefined) return { from, policy: label };
    if (policy !== undefined) return { from, policy };
    const or = at === Infinity ? '' : ', or fork to a built-in one';
    throw new InputError(`the run had a user's own policy; pass it again with --policy FILE${or}`);
  });
  return { terms, change, dropsOwn: change !== undefined && !isBuiltIn(past.at(-1) as Stint) };
}

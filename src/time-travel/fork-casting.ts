import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { AgentChoice, World } from '../kernel/world.js';
import { LABELS, type Fork, type Header } from '../log/header.js';
import type { AgentOptions } from '../launch/start-run.js';
import { policyLabel, type PolicyTerm } from '../host/user-code.js';

/** Who drives a player in a fork. */
export interface Role {
  readonly choice: AgentChoice;
  /** The tick from which this agent has driven it, or will. Before that its recorded inputs are replayed. */
  readonly since: number;
  /** Whether the new fork hands it over. */
  readonly isNew: boolean;
}

const labelOf = ({ team, agent, agentCommand }: AgentChoice): string | undefined =>
  agent !== undefined ? LABELS.module : agentCommand !== undefined ? LABELS.command : team?.toLowerCase();

/** The agent that the log last names for each player, and since when. */
function incumbents(header: Header, forks: readonly Fork[]): Map<string, { label: string; since: number }> {
  const held = new Map(header.players.map(({ name, agent }) => [name, { label: agent, since: 0 }]));
  for (const { players, tick } of forks)
    for (const { name, agent } of players) held.set(name, { label: agent, since: tick });
  return held;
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
  const held = incumbents(header, forks);
  const own = new Map(Object.entries(options.agents ?? {}));
  for (const name of own.keys())
    if (!held.has(name)) throw new InputError(unknownName('player', name, held.keys()));
  const shared: AgentChoice = {
    team: options.team,
    agent: options.agent,
    agentCommand: options.agentCommand,
  };
  // A user's agent that the log has already is passed again; one that it has not takes all the robots over.
  const isPassedAgain =
    shared.team === undefined && [...held.values()].some(({ label }) => label === labelOf(shared));

  const cast = (name: string, label: string, since: number): Role => {
    if (gone.has(name))
      return { choice: { builtIn: () => ({ turn: () => undefined }) }, since: Infinity, isNew: false };
    const takesShared =
      labelOf(shared) !== undefined &&
      label !== LABELS.builtIn &&
      (!isPassedAgain || label === labelOf(shared));
    const given = own.get(name) ?? (takesShared ? shared : undefined);
    if (given)
      return labelOf(given) === label
        ? { choice: given, since, isNew: false }
        : { choice: given, since: at, isNew: true };
    if (label === LABELS.builtIn) return { choice: { builtIn: world.builtIn }, since, isNew: false };
    if (world.teams.has(label)) return { choice: { team: label }, since, isNew: false };
    if (label !== LABELS.module && label !== LABELS.command)
      return { choice: { team: world.defaultTeam }, since: at, isNew: true };
    const flag = label === LABELS.module ? '--agent FILE' : '--agent-command CMD';
    throw new InputError(
      `${name} was driven by a user's agent; pass it again with ${flag}, or hand the robot over with --team NAME`,
    );
  };
  return new Map([...held].map(([name, { label, since }]) => [name, cast(name, label, since)]));
}

/** The policies from the start of the run on, and the label of the new one if the fork changes it. */
export function policiesOfFork(
  header: Header,
  forks: readonly Fork[],
  at: number,
  { policy }: AgentOptions,
): { terms: PolicyTerm[]; change?: string } {
  const past = [
    { from: 0, label: header.policy },
    ...forks.flatMap(({ tick, policy: label }) => (label === undefined ? [] : [{ from: tick, label }])),
  ];
  const given = policy === undefined ? undefined : policyLabel(policy);
  const terms = past.map(({ from, label }): PolicyTerm => {
    // A label is data: only a built-in policy's name may pass, never what could be a file's.
    if (policyLabel(label) !== LABELS.ownPolicy) return { from, policy: label };
    if (policy !== undefined && given === LABELS.ownPolicy) return { from, policy };
    throw new InputError("the run had a user's own policy; pass it again with --policy FILE");
  });
  if (policy === undefined || given === past.at(-1)?.label) return { terms };
  return { terms: [...terms, { from: at, policy }], change: given };
}

import { nodeHost } from '../../host/node-host.js';
import type { OnStop, Stoppable } from '../../host/breakpoint.js';
import { InputError } from '../../input/problem.js';
import { DEFAULT_POLICY } from '../../intentions/policy.js';
import type { AgentFactory } from '../../kernel/agent.js';
import type { AgentChoice } from '../../kernel/world.js';
import { recruit, termsOf, type Terms } from '../../launch/lineup.js';
import { checkTurnTimeout, driversByName, type AgentOptions } from '../../launch/start-run.js';
import { studyOf } from '../../launch/study.js';
import { isUsers, LABELS, type Header } from '../../log/header.js';
import { hire } from '../../players/hire.js';
import { labelOf, policiesOfFork, stintsOf, type Stint } from '../fork-casting.js';
import type { Opened } from '../open-log.js';
import type { Following } from './follower.js';
import { Playback } from './playback.js';
import { Rerun } from './rerun.js';
import type { TurnRecord } from './turn-record.js';

export type RerunOptions = Omit<AgentOptions, 'rules'>;

export interface Rerunning {
  /** The players to show, each with its agent. */
  readonly drivers: ReadonlyMap<string, AgentChoice>;
  readonly through?: number;
  /** Whether the turns are wanted with their `watch` and beliefs. */
  readonly isInspected: boolean;
  readonly onTurn: (player: string, turn: TurnRecord) => void;
  /** Stops before the turn of this number. */
  readonly breakpoint?: { readonly index: number; readonly onStop: OnStop };
}

const choicesIn = ({ team, agent, agentCommand }: RerunOptions): AgentChoice[] =>
  [{ team }, { agent }, { agentCommand }].filter((choice) => labelOf(choice) !== undefined);

export const namesAgent = (options: RerunOptions): boolean =>
  choicesIn(options).length > 0 || options.agents !== undefined;

/** The players that the options name one by one, and those that an agent of a given kind has driven. */
function recordedDrivers(header: Header, options: RerunOptions): Map<string, AgentChoice> {
  const stints = stintsOf(header, header.forks ?? []);
  const own = driversByName(options, [...stints.keys()]);
  const drivers = [...stints].flatMap(([name, past]) => {
    const matching = past.flatMap(({ label }) =>
      choicesIn(options).filter((choice) => labelOf(choice) === label),
    );
    const choice = own.get(name) ?? matching.at(-1);
    return choice ? [[name, choice] as const] : [];
  });
  return new Map(drivers);
}

/** An agent of another kind than the log's, such as a port, stands in for the user's own, or else for all. */
export function driversOf(header: Header, options: RerunOptions, player?: string): Map<string, AgentChoice> {
  const stints = [...stintsOf(header, header.forks ?? [])];
  const recorded = [...recordedDrivers(header, options)].filter(([name]) => name === (player ?? name));
  if (recorded.length > 0 || choicesIn(options).length === 0) return new Map(recorded);
  const robots = stints.filter(([, [first]]) => first?.label !== LABELS.builtIn);
  const users = robots.filter(([, past]) => past.some(({ label }) => isUsers(label)));
  const names = player === undefined ? (users.length > 0 ? users : robots).map(([name]) => name) : [player];
  const { team, agent, agentCommand } = options;
  return new Map(names.map((name) => [name, { team, agent, agentCommand }]));
}

/** The ticks in which an agent of this kind last drove the player; without such, all. */
function tenureOf(past: readonly Stint[], choice: AgentChoice): { since: number; until: number } {
  const places = [
    past.findLastIndex(({ label }) => label === labelOf(choice)),
    past.findLastIndex(({ label }) => isUsers(label)),
  ];
  const place = places.find((each) => each >= 0);
  if (place === undefined) return { since: 0, until: Infinity };
  return { since: past[place]?.since ?? 0, until: past[place + 1]?.since ?? Infinity };
}

/** With latency, only a later seat's own agent can tell whether its action came before or after a reply. */
function laterSeats(
  { world, reader: { header } }: Opened,
  options: RerunOptions,
  shown: Rerunning['drivers'],
): [string, AgentChoice][] {
  if (header.latency === 0) return [];
  const stints = [...stintsOf(header, header.forks ?? [])];
  const recorded = recordedDrivers(header, options);
  return stints
    .slice(stints.findIndex(([name]) => shown.has(name)))
    .flatMap(([name, past]): [string, AgentChoice][] => {
      const label = past.at(-1)?.label ?? '';
      const own =
        label === LABELS.builtIn ? { builtIn: world.builtIn } : world.teams.has(label) && { team: label };
      const choice = recorded.get(name) ?? own;
      return choice && !shown.has(name) ? [[name, choice]] : [];
    });
}

function termsOfLog(
  header: Header,
  options: RerunOptions,
  drivers: Rerunning['drivers'],
): ReturnType<typeof termsOf> {
  const forks = header.forks ?? [];
  const { policy } = options;
  // A command has no use for a policy, so the run's own is not asked for.
  const needsNone = policy === undefined && [...drivers.values()].every(({ agentCommand }) => agentCommand);
  const { terms, change } = policiesOfFork(header, forks, Infinity, {
    policy: needsNone ? DEFAULT_POLICY : policy,
  });
  if (change !== undefined && !needsNone)
    throw new InputError(
      '--policy: the run had another, and its agents get that one again; fork tries a new one',
    );
  return termsOf(header, terms, studyOf(header, forks), checkTurnTimeout(options));
}

/** Runs agents against a recorded game. Gives the warnings. */
export async function rerunAgents(
  opened: Opened,
  options: RerunOptions,
  rerunning: Rerunning,
): Promise<string[]> {
  const { world, reader } = opened;
  const { header } = reader;
  const { drivers, through = Infinity, isInspected, breakpoint } = rerunning;
  const stints = stintsOf(header, header.forks ?? []);
  const takeovers = new Map([...stints].map(([name, past]) => [name, past.at(-1)?.since ?? 0]));
  const followed = new Map<string, Following>();
  const warnings: string[] = [];
  let rerun: Rerun | undefined;
  try {
    const terms: Terms = {
      ...(await termsOfLog(header, options, drivers)),
      header: () => header,
      hearsFunctions: true,
      printer: (player, _tick, text) => rerun?.followers.get(player)?.print(text),
    };
    for (const [name, choice] of [...drivers, ...laterSeats(opened, options, drivers)]) {
      const isShown = drivers.has(name);
      const oversight = isShown && { isInspected, isDebugged: breakpoint !== undefined };
      const { factory } = recruit(world, choice, { ...terms, ...oversight });
      const { since, until } = tenureOf(stints.get(name) ?? [], choice);
      let made: Stoppable | undefined;
      let isToStop = false;
      const stoppable: AgentFactory = (seat) => {
        made = factory(seat) as Stoppable;
        if (isToStop && breakpoint) made.stopBeforeTurn(breakpoint.onStop);
        return made;
      };
      takeovers.set(name, since);
      followed.set(name, {
        agent: hire(stoppable, name, header.seed, header.policy),
        through: isShown ? Math.min(through, until - 1) : until - 1,
        until,
        ...(isShown && {
          isInspected,
          onTurn: (turn) => rerunning.onTurn(name, turn),
          beforeTurn(index) {
            isToStop = index === breakpoint?.index;
            if (isToStop && breakpoint) made?.stopBeforeTurn(breakpoint.onStop);
          },
        }),
      });
      if (isShown && until < Infinity && until <= through)
        warnings.push(`a fork handed ${name} to another agent at tick ${until}, so its turns end there`);
    }
    rerun = new Rerun(new Playback(world, header, reader, reader.name), followed, takeovers);
    const host = nodeHost({});
    await rerun.play([...drivers.keys()], breakpoint ? { breathe: host.breathe } : host);
  } finally {
    reader.close();
  }
  return warnings;
}

import { InputError, messageOf } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { DEFAULT_POLICY, type Policy } from '../intentions/policy.js';
import type { AgentFactory, ReactionOutline, Study } from '../kernel/agent.js';
import type { AgentChoice, World } from '../kernel/world.js';
import { LABELS, type Header } from '../log/header.js';
import { AgentHere } from '../host/agent-here.js';
import { AgentInline } from '../host/agent-inline.js';
import { AgentProcess, type Bench } from '../host/agent-process.js';
import { AgentWorker, outlineInBooth } from '../host/agent-worker.js';
import { loaderOf } from '../host/bundle.js';
import { DEFAULT_TURN_SECONDS } from '../host/deadline.js';
import { requireFile } from '../host/files.js';
import { isMasFile } from '../host/mas-program.js';
import { programsOf, type Brief } from '../host/module-seat.js';
import { Prints, toTerminal, type Printer } from '../host/prints.js';
import { readProgram, type Program, type ProgramReader } from '../host/program.js';
import { loadPolicies, readPolicy, type PolicyTerm, type ReadPolicy } from '../host/user-code.js';
import { hire, outlineOf } from '../players/hire.js';
import { recruitMas } from './recruit-mas.js';

/** How closely the agents are followed, and what a series of runs may spare itself. */
export interface Oversight extends Pick<Brief, 'isInspected' | 'isDebugged'> {
  /** By default, the terminal. */
  readonly printer?: Printer;
  /** Whether it also takes the prints of the agents that run in this thread. */
  readonly hearsFunctions?: boolean;
  /** Given by a thread whose pulse is watched, which may then seat sealed modules itself. */
  readonly inline?: { readonly onSeat: () => void; readonly onDoubt: () => void };
  readonly bench?: Bench;
  /** The players that people drive, given the set-up. */
  readonly seatsIn?: (setup: never) => readonly string[];
}

export interface Terms extends Oversight {
  /** The first line of the log, which is whole before any agent is made. */
  readonly header: () => Header;
  readonly seed: number;
  readonly policies: readonly PolicyTerm<ReadPolicy>[];
  /** Each player has a copy of its own. */
  readonly loadedPolicies: ReadonlyMap<string, string | Policy>;
  readonly study: Study;
  readonly turnSeconds: number;
  readonly read: ProgramReader;
}

/** An agent ready to be seated, and what the log calls it. */
export interface Recruit {
  readonly label: string;
  readonly factory: AgentFactory;
  /** Doubts about it as this player's agent. Throws where it cannot play. */
  readonly warnings?: (player: string) => readonly string[];
  /** Its reactions, where it is on the scheduler. */
  outline(player: string): Promise<readonly ReactionOutline[] | undefined>;
}

export async function termsOf(
  { seed, players }: { readonly seed: number; readonly players: readonly { readonly name: string }[] },
  given: readonly PolicyTerm[],
  study: Study,
  turnSeconds = DEFAULT_TURN_SECONDS,
  read: ProgramReader = readProgram,
): Promise<Omit<Terms, 'header'>> {
  const policies = given.map(({ from, policy }) => ({ from, policy: readPolicy(policy, read) }));
  const loadedPolicies = new Map<string, string | Policy>();
  for (const { name } of players) loadedPolicies.set(name, await loadPolicies(policies, turnSeconds));
  return { seed, policies, loadedPolicies, study, turnSeconds, read };
}

const isPostable = (term: PolicyTerm<ReadPolicy>): term is PolicyTerm<string | Program> =>
  typeof term.policy !== 'function';

const cannotStart =
  (player: string) =>
  (error: unknown): never => {
    throw new InputError(`the agent of ${player} cannot start: ${messageOf(error)}`);
  };

function whyNoAgent(file: string): string {
  if (/\.goal$/i.test(file)) return 'not supported: single-file .goal programs; give a .mas2g with modules';
  if (/\.test2g$/i.test(file)) return 'not supported: .test2g files; give the .mas2g itself';
  if (/\.(mod2g|act2g)$/i.test(file)) return 'this is one part of an agent; give its .mas2g';
  return 'an agent file is TypeScript or JavaScript, or a .mas2g; start any other program with --agent-command';
}

export function recruit(
  world: World,
  { team, agent, agentCommand, builtIn }: AgentChoice,
  terms: Terms,
): Recruit {
  const { seed, policies, study, turnSeconds, isInspected, isDebugged, inline, bench } = terms;
  const printsOf = (player: string): Prints => new Prints(player, terms.printer ?? toTerminal);
  if ([team, agent, agentCommand].filter((given) => given !== undefined).length > 1) {
    throw new InputError(
      'give only one of --team, --agent and --agent-command; a JSON scenario can mix them',
    );
  }
  if (agentCommand !== undefined) {
    if (agentCommand.trim() === '')
      throw new InputError('--agent-command is empty; give the command that starts the agent');
    return {
      label: LABELS.command,
      factory: ({ name }) => new AgentProcess(agentCommand, name, seed, turnSeconds, printsOf(name), bench),
      outline: () => Promise.resolve(undefined),
    };
  }
  if (isMasFile(agent)) {
    if (isDebugged)
      throw new InputError(
        '--break stops JavaScript; for a .mas2g, --at alone shows the beliefs, goals and rules',
      );
    return {
      label: LABELS.mas,
      ...recruitMas(world, terms.read(agent), { ...terms, printsOf }),
      outline: () => Promise.resolve(undefined),
    };
  }
  if (typeof agent === 'string') {
    if (!loaderOf(agent)) {
      requireFile(agent);
      throw new InputError([{ file: agent, message: whyNoAgent(agent) }]);
    }
    const program = terms.read(agent);
    if (!policies.every(isPostable))
      throw new InputError('an agent file runs in its own thread, so give the policy as a file too');
    const brief = (name: string): Brief => ({
      program,
      turnSeconds,
      name,
      seed,
      policies,
      study,
      isInspected,
      isDebugged,
    });
    const isSealed = programsOf(brief('')).every(({ reach }) => reach === 'sealed');
    return {
      label: LABELS.module,
      factory({ name }) {
        if (!inline || !isSealed) return new AgentWorker(brief(name), printsOf(name));
        inline.onSeat();
        return new AgentInline(brief(name), printsOf(name), inline.onDoubt);
      },
      outline: (player) => outlineInBooth(brief(player)).catch(cannotStart(player)),
    };
  }
  const name = team?.toLowerCase() ?? world.defaultTeam;
  const factory = agent ?? builtIn ?? world.teams.get(name);
  if (!factory) throw new InputError(unknownName('team', name, world.teams.keys()));
  const policyOf = (player: string): string | Policy => terms.loadedPolicies.get(player) ?? DEFAULT_POLICY;
  const seated: AgentFactory = (seat) => factory({ ...seat, policy: policyOf(seat.name), study });
  return {
    label: agent ? LABELS.module : builtIn ? LABELS.builtIn : name,
    factory: terms.hearsFunctions
      ? (seat) => new AgentHere(hire(seated, seat.name, seed, seat.policy), printsOf(seat.name))
      : seated,
    outline: (player) => outlineOf(factory, player, policyOf(player)).catch(cannotStart(player)),
  };
}

export const warningsOf = (recruits: Iterable<readonly [player: string, Recruit]>): string[] => [
  ...new Set([...recruits].flatMap(([player, { warnings }]) => warnings?.(player) ?? [])),
];

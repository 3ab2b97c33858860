import { extname, resolve } from 'node:path';
import { InputError, messageOf } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { Policy } from '../intentions/policy.js';
import type { AgentFactory, ReactionOutline, Study } from '../kernel/agent.js';
import type { AgentChoice, World } from '../kernel/world.js';
import { LABELS } from '../log/header.js';
import { AgentHere } from '../host/agent-here.js';
import { AgentProcess } from '../host/agent-process.js';
import { AgentWorker, outlineInThread, type WorkerBrief } from '../host/agent-worker.js';
import { DEFAULT_TURN_SECONDS } from '../host/deadline.js';
import { requireFile } from '../host/load-module.js';
import { Prints, toTerminal, type Printer } from '../host/prints.js';
import { loadPolicies, type PolicyTerm } from '../host/user-code.js';
import { hire, outlineOf } from '../players/hire.js';

/** How closely the agents are followed. */
export interface Oversight extends Pick<WorkerBrief, 'isInspected' | 'isDebugged'> {
  /** By default, the terminal. */
  readonly printer?: Printer;
  /** Whether it also takes the prints of the agents that run in this thread. */
  readonly hearsFunctions?: boolean;
}

export interface Terms extends Oversight {
  readonly seed: number;
  /** As they were asked for, and as they were loaded. */
  readonly policies: readonly PolicyTerm[];
  readonly loadedPolicy: string | Policy;
  readonly study: Study;
  readonly turnSeconds: number;
}

/** An agent ready to be seated, and what the log calls it. */
export interface Recruit {
  readonly label: string;
  readonly factory: AgentFactory;
  /** Its reactions, where it is on the scheduler. */
  outline(player: string): Promise<readonly ReactionOutline[] | undefined>;
}

export const termsOf = async (
  seed: number,
  policies: readonly PolicyTerm[],
  study: Study,
  turnSeconds = DEFAULT_TURN_SECONDS,
): Promise<Terms> => ({
  seed,
  policies,
  loadedPolicy: await loadPolicies(policies),
  study,
  turnSeconds,
});

const isByName = (term: PolicyTerm): term is PolicyTerm<string> => typeof term.policy === 'string';

const cannotStart =
  (player: string) =>
  (error: unknown): never => {
    throw new InputError(`the agent of ${player} cannot start: ${messageOf(error)}`);
  };

export function recruit(
  world: World,
  { team, agent, agentCommand, builtIn }: AgentChoice,
  terms: Terms,
): Recruit {
  const { seed, policies, loadedPolicy, study, turnSeconds, isInspected, isDebugged } = terms;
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
      factory: ({ name }) => new AgentProcess(agentCommand, name, seed, turnSeconds, printsOf(name)),
      outline: () => Promise.resolve(undefined),
    };
  }
  if (typeof agent === 'string') {
    requireFile(agent);
    if (!/^(\.[cm]?[jt]sx?)?$/i.test(extname(agent)))
      throw new InputError([
        {
          file: agent,
          message: 'an agent file is TypeScript or JavaScript; start any other program with --agent-command',
        },
      ]);
    if (!policies.every(isByName))
      throw new InputError('an agent file runs in its own thread, so give the policy as a file too');
    const brief = (name: string): WorkerBrief => ({
      file: resolve(agent),
      name,
      seed,
      policies,
      study,
      isInspected,
      isDebugged,
    });
    return {
      label: LABELS.module,
      factory: ({ name }) => new AgentWorker(brief(name), turnSeconds, printsOf(name)),
      outline: (player) => outlineInThread(brief(player)).catch(cannotStart(player)),
    };
  }
  const name = team?.toLowerCase() ?? world.defaultTeam;
  const factory = agent ?? builtIn ?? world.teams.get(name);
  if (!factory) throw new InputError(unknownName('team', name, world.teams.keys()));
  const seated: AgentFactory = (seat) => factory({ ...seat, policy: loadedPolicy, study });
  return {
    label: agent ? LABELS.module : builtIn ? LABELS.builtIn : name,
    factory: terms.hearsFunctions
      ? (seat) => new AgentHere(hire(seated, seat.name, seed, seat.policy), printsOf(seat.name))
      : seated,
    outline: (player) => outlineOf(factory, player, loadedPolicy).catch(cannotStart(player)),
  };
}

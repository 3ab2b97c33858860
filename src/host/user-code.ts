import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { policies, type Policy } from '../intentions/policy.js';
import type { AgentFactory } from '../kernel/agent.js';
import { LABELS } from '../log/header.js';
import { loadFunction } from './load-module.js';
import type { Program, ProgramReader } from './program.js';
import { asPolicy } from './pulse.js';

/** A policy, and the tick from which it rules. */
export interface PolicyTerm<Given = string | Policy> {
  readonly from: number;
  readonly policy: Given;
}

/** A built-in policy's name, a user's function, or a user's file. */
export type ReadPolicy = string | Policy | Program;

export const loadAgent = (program: Program, itsConsole?: Console): Promise<AgentFactory> =>
  loadFunction(program, 'a function that makes an agent, as withBeliefs and defineAgent give', itsConsole);

export const policyLabel = (policy: string | Policy): string =>
  typeof policy === 'string' && policies.has(policy) ? policy : LABELS.ownPolicy;

/** A built-in policy's name stays a name; anything with a dot or a slash is a file. */
export function readPolicy(policy: string | Policy, read: ProgramReader): ReadPolicy {
  if (typeof policy !== 'string' || policies.has(policy)) return policy;
  if (!/[./\\]/.test(policy)) throw new InputError(unknownName('policy', policy, policies.keys()));
  return read(policy);
}

async function loadPolicy(
  policy: ReadPolicy,
  seconds: number,
  itsConsole?: Console,
): Promise<string | Policy> {
  if (typeof policy !== 'object') return policy;
  const own = await loadFunction<Policy>(
    policy,
    'a policy: a function from a contest to { top }',
    itsConsole,
  );
  return (contest) => asPolicy(seconds, () => own(contest));
}

/** One player's policy, which hands over from each of these to the next. A file's has `seconds` for each call. */
export async function loadPolicies(
  terms: readonly PolicyTerm<ReadPolicy>[],
  seconds: number,
  itsConsole?: Console,
): Promise<string | Policy> {
  const loaded = await Promise.all(
    terms.map(async ({ from, policy }) => ({ from, policy: await loadPolicy(policy, seconds, itsConsole) })),
  );
  const [first] = loaded as [PolicyTerm];
  if (loaded.length === 1) return first.policy;
  // An agent's thread would otherwise load the whole scheduler.
  const { policyOf } = await import('../intentions/define-agent.js');
  return (contest) =>
    policyOf((loaded.findLast(({ from }) => from <= contest.tick) ?? first).policy)(contest);
}

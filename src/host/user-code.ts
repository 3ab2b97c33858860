import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { policyOf } from '../intentions/define-agent.js';
import { policies, type Policy } from '../intentions/policy.js';
import type { AgentFactory } from '../kernel/agent.js';
import { LABELS } from '../log/header.js';
import { loadFunction } from './load-module.js';

/** A policy, and the tick from which it rules. */
export interface PolicyTerm<Given = string | Policy> {
  readonly from: number;
  readonly policy: Given;
}

export const loadAgent = (file: string): Promise<AgentFactory> =>
  loadFunction(file, 'a function that makes an agent, as withBeliefs and defineAgent give');

export const policyLabel = (policy: string | Policy): string =>
  typeof policy === 'string' && policies.has(policy) ? policy : LABELS.ownPolicy;

/** A built-in policy's name stays a name; anything with a dot or a slash is a file. */
async function loadPolicy(policy: string | Policy): Promise<string | Policy> {
  if (typeof policy !== 'string' || policies.has(policy)) return policy;
  if (!/[./\\]/.test(policy)) throw new InputError(unknownName('policy', policy, policies.keys()));
  return loadFunction<Policy>(policy, 'a policy: a function from a contest to { top }');
}

/** One policy that hands over from each of these to the next. */
export async function loadPolicies(terms: readonly PolicyTerm[]): Promise<string | Policy> {
  const loaded = await Promise.all(
    terms.map(async ({ from, policy }) => ({ from, policy: await loadPolicy(policy) })),
  );
  const [first] = loaded as [PolicyTerm];
  if (loaded.length === 1) return first.policy;
  return (contest) =>
    policyOf((loaded.findLast(({ from }) => from <= contest.tick) ?? first).policy)(contest);
}

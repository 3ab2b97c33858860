import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { policies, type Policy } from '../intentions/policy.js';
import type { AgentFactory } from '../kernel/agent.js';
import { loadFunction } from './load-module.js';

export const loadAgent = (file: string): Promise<AgentFactory> =>
  loadFunction(file, 'a function that makes an agent, as withBeliefs and defineAgent give');

/** A built-in policy's name stays a name; anything with a dot or a slash is a file. */
export async function loadPolicy(policy: string | Policy): Promise<string | Policy> {
  if (typeof policy !== 'string' || policies.has(policy)) return policy;
  if (!/[./\\]/.test(policy)) throw new InputError(unknownName('policy', policy, policies.keys()));
  return loadFunction<Policy>(policy, 'a policy: a function from a contest to { top }');
}

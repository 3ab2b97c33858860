import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { defineAgent, definitionOf } from '../intentions/define-agent.js';
import { extend, type Extending } from '../intentions/extend-agent.js';
import type { Mind } from '../intentions/mind.js';
import type { AgentFactory } from '../kernel/agent.js';
import { gologAgent } from './arena/agent.js';
import type { Beliefs } from './bw4t/agents/beliefs.js';
import { teams } from './bw4t/team/teams.js';
import { kitchenAgent } from './kitchen/agent.js';
import { disposalAgent } from './uxo/agent.js';

const builtIn = new Map([...teams, ['uxo', disposalAgent], ['arena', gologAgent], ['kitchen', kitchenAgent]]);

/** A built-in team with other reactions or priorities. A smaller world's team goes by the world's name. */
export function extendTeam(team: 'uxo' | 'arena' | 'kitchen', extension: Extending<Mind>): AgentFactory;
export function extendTeam(team: string, extension: Extending<Beliefs>): AgentFactory;
export function extendTeam(team: string, extension: Extending<Mind> | Extending<Beliefs>): AgentFactory {
  const definition = definitionOf(builtIn.get(team.toLowerCase()));
  if (!definition) throw new InputError(`extendTeam: ${unknownName('team', team, builtIn.keys())}`);
  return defineAgent(extend(definition, extension as Extending<Mind>));
}

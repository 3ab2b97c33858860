import { InputError, quote, type Problem } from '../../../input/problem.js';
import type { Client } from '../../../kernel/world.js';
import { MAX_ROBOTS } from '../limits.js';
import type { RobotEntry } from './scenario.js';
import type { Setup } from './setup.js';

const LATEST = { minor: 10, patch: 0 };

/** Parameters that chose the game on the Java server, each with what does so here. */
const IGNORED = { map: 'give the map as the input', configfile: 'pass the file with --scenario' };

/** The version 3.MINOR.PATCH in the name of a client's jar. */
export function versionOf(jar: string): typeof LATEST {
  const [, minor, patch = 99] = /(?<![\d.])3\.(\d+)(?:\.(\d+))?/.exec(jar.replace(/^.*[\\/]/, '')) ?? [];
  return minor === undefined ? LATEST : { minor: Number(minor), patch: Number(patch) };
}

export const dialectOf = ({ jar }: Client): Setup['dialect'] =>
  versionOf(jar).minor <= 8 ? 'bw4t3.8' : 'bw4t3';

function countOf({ parameters }: Client, key: string): number {
  const { value = '0', place } = parameters.get(key) ?? {};
  if (/^\s*\d+\s*$/.test(value) && Number(value) <= MAX_ROBOTS) return Number(value);
  throw new InputError([
    { ...place, message: `${key} is ${quote(value)}; write a whole number up to ${MAX_ROBOTS}` },
  ]);
}

/** `asked` is the dialect that the options name. */
export function doubtsOf(client: Client, asked: string | undefined): Problem[] {
  const doubts: Problem[] = Object.entries(IGNORED).flatMap(([key, mend]) => {
    const { value, place } = client.parameters.get(key) ?? {};
    return value ? { ...place, message: `the parameter ${key} is ignored; ${mend}` } : [];
  });
  if (
    client.parameters.has('agentcount') &&
    countOf(client, 'agentcount') + countOf(client, 'humancount') === 0
  )
    doubts.push({
      ...client.parameters.get('agentcount')?.place,
      message: 'agentcount asks for no robots, so --robots, a scenario or the map gives their number',
    });
  if ((asked ?? dialectOf(client)) !== dialectOf(client))
    doubts.push({
      message: `--dialect is for other agents: a .mas2g gets the percepts of its jar, here ${dialectOf(client)}`,
    });
  return doubts;
}

/** The robots that a client asks for, under the Java server's names. `total` and `seats` are the options' wishes. */
export function robotsOf(
  client: Client,
  entities: number,
  total: number | undefined,
  seats = 0,
): RobotEntry[] {
  const [agents, people] = [countOf(client, 'agentcount'), countOf(client, 'humancount')];
  const humans = Math.min(total ?? MAX_ROBOTS, Math.max(seats, total === undefined ? people : 0));
  const bots =
    total === undefined && agents + people > 0 ? agents : Math.max(0, (total ?? (entities || 1)) - humans);
  const named = (prefix: string, count: number, human: boolean): RobotEntry[] =>
    Array.from({ length: count }, (_, index) => ({ name: `${prefix}_${index + 1}`, human }));
  return [...named('Bot', bots, false), ...named('Human', humans, true)];
}

import { z } from 'zod';
import { inFile, orThrow, quote, type Problem } from '../../../input/problem.js';
import { checkSettings } from '../../../kernel/settings.js';
import type { AgentChoice, Prepared, Request } from '../../../kernel/world.js';
import { ePartnerAgent } from '../agents/epartner-agent.js';
import { MAX_ROBOTS } from '../limits.js';
import { readMap } from '../map/read-map.js';
import { firstBlockId, placeBlocks } from './blocks.js';
import { castPlayers, type Cast } from './cast.js';
import { dialectOf, doubtsOf, robotsOf } from './client.js';
import { checkScenario, dialectSchema, readScenario, type ReadScenario, type Scenario } from './scenario.js';
import type { Setup } from './setup.js';
import { whyBlind, whyLostFromTheStart } from './winnable.js';

export interface Bw4tSettings {
  /** How many robots play. By default, the scenario's, or one for each of the map's entities. */
  readonly robots?: number;
  /** A scenario file, or the scenario itself. */
  readonly scenario?: string | Scenario;
  readonly dialect?: Setup['dialect'];
  /** Gives every robot a battery of this capacity. */
  readonly battery?: number;
  readonly collisions?: boolean;
  /** The ticks for which sending a message keeps a player from acting. */
  readonly messageCost?: number;
}

const settingsSchema = z.object({
  robots: z
    .int()
    .min(1, 'at least 1 robot must play')
    .max(MAX_ROBOTS, `past the limit of ${MAX_ROBOTS} robots`)
    .optional(),
  scenario: z.unknown().optional(),
  dialect: dialectSchema.optional(),
  battery: z.number().positive('a capacity must be above 0').max(1e9).optional(),
  collisions: z.boolean().optional(),
  messageCost: z.int().nonnegative().optional(),
  strays: z.boolean().optional(),
  humans: z.int().min(1).optional(),
});

/** The map that a scenario names, found from the scenario's own folder. */
function mapOf(
  { scenario, isMapOptional }: ReadScenario,
  file: string | undefined,
  { files }: Request,
  warnings: Problem[],
): string | undefined {
  const { map } = scenario;
  if (map === undefined || file === undefined) return map;
  const found = files.beside(file, map);
  if (found !== undefined || !isMapOptional) return found ?? map;
  const moved = files.beside(file, map.replace(/^.*[\\/]/, ''));
  if (moved === undefined)
    warnings.push({ message: `its map ${quote(map)} is not here; the default map is used` });
  return moved;
}

function agentsOf(
  { agents, epartners }: Cast,
  file: string | undefined,
  { files }: Request,
): Map<string, AgentChoice> {
  const resolved = new Map<string, AgentChoice>(
    epartners.map(({ name }) => [name, { builtIn: ePartnerAgent }]),
  );
  for (const [name, choice] of agents) {
    const { agent } = choice;
    const isFile = typeof agent === 'string' && file !== undefined;
    resolved.set(name, isFile ? { agent: files.beside(file, agent) ?? agent } : choice);
  }
  return resolved;
}

/** From a map, a scenario and options to a set-up. Throws an InputError. */
export function prepare(request: Request): Prepared<Setup> {
  const { files, client } = request;
  const settings = checkSettings('bw4t', settingsSchema, request.settings);
  const file = typeof settings.scenario === 'string' ? settings.scenario : undefined;
  const read = orThrow(
    file === undefined ? checkScenario(settings.scenario) : readScenario(files.read(file)),
  );
  const { scenario } = read;
  // A program gets its own client's percepts in any dialect, so the run takes that one only where nobody else minds.
  const isMixed =
    settings.humans ??
    scenario.robots?.some(({ team, agent, agentCommand }) => team ?? agent ?? agentCommand);
  const dialect =
    settings.dialect ?? scenario.dialect ?? (client?.isAlone && !isMixed ? dialectOf(client) : 'bw4t3');
  const warnings = { map: [] as Problem[], scenario: [...read.warnings] };
  const source = files.read(
    request.input ??
      mapOf(read, file, request, warnings.scenario) ??
      (dialect === 'bw4t2' ? 'bw4t2' : 'default'),
  );
  const map = orThrow(readMap(source));

  const seed = request.seed ?? map.seed ?? 1;
  const { sequence, blocks } = placeBlocks(map, seed);
  const exclusiveHalls = scenario.exclusiveHalls ?? map.exclusiveHalls;
  const firstId = firstBlockId(map.zones) + blocks.length;
  const cast = castPlayers({
    map,
    scenario:
      client && !scenario.robots?.length
        ? { ...scenario, robots: robotsOf(client, map.entities.length, settings.robots, settings.humans) }
        : scenario,
    robots: settings.robots,
    battery: settings.battery,
    humans: settings.humans,
    exclusiveHalls,
    firstId,
    warnings,
  });
  const overloaded = cast.robots.find(({ grippers }) => grippers > 1);
  if (dialect === 'bw4t2' && overloaded) {
    warnings.scenario.push({
      message: `in the bw4t2 dialect a robot holds one block, so ${overloaded.name} has one gripper`,
    });
  }
  const setup: Setup = {
    dialect,
    collisions: settings.collisions ?? scenario.collisions ?? false,
    exclusiveHalls,
    messageCost: settings.messageCost ?? scenario.messageCost ?? 0,
    strays: settings.strays,
    area: map.area,
    zones: map.zones,
    sequence,
    blocks,
    robots: cast.robots.map((robot) =>
      dialect === 'bw4t2' ? { ...robot, grippers: Math.min(1, robot.grippers) } : robot,
    ),
    epartners: cast.epartners,
  };

  const [obstacle, blindness] =
    sequence.length > 0 ? [whyLostFromTheStart(setup), whyBlind(setup, setup.robots)] : [];
  if (obstacle) warnings.map.push({ message: `this game cannot be won: ${obstacle}` });
  if (blindness) warnings.scenario.push({ message: `this game cannot be won except by luck: ${blindness}` });
  if (sequence.length === 0)
    warnings.map.push({ message: 'the sequence is empty, so the game is won at once' });
  return {
    seed,
    setup,
    warnings: [
      ...inFile(source.name, [...map.warnings, ...warnings.map]),
      ...inFile(file ?? 'scenario', warnings.scenario),
      ...(client ? doubtsOf(client, settings.dialect) : []),
    ],
    agents: agentsOf(cast, file, request),
  };
}

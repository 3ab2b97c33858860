import { flatMap, map, right } from 'fp-ts/lib/Either.js';
import { z } from 'zod';
import { check, readJson } from '../../../input/json.js';
import {
  fromFile,
  refuse,
  unlessAny,
  type Parsed,
  type Problem,
  type Source,
} from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import { looksLikeXml, readXml, type XmlNode } from '../../../input/xml.js';
import type { AgentFactory } from '../../../kernel/agent.js';
import { MAX_COORDINATE, MAX_NAME_LENGTH, MAX_ROBOTS } from '../limits.js';
import { DIALECTS } from './setup.js';

const MIN_SPEED = 0.001;
const MAX_SIZE = 1000;

const coordinate = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE);
const member = {
  name: z.string().trim().min(1).max(MAX_NAME_LENGTH).optional(),
  count: z.int().nonnegative().max(MAX_ROBOTS, `past the limit of ${MAX_ROBOTS}`).optional(),
  agent: z.union([z.string(), z.custom<AgentFactory>((value) => typeof value === 'function')]).optional(),
  agentCommand: z.string().optional(),
};

const hasOneAgent = (entry: { team?: unknown; agent?: unknown; agentCommand?: unknown }): boolean =>
  [entry.team, entry.agent, entry.agentCommand].filter((choice) => choice !== undefined).length <= 1;
const ONE_AGENT = 'give only one of team, agent and agentCommand';

export const dialectSchema = z.string().toLowerCase().pipe(z.enum(DIALECTS));

const scenarioSchema = z.strictObject({
  map: z.string().optional(),
  dialect: dialectSchema.optional(),
  collisions: z.boolean().optional(),
  exclusiveHalls: z.boolean().optional(),
  messageCost: z.int().nonnegative().optional(),
  robots: z
    .array(
      z
        .strictObject({
          ...member,
          team: z.string().optional(),
          start: z.union([z.string(), z.tuple([coordinate, coordinate])]).optional(),
          size: z.number().positive().max(MAX_SIZE).optional(),
          speed: z.number().min(MIN_SPEED).max(1, 'speed runs up to 1, which is 100 per cent').optional(),
          grippers: z.int().nonnegative().optional(),
          colorBlind: z.boolean().optional(),
          battery: z.number().positive().max(1e9).nullable().optional(),
          human: z.boolean().optional(),
        })
        .refine(hasOneAgent, ONE_AGENT),
    )
    .optional(),
  epartners: z
    .array(
      z
        .strictObject({ ...member, gps: z.boolean().optional(), forgetMeNot: z.boolean().optional() })
        .refine(hasOneAgent, ONE_AGENT),
    )
    .optional(),
});

/** Who plays, with which abilities. This is also the JSON form of a scenario file. */
export type Scenario = z.infer<typeof scenarioSchema>;
export type RobotEntry = NonNullable<Scenario['robots']>[number];
export type EPartnerEntry = NonNullable<Scenario['epartners']>[number];

export interface ReadScenario {
  readonly scenario: Scenario;
  readonly warnings: readonly Problem[];
  /** BW4T's files often name a map on another machine, so a missing one is no error there. */
  readonly isMapOptional: boolean;
}

const isSet = (node: XmlNode, ...names: string[]): boolean => node.optional(...names)?.flag() ?? false;

function inRange(node: XmlNode | undefined, min: number, max: number): number | undefined {
  const value = node?.number();
  if (value === undefined || (value >= min && value <= max)) return value;
  return node?.complain(`<${node.name}> is ${value}; write a number from ${min} to ${max}`);
}

function readMember(node: XmlNode, kind: 'bot' | 'epartner'): Pick<RobotEntry, 'name' | 'count'> {
  const [name, amount] = [node.optional(`${kind}Name`), node.optional(`${kind}Amount`)];
  if (name && name.text.length > MAX_NAME_LENGTH)
    name.complain(`the name is past the limit of ${MAX_NAME_LENGTH} characters`);
  const count = amount?.count();
  if ((count ?? 0) > MAX_ROBOTS) amount?.complain(`${count} is past the limit of ${MAX_ROBOTS} robots`);
  return { name: name?.text, count };
}

function readBot(bot: XmlNode, warnings: Problem[]): RobotEntry {
  const controller = bot.optional('botController');
  if (controller && !/^(AGENT|HUMAN)$/i.test(controller.text)) {
    controller.complain(unknownName('controller', controller.text, ['AGENT', 'HUMAN']));
  }
  const speed = isSet(bot, 'moveSpeedHandicap') ? bot.optional('botSpeed') : undefined;
  const percent = inRange(speed, MIN_SPEED * 100, 1e6);
  if ((percent ?? 0) > 100)
    warnings.push({ line: speed?.line, message: `a speed of ${percent} per cent is capped at 100` });
  return {
    ...readMember(bot, 'bot'),
    human: controller?.text.toUpperCase() === 'HUMAN',
    speed: percent && Math.min(100, percent) / 100,
    size: isSet(bot, 'sizeOverloadHandicap') ? inRange(bot.optional('botSize'), 0.1, MAX_SIZE) : undefined,
    grippers: isSet(bot, 'gripperHandicap') ? 0 : bot.optional('grippers', 'botGripperCapacity')?.count(),
    colorBlind: isSet(bot, 'colorBlindHandicap'),
    battery: isSet(bot, 'batteryEnabled') ? inRange(bot.required('botBatteryCapacity'), 0.1, 1e9) : undefined,
  };
}

function readXmlScenario(root: XmlNode): Parsed<ReadScenario> {
  if (root.is('newMap'))
    return refuse('this is a map, not a scenario; pass it without --scenario', root.line);
  if (!root.is('bw4TClientConfig')) {
    return refuse(`this is no BW4T scenario: its root is <${root.name}>, not <bw4TClientConfig>`, root.line);
  }
  const warnings: Problem[] = [];
  const listed = (name: string): XmlNode[] =>
    [root, ...root.all(`${name}s`)].flatMap((list) => list.all(name));
  const scenario: Scenario = {
    map: root.optional('mapFile')?.text,
    collisions: isSet(root, 'enableCollisions', 'collisionEnabled'),
    robots: listed('bot').map((bot) => readBot(bot, warnings)),
    epartners: listed('epartner').map((node) => ({
      ...readMember(node, 'epartner'),
      gps: isSet(node, 'gps'),
      forgetMeNot: isSet(node, 'forgetMeNot', 'leftAlone'),
    })),
  };
  return unlessAny(root.problems, { scenario, warnings, isMapOptional: true });
}

const ours = (scenario: Scenario): ReadScenario => ({ scenario, warnings: [], isMapOptional: false });

/** Reads BW4T's XML or our JSON, told by content. */
export function readScenario({ name, text }: Source): Parsed<ReadScenario> {
  if (!/^\s*[<{[/]/.test(text)) {
    const cause = text.trim() === '' ? 'the file is empty' : 'this is neither XML nor a JSON object';
    return fromFile(name, refuse(`${cause}; a scenario is BW4T's <bw4TClientConfig> XML, or JSON`));
  }
  const read = looksLikeXml(text)
    ? flatMap(readXml(text), readXmlScenario)
    : map(ours)(readJson(text, scenarioSchema));
  return fromFile(name, read);
}

export const checkScenario = (value: unknown): Parsed<ReadScenario> =>
  value === undefined ? right(ours({})) : fromFile('scenario', map(ours)(check(scenarioSchema, value)));

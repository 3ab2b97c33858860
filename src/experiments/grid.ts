import { z } from 'zod';
import { readJson } from '../input/json.js';
import { fromFile, InputError, orThrow } from '../input/problem.js';
import { checkOptions } from '../kernel/settings.js';
import { readSource } from '../host/read-source.js';
import { diskFiles } from '../launch/inputs.js';
import { choiceFor, isWorldFile, type WorldChoice } from '../launch/choose-world.js';
import { sweptLevels } from './moments.js';

const MAX_EPISODES = 5_000_000;
const MAX_CONDITIONS = 10_000;

/** The level of `rules` that is the world's own. */
export const STOCK = 'stock';
export const rulesFile = (level: string | undefined): string | undefined =>
  level === STOCK ? undefined : level;

/** One value or a list of them, each once. */
const levels = <T>(item: z.ZodType<T>): z.ZodOptional<z.ZodType<T[], T | readonly T[]>> =>
  z.preprocess((value: T | readonly T[]) => [...new Set<unknown>([value].flat())], z.array(item)).optional();

/** Threads and workers load the rules themselves, so an object will not do. */
export const rulesSchema = z.object({
  rules: levels(
    z.string(`give the path of a rules file, or "${STOCK}"; an experiment takes no rules object`),
  ),
});

const gridSchema = z.strictObject({
  inputs: levels(z.string()),
  team: levels(z.string()),
  agent: levels(z.string()),
  agentCommand: levels(z.string()),
  robots: levels(z.int()),
  policy: levels(z.string()),
  priorities: levels(z.string()),
  interrupt: levels(z.string()),
  ...rulesSchema.shape,
  latency: levels(z.int()),
  battery: levels(z.number()),
  seeds: z.int().min(1).optional(),
  seed: z.int().optional(),
  maxTicks: z.int().optional(),
  turnTimeout: z.number().optional(),
  scenario: z.string().optional(),
  dialect: z.string().optional(),
  collisions: z.boolean().optional(),
  messageCost: z.int().optional(),
  /** Any other options of the world, for every run. */
  settings: z.record(z.string(), z.json()).optional(),
});

/** The factors of an experiment, each with its levels, and what all runs share. */
export type Grid = z.input<typeof gridSchema> & { readonly world?: WorldChoice };

const fileSchema = gridSchema.extend({ world: z.string().optional() });

export const conditionSchema = z.strictObject({
  input: z.string().optional(),
  team: z.string().optional(),
  agent: z.string().optional(),
  agentCommand: z.string().optional(),
  robots: z.int().optional(),
  policy: z.string().optional(),
  priorities: z.string().optional(),
  interrupt: z.string().optional(),
  rules: z.string().optional(),
  latency: z.int().optional(),
  battery: z.number().optional(),
});

export type Condition = z.infer<typeof conditionSchema>;

/** Paths in a grid file are found from its own folder. */
function readGridFile(file: string): z.output<typeof fileSchema> {
  const grid = orThrow(fromFile(file, readJson(readSource(file).text, fileSchema)));
  const found = (path: string): string => diskFiles.beside(file, path) ?? path;
  return {
    ...grid,
    world: grid.world && isWorldFile(grid.world) ? found(grid.world) : grid.world,
    inputs: grid.inputs?.map(found),
    agent: grid.agent?.map(found),
    policy: grid.policy?.map(found),
    rules: grid.rules?.map((level) => (level === STOCK ? level : found(level))),
    scenario: grid.scenario && found(grid.scenario),
  };
}

export interface Layout {
  readonly world: WorldChoice;
  readonly conditions: Condition[];
  readonly firstSeed: number;
  readonly seeds: number;
  readonly shared: Record<string, unknown>;
}

export function layOut({ world: chosen, ...given }: Grid, file?: string): Layout {
  const own = Object.entries(checkOptions(gridSchema, given)).filter(
    ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
  );
  const merged: z.output<typeof fileSchema> = {
    ...(file === undefined ? {} : readGridFile(file)),
    ...Object.fromEntries(own),
  };
  const {
    world,
    inputs,
    team = [],
    agent = [],
    agentCommand = [],
    robots,
    policy,
    priorities,
    interrupt,
    rules,
    latency,
    battery,
    seeds = 30,
    seed = 1,
    settings,
    ...shared
  } = merged;
  const factor = <Name extends keyof Condition>(
    name: Name,
    values: readonly Condition[Name][] = [],
  ): Condition[] => values.map((value) => ({ [name]: value }));
  const factors = [
    factor('input', inputs),
    [...factor('team', team), ...factor('agent', agent), ...factor('agentCommand', agentCommand)],
    factor('robots', robots),
    factor('policy', policy),
    factor('priorities', priorities),
    factor('interrupt', [...new Set(interrupt?.flatMap((level) => sweptLevels(level, MAX_CONDITIONS)))]),
    factor('rules', rules),
    factor('latency', latency),
    factor('battery', battery),
  ].filter((each) => each.length > 0);
  const count = factors.reduce((product, { length }) => product * length, 1);
  if (count > MAX_CONDITIONS)
    throw new InputError(`the grid has ${count} conditions, past the limit of ${MAX_CONDITIONS}`);
  if (count * seeds > MAX_EPISODES)
    throw new InputError(
      `the grid has ${count * seeds} episodes, past the limit of ${MAX_EPISODES}; split it by --seed`,
    );
  const conditions = factors.reduce<Condition[]>(
    (partial, each) => partial.flatMap((one) => each.map((level) => ({ ...one, ...level }))),
    [{}],
  );
  return {
    world: choiceFor({ world: chosen === undefined ? world : chosen, input: inputs?.[0] }),
    conditions,
    firstSeed: seed,
    seeds,
    shared: { ...settings, ...shared },
  };
}

import { z } from 'zod';
import { readJson } from '../../input/json.js';
import {
  distinct,
  fromFile,
  inFile,
  InputError,
  orThrow,
  type Problem,
  type Source,
} from '../../input/problem.js';
import { Chance } from '../../kernel/chance.js';
import { distance, type Point } from '../../kernel/plane.js';
import { checkSettings } from '../../kernel/settings.js';
import type { Prepared, Request } from '../../kernel/world.js';
import { followTree } from '../../planners/golog/follow-tree.js';
import { Database } from '../../planners/golog/plan-tree.js';
import type { Tree } from '../../planners/golog/tree.js';
import { bindingsFor } from './bindings.js';
import {
  COLORS,
  HALF_WALL,
  nameFor,
  ROBOT_RADIUS,
  SIDES,
  type Setup,
  type Side,
  type Strategy,
} from './setup.js';
import { isInside, nearestOn, type Wall } from './walls.js';

const MAX_FLAGS = 500;
const MAX_METRES = 200;
/** A flag closer to a wall than this could not be reached against the urge to avoid it. */
const FLAG_CLEARANCE = 0.9;

const metres = z.number().min(0).max(MAX_METRES);
const point = z.tuple([metres, metres]).transform(([x, y]): Point => ({ x, y }));
const color = z.string().toLowerCase().pipe(z.enum(COLORS));
const part = {
  walls: z.array(z.array(point).min(2).max(200)).max(500).default([]),
  points: z.record(z.string(), point).default({}),
  regions: z
    .array(
      z.strictObject({
        name: z.string(),
        outline: z.array(point).min(3),
        exit: z.array(point).default([]),
        noFlags: z.boolean().optional(),
      }),
    )
    .max(100)
    .default([]),
};

const fileSchema = z.strictObject({
  width: metres.min(2),
  height: metres.min(2),
  ticks: z.int().min(1).default(3000),
  waitTicks: z.int().nonnegative().default(150),
  vision: z
    .strictObject({ range: metres.default(1.4), degrees: z.number().min(0).max(360).default(100) })
    .prefault({}),
  flags: z
    .union([
      z.int().nonnegative().max(MAX_FLAGS),
      z.array(z.strictObject({ color, at: point })).max(MAX_FLAGS),
    ])
    .default(20),
  middle: z.strictObject(part).prefault({}),
  left: z.strictObject({ ...part, starts: z.tuple([point, point]), bins: z.record(z.enum(COLORS), point) }),
});

type ArenaFile = z.infer<typeof fileSchema>;

export interface ArenaSettings {
  /** The sGolog database of the team that delivers left, and of the one that delivers right. */
  readonly left?: string;
  readonly right?: string;
}

const settingsSchema = z.object({
  left: z.string().default('forager'),
  right: z.string().default('greedy'),
  robots: z.literal(4, 'the arena has two teams of two').optional(),
});

function layOut(file: ArenaFile): Omit<Setup, 'flags' | 'strategies'> & { barren: Point[][] } {
  const { width, height, ticks, waitTicks, vision, left, middle } = file;
  const on =
    (side: Side | undefined) =>
    (spot: Point): Point =>
      side === 'right' ? { x: width - spot.x, y: spot.y } : spot;
  const parts = [{ ...middle, side: undefined }, ...SIDES.map((side) => ({ ...left, side }))];
  const fence = [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
    { x: 0, y: 0 },
  ];
  const lines = [fence, ...parts.flatMap(({ walls, side }) => walls.map((line) => line.map(on(side))))];
  const bins = SIDES.flatMap((side) =>
    COLORS.map((each) => ({ ...on(side)(left.bins[each]), side, color: each })),
  );
  return {
    width,
    height,
    ticks,
    waitTicks,
    vision,
    walls: lines.flatMap((line) =>
      line.slice(1).map((end, index): [Point, Point] => [line[index] as Point, end]),
    ),
    bins,
    points: [
      ...parts.flatMap(({ points, side }) =>
        Object.entries(points).map(([name, spot]) => ({ ...on(side)(spot), name, side })),
      ),
      ...bins.map(({ x, y, side, color: each }) => ({ x, y, name: `${each}_bin`, side })),
    ],
    regions: parts.flatMap(({ regions, side }) =>
      regions.map(({ name, outline, exit }) => ({
        name,
        side,
        outline: outline.map(on(side)),
        exit: exit.map(on(side)),
      })),
    ),
    robots: SIDES.flatMap((side) =>
      left.starts.map((start, index) => ({
        ...on(side)(start),
        name: `${side === 'left' ? 'Left' : 'Right'}${index + 1}`,
        side,
        heading: side === 'left' ? 3.1416 : 0,
      })),
    ),
    barren: parts.flatMap(({ regions, side }) =>
      regions.flatMap(({ noFlags, outline }) => (noFlags ? [outline.map(on(side))] : [])),
    ),
  };
}

const clearance = (walls: readonly Wall[], spot: Point): number =>
  walls.reduce((least, wall) => Math.min(least, distance(nearestOn(wall, spot), spot)), Infinity);

function scatterFlags(
  count: number,
  { width, height, walls, barren }: ReturnType<typeof layOut>,
  seed: number,
): Setup['flags'] {
  const chance = new Chance(seed, 'flags');
  const flags: Setup['flags'] = [];
  for (let tries = 0; flags.length < count && tries < 200 * count; tries++) {
    const spot = {
      x: chance.int(0, Math.floor(width * 10)) / 10,
      y: chance.int(0, Math.floor(height * 10)) / 10,
    };
    const isFree =
      clearance(walls, spot) >= FLAG_CLEARANCE &&
      !barren.some((outline) => isInside(outline, spot)) &&
      flags.every((flag) => distance(flag, spot) > 0.5);
    if (isFree) flags.push({ ...spot, color: COLORS[flags.length % COLORS.length] ?? 'red' });
  }
  return flags;
}

interface Planned {
  readonly strategy: Strategy;
  readonly warnings: readonly Problem[];
}

const strategies = new Map<string, Planned>();

/** Plans a database's procedures once, and checks that the arena can bind every name in them. */
async function strategyOf(source: Source, places: readonly string[]): Promise<Planned> {
  const key = `${source.name}\n${source.text}`;
  let planned = strategies.get(key);
  if (!planned) {
    const database = await Database.load(source);
    const names = database.names();
    const warnings: Problem[] = [];
    const treeOf = (procedure: string): Tree => {
      const { tree, reason, warnings: doubts } = database.plan(procedure);
      if (!tree)
        throw new InputError([
          { file: source.name, message: `${procedure} has no tree: ${reason}` },
          ...doubts,
        ]);
      warnings.push(...doubts);
      return tree;
    };
    const optional = (procedure: string): Tree | undefined =>
      names.includes(`${procedure}/0`) ? treeOf(procedure) : undefined;
    const strategy = { execute: treeOf('execute'), snail: optional('snail'), recover: optional('recover') };
    if (strategies.size >= 16) strategies.clear();
    strategies.set(key, (planned = { strategy, warnings }));
  }
  try {
    for (const tree of Object.values<Tree | undefined>(planned.strategy))
      followTree(tree ?? [], bindingsFor(places));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError([...inFile(source.name, error.problems), ...distinct(planned.warnings)])
      : error;
  }
  return planned;
}

export async function prepare({ input, seed = 1, settings, files }: Request): Promise<Prepared<Setup>> {
  const chosen = checkSettings('arena', settingsSchema, settings);
  const databases = { left: files.read(chosen.left), right: files.read(chosen.right) };
  const { name, text } = files.read(input ?? 'arena');
  const file = orThrow(fromFile(name, readJson(text, fileSchema)));
  const { barren, ...layout } = layOut(file);
  const refuse = (message: string): InputError => new InputError([{ file: name, message }]);

  const flags =
    typeof file.flags === 'number'
      ? scatterFlags(file.flags, { ...layout, barren }, seed)
      : file.flags.map(({ color: each, at }) => ({ ...at, color: each }));
  if (typeof file.flags === 'number' && flags.length < file.flags)
    throw refuse(`there is space for only ${flags.length} of the ${file.flags} flags; ask for fewer`);
  const stuck = layout.robots.find(
    (robot) =>
      !(robot.x > 0 && robot.x < file.width && robot.y < file.height) ||
      clearance(layout.walls, robot) < ROBOT_RADIUS + HALF_WALL ||
      layout.robots.some((other) => other !== robot && distance(other, robot) < 2 * ROBOT_RADIUS),
  );
  if (stuck)
    throw refuse(
      `${stuck.name} would start outside the arena, in a wall or on another robot; move its start`,
    );

  const places = layout.points.map((each) => nameFor('left', each));
  const [left, right] = [await strategyOf(databases.left, places), await strategyOf(databases.right, places)];
  return {
    seed,
    setup: { ...layout, flags, strategies: { left: left.strategy, right: right.strategy } },
    warnings: distinct([...left.warnings, ...right.warnings]),
  };
}

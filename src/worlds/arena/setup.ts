import { z } from 'zod';
import { treeSchema } from '../../planners/golog/tree.js';

export const SIDES = ['left', 'right'] as const;
export const COLORS = ['red', 'green', 'blue'] as const;

export type Side = (typeof SIDES)[number];

/** Metres, and ticks of 300 ms. */
export const ROBOT_RADIUS = 0.247;
export const TOP_STEP = 0.508 * 0.3;
export const TOP_TURN = 0.785 * 0.3;
export const HALF_WALL = 0.1;
export const BIN_RADIUS = 0.5;

const point = z.object({ x: z.number(), y: z.number() });
const side = z.enum(SIDES);
const color = z.enum(COLORS);
/** What belongs to no side is the same for both teams. */
const named = { name: z.string(), side: side.optional() };

const strategySchema = z.object({
  execute: treeSchema,
  snail: treeSchema.optional(),
  recover: treeSchema.optional(),
});

export const setupSchema = z.object({
  width: z.number().positive().max(1000),
  height: z.number().positive().max(1000),
  ticks: z.int().nonnegative(),
  waitTicks: z.int().nonnegative(),
  vision: z.object({ range: z.number(), degrees: z.number() }),
  walls: z.array(z.tuple([point, point])),
  bins: z.array(point.extend({ side, color })),
  points: z.array(point.extend(named)),
  regions: z.array(z.object({ ...named, outline: z.array(point), exit: z.array(point) })),
  flags: z.array(point.extend({ color })),
  robots: z.array(point.extend({ name: z.string(), side, heading: z.number() })),
  /** Each side's planned trees. With them, a log needs neither the database nor Prolog. */
  strategies: z.record(side, strategySchema),
});

export type Setup = z.infer<typeof setupSchema>;
export type Strategy = z.infer<typeof strategySchema>;
export type Region = Setup['regions'][number];

/** A team calls what is on its own side by its plain name, and the other side's `far_…`. */
export const nameFor = (viewer: Side, { name, side: owner }: { name: string; side?: Side }): string =>
  owner && owner !== viewer ? `far_${name}` : name;

export const binAddress = (bin: Setup['bins'][number]): string => `bin:${bin.side} ${bin.color}`;

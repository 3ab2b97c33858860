import { z } from 'zod';
import { InputError } from '../input/problem.js';
import type { AnyRunOptions } from '../launch/start-run.js';
import { sourceSchema } from './fingerprint.js';
import { conditionSchema, type Condition } from './grid.js';
import { ownWorldSchema } from './own-world.js';

export const DESIGN_VERSION = 2;

const text = z.string();
const level = z.union([text, z.number()]);
/** A condition's level of each factor, in the order of the columns. */
const labelsSchema = z.strictObject({
  map: level,
  team: level,
  robots: level,
  policy: level,
  /** These are only in a sweep that has them, so that the designs of the others stay as they were released. */
  priorities: level.optional(),
  interrupt: level.optional(),
  /** The tick of `interrupt`, where that is swept. */
  moment: level.optional(),
  rules: level.optional(),
  latency: level,
  battery: level,
});

export type Labels = z.infer<typeof labelsSchema>;
export type Factor = keyof Labels;

/** The options through which a run could name code or a file to write. A design may never hold them. */
const RESERVED = ['agent', 'agents', 'agentCommand', 'rules', 'policy', 'out', 'force'];

export const designSchema = z.object({
  format: z.literal('bw4t-experiment'),
  version: z.literal([1, DESIGN_VERSION]),
  /** Of the bw4t-kernel that plays it. Version 1 has none, and no `sources`. */
  release: text.optional(),
  world: text,
  rules: z.int(),
  firstSeed: z.int(),
  seeds: z.int().min(1),
  shared: z
    .record(text, z.unknown())
    .refine((shared) => !RESERVED.some((name) => name in shared), `it may not set ${RESERVED.join(', ')}`),
  conditions: z.array(z.object({ options: conditionSchema, labels: labelsSchema })),
  /** Every file that the runs read, whole, and every path that one of them led to. */
  files: z.array(z.object({ path: text, name: text, text })),
  paths: z.array(z.object({ file: text, path: text, found: text })),
  /** Users' code is only fingerprinted. Whoever runs an episode brings it. */
  code: z.array(z.object({ path: text, sha256: text })),
  sources: z.array(sourceSchema).optional(),
  ownWorld: ownWorldSchema.optional(),
});

/** All that is needed to play any episode of an experiment on any machine, but for users' code. */
export type Design = z.infer<typeof designSchema>;

export const factorsOf = ({ conditions }: Design): Factor[] =>
  labelsSchema.keyof().options.filter((factor) => conditions[0]?.labels[factor] !== undefined);

/** Episodes are numbered from 1, seed by seed within each condition. */
export function episodeOf(
  design: Design,
  episode: number,
): { options: AnyRunOptions & Condition; labels: Labels } {
  const condition = design.conditions[Math.floor((episode - 1) / design.seeds)];
  if (!condition)
    throw new InputError(
      `there is no episode ${episode}; they run from 1 to ${design.conditions.length * design.seeds}`,
    );
  const seed = design.firstSeed + ((episode - 1) % design.seeds);
  return {
    options: { ...design.shared, ...condition.options, world: design.world, seed },
    labels: condition.labels,
  };
}

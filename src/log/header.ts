import { z } from 'zod';

export const LOG_FORMAT = 'bw4t-log';
export const LOG_VERSION = 1;

export const headerSchema = z.object({
  format: z.literal(LOG_FORMAT),
  version: z.literal(LOG_VERSION),
  world: z.string(),
  /** The version of the world's rules. Replay works across versions; verification needs the same one. */
  rules: z.int(),
  seed: z.int(),
  maxTicks: z.int().nonnegative(),
  latency: z.int().nonnegative(),
  policy: z.string(),
  /** For each player, a built-in team's name, or what kind of outsider played. Never a path or a command. */
  players: z.array(z.object({ name: z.string(), agent: z.string() })),
  /** Everything else that the world needs, with all chance resolved. */
  setup: z.unknown(),
});

/** The first line of a log. */
export type Header = z.infer<typeof headerSchema>;

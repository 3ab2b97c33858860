import { z } from 'zod';

export const LOG_FORMAT = 'bw4t-log';
export const LOG_VERSION = 1;

/** For each player, a built-in team's name, or what kind of outsider played. Never a path or a command. */
const players = z.array(
  z.object({
    name: z.string(),
    agent: z.string(),
    /** Which `.mas2g` of the run drives it, if not the first. */
    program: z.int().optional(),
  }),
);

/** What a log calls the agents that are not one of the world's teams, and a policy that is not built in. */
export const LABELS = {
  module: '(module)',
  mas: '(mas2g)',
  command: '(command)',
  seat: '(seat)',
  imported: '(imported)',
  builtIn: '(built in)',
  ownPolicy: '(own)',
} as const;

/** Whether a label stands for a user's file or command. */
export const isUsers = (label: string | undefined): boolean =>
  label === LABELS.module || label === LABELS.mas || label === LABELS.command;

/** What `--priorities` and `--interrupt` ask of the agents on the scheduler. */
const study = {
  priorities: z.array(z.tuple([z.string(), z.string()]).readonly()).optional(),
  interrupts: z
    .array(z.object({ player: z.string(), reaction: z.string(), tick: z.int().nonnegative() }))
    .optional(),
};

const forkSchema = z.object({
  /** The hash and the file name of the log that was forked. */
  parent: z.string(),
  name: z.string().optional(),
  tick: z.int().nonnegative(),
  /** These take the place of their players' own actions in that tick. */
  acts: z.array(z.object({ player: z.string(), action: z.array(z.unknown()) })),
  /** The players whose own actions in that tick are dropped, with none in their place. */
  skips: z.array(z.string()).optional(),
  /** The policy, and the agents, that take over in that tick. */
  policy: z.string().optional(),
  players,
  /** Each list, where there is one, takes the place of the earlier from that tick on. */
  ...study,
});

export type Fork = z.infer<typeof forkSchema>;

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
  players,
  ...study,
  /** How the run came to differ from the one that `policy` and `players` began. The last names the parent. */
  forks: z.array(forkSchema).optional(),
  /** The statecharts that were a user's own, which re-executing takes again. */
  ownMachines: z.array(z.string()).optional(),
  /** The event to open the log at, and why. */
  focus: z.object({ seq: z.int().nonnegative(), reason: z.string() }).optional(),
  /** Re-enacted from another program's record, not played. */
  reconstructed: z.boolean().optional(),
  /** Everything else that the world needs, with all chance resolved. */
  setup: z.unknown(),
});

/** The first line of a log. */
export type Header = z.infer<typeof headerSchema>;

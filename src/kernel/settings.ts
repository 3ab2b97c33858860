import type { z } from 'zod';
import { PLAIN_WORDING } from '../input/plain-wording.js';
import { InputError, quote } from '../input/problem.js';
import { nearestName } from '../input/suggest.js';

/** The options of every run. Any other is its world's own. */
export const RUN_OPTIONS: ReadonlySet<string> = new Set([
  ...['world', 'input', 'seed', 'maxTicks', 'latency', 'rules'],
  ...['team', 'agent', 'agentCommand', 'agents', 'policy', 'turnTimeout'],
  ...['out', 'force', 'onLine'],
]);

/** `--max-ticks` for `maxTicks`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Checks options against a schema, and names each bad one by its flag. */
export function checkOptions<T>(schema: z.ZodType<T>, options: unknown): T {
  const result = schema.safeParse(options, PLAIN_WORDING);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ message: `${flagOf(String(path[0]))}: ${message}` })),
  );
}

/** Checks a world's own options. One that the world does not have is refused, not ignored. */
export function checkSettings<Shape extends z.ZodRawShape>(
  world: string,
  schema: z.ZodObject<Shape>,
  settings: Readonly<Record<string, unknown>>,
): z.infer<z.ZodObject<Shape>> {
  const stray = Object.keys(settings).find(
    (name) => settings[name] !== undefined && !Object.hasOwn(schema.shape, name),
  );
  if (stray !== undefined) {
    const { name, isNear } = nearestName(stray, Object.keys(schema.shape));
    const mend = isNear ? `did you mean ${flagOf(name)}?` : 'leave it out, or name its world with --world';
    throw new InputError(`for the ${world} world, unknown option ${quote(flagOf(stray))}; ${mend}`);
  }
  return checkOptions(schema, settings);
}

import type { z } from 'zod';
import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';

/** `--max-ticks` for `maxTicks`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Checks options against a schema, and names each bad one by its flag. */
export function checkOptions<T>(schema: z.ZodType<T>, options: unknown): T {
  const result = schema.safeParse(options);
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
    throw new InputError(
      `for the ${world} world, ${unknownName('option', flagOf(stray), Object.keys(schema.shape).map(flagOf))}`,
    );
  }
  return checkOptions(schema, settings);
}

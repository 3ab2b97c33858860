import { z } from 'zod';
import { readJson } from '../input/json.js';
import { fromFile, InputError, orThrow } from '../input/problem.js';
import { Chance } from '../kernel/chance.js';
import { checkSettings } from '../kernel/settings.js';
import type { Blame } from './blame.js';
import type { Definition, Preparation } from './definition.js';
import { asData } from './plain-data.js';

/** Reads `input` from a JSON file and from options, which come first, and has `setup` resolve chance. */
export function jsonInput(
  { name, input: fields = {}, setup }: Definition,
  blame: Blame,
): Preparation<unknown> {
  /** Fields that are not wanted from this source are known all the same, so that only a stray one is refused. */
  const wanting = (isWanted: (field: string) => boolean): z.ZodRawShape =>
    Object.fromEntries(
      Object.entries(fields).map(([field, schema]) => [
        field,
        isWanted(field) ? schema : z.unknown().optional(),
      ]),
    );
  return {
    schema: z.unknown(),
    read({ input: file, seed = 1, settings, files }) {
      const isSet = (field: string): boolean => settings[field] !== undefined;
      if (file !== undefined && Object.keys(fields).length === 0)
        throw new InputError([{ file, message: `the ${name} world takes no input` }]);
      const source =
        file === undefined ? { name: `the ${name} world's input`, text: '{}' } : files.read(file);
      const input = blame.attempt('input', () => {
        const chosen = checkSettings(name, z.object(wanting(isSet)), settings);
        const filed = orThrow(
          fromFile(source.name, readJson(source.text, z.strictObject(wanting((field) => !isSet(field))))),
        );
        return Object.fromEntries(
          Object.keys(fields).map((field) => [field, (isSet(field) ? chosen : filed)[field]]),
        );
      });
      const made = setup ? setup(input, new Chance(seed, 'setup')) : input;
      return { seed, setup: asData(made, 'setup', blame.fault), warnings: [] };
    },
  };
}

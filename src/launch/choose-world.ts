import { Console } from 'node:console';
import { assemble, isAssembled } from '../authoring/assemble.js';
import type { DefinedWorld, WorldTypes } from '../authoring/define-world.js';
import { isRecord } from '../authoring/plain-data.js';
import { bundle, type Bundle } from '../host/bundle.js';
import { evaluate, placeIn } from '../host/evaluate.js';
import { isFile } from '../host/files.js';
import { InputError, messageOf, quote } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { WorldFault, type Locator } from '../kernel/world-fault.js';
import type { World } from '../kernel/world.js';
import { DEFAULT_WORLD, worlds, type WorldName, type Worlds } from '../worlds/registry.js';

/** A bundled world's name, the file of a user's world, or what `defineWorld` gave. */
export type WorldChoice = WorldName | (string & {}) | DefinedWorld;

export interface WorldOption<Choice extends WorldChoice = WorldChoice> {
  readonly world?: Choice;
}

/** A file's types are unknown to the compiler. */
export type TypesOf<Choice extends WorldChoice> = Choice extends WorldName
  ? Worlds[Choice]
  : Choice extends DefinedWorld<infer Types extends WorldTypes>
    ? Types
    : Record<keyof WorldTypes, Readonly<Record<string, unknown>>>;

export const isWorldFile = (choice: unknown): boolean =>
  typeof choice === 'string' &&
  !worlds.has(choice.toLowerCase()) &&
  (/[./\\]/.test(choice) || isFile(choice));

function adopt(defined: unknown, locate: Locator): World {
  const world = assemble(defined as DefinedWorld, locate);
  if (!worlds.has(world.name.toLowerCase())) return world;
  const message = `name: ${quote(world.name)} is a bundled world's, whose rules would be taken for its logs; choose another`;
  throw new InputError([{ ...locate(), message }]);
}

/** A fresh copy of the world that a bundle exports by default. */
export function worldIn(bundled: Bundle): World {
  const locate: Locator = (error) => placeIn(bundled, error);
  const refuse = (message: string, error?: unknown): InputError =>
    new WorldFault([{ ...locate(error), message }]);
  let exported: unknown;
  try {
    // Standard output belongs to the result.
    exported = evaluate(bundled, new Console(process.stderr));
  } catch (error) {
    // By name, since the file may have another copy of this package.
    const isOurs = error instanceof Error && error.name === 'InputError';
    throw isOurs ? refuse(error.message) : refuse(`it cannot be loaded: ${messageOf(error)}`, error);
  }
  const found = isRecord(exported) && 'default' in exported ? exported.default : exported;
  if (!isRecord(found) || !('name' in found || 'players' in found))
    throw refuse('it exports no world; end it with export default defineWorld({ … })');
  return adopt(found, locate);
}

export function chooseWorld(choice: WorldChoice): World {
  if (isAssembled(choice)) return choice;
  if (isWorldFile(choice)) return worldIn(bundle(choice as string));
  if (typeof choice !== 'string') {
    const name = (choice as { name?: unknown } | null)?.name;
    return adopt(choice, () => ({
      file: isRecord(choice) && typeof name === 'string' ? `the ${name} world` : 'world',
    }));
  }
  const world = worlds.get(choice.toLowerCase());
  if (world) return world;
  throw new InputError(`${unknownName('world', choice, worlds.keys())} (or give the file of your own)`);
}

/** For reading a log, which names its world itself unless that is a user's. */
export const givenWorld = ({ world }: WorldOption): World | undefined =>
  world === undefined ? undefined : chooseWorld(world);

/** The bundled inputs of the smaller worlds are named after them, so `run uxo-abort` needs no `--world`. */
export function choiceFor({ world, input }: WorldOption & { readonly input?: unknown }): WorldChoice {
  if (world === undefined && typeof input === 'string' && /\.[cm]?[jt]s$/i.test(input))
    throw new InputError([
      {
        file: input,
        message: 'this is code, where a map belongs; give a world with --world, or an agent with --agent',
      },
    ]);
  const stem = typeof input === 'string' && !isFile(input) ? input.toLowerCase().replace(/-[\w-]*$/, '') : '';
  return world === undefined ? (worlds.has(stem) ? stem : DEFAULT_WORLD) : world;
}

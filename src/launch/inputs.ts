import { existsSync, readdirSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { isFile } from '../host/files.js';
import { inPackage } from '../host/package-root.js';
import { readSource, type OnGuess } from '../host/read-source.js';
import { InputError, type Source } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { Files } from '../kernel/world.js';
import { worlds } from '../worlds/registry.js';

let bundled: ReadonlyMap<string, string> | undefined;
const bundledSources = new Map<string, Source>();

function readBundled(name: string, onGuess?: OnGuess): Source {
  bundled ??= new Map(
    readdirSync(inPackage('maps')).map((file) => [parse(file).name, inPackage('maps', file)]),
  );
  // `run uxo` works as `run arena` does, though no file has that name.
  const path = bundled.get(worlds.get(name.toLowerCase())?.defaultInput ?? name.toLowerCase());
  if (path === undefined) {
    if (existsSync(name) || /[./\\]/.test(name)) return readSource(name, name, onGuess);
    throw new InputError([
      {
        file: name,
        message: `there is no such file, and it is an ${unknownName('bundled input', name, bundled.keys())}`,
      },
    ]);
  }
  const source = bundledSources.get(path) ?? readSource(path, parse(path).name);
  bundledSources.set(path, source);
  return source;
}

/** A file of that name comes before a bundled map. */
export const filesOnDisk = (onGuess?: OnGuess): Files => ({
  read: (name) =>
    existsSync(name) && isFile(name) ? readSource(name, name, onGuess) : readBundled(name, onGuess),
  beside(file, path) {
    const found = resolve(dirname(file), path);
    return isFile(found) ? found : undefined;
  },
});

export const diskFiles = filesOnDisk();

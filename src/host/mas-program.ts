import { readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isLeft } from 'fp-ts/lib/Either.js';
import { loadMas, type Mas } from '../goal/mas.js';
import { InputError, type Problem, type Source } from '../input/problem.js';
import { isFile } from './files.js';
import { readSource } from './read-source.js';

export const isMasFile = (file: unknown): file is `${string}.mas2g` =>
  typeof file === 'string' && /\.mas2g$/i.test(file);

/** A program names its files from its own folder, and people want them from theirs. */
export const located = <Place extends Partial<Problem>>(mas: string, place: Place): Place =>
  place.file === undefined || isAbsolute(place.file)
    ? place
    : { ...place, file: join(dirname(mas), place.file) };

/** In any letter case, since many programs were written on Windows. */
function spelledOnDisk(folder: string, path: string): string | undefined {
  if (isFile(resolve(folder, path))) return path;
  const parts: string[] = [];
  try {
    for (const part of path.split('/')) {
      const names = readdirSync(resolve(folder, ...parts)).sort();
      parts.push(
        names.includes(part)
          ? part
          : (names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? part),
      );
    }
  } catch {
    return undefined;
  }
  return isFile(resolve(folder, ...parts)) ? parts.join('/') : undefined;
}

const loaded = new WeakMap<readonly Source[], Mas>();

function load(file: string, sources: readonly Source[], find: (path: string) => Source | undefined): Mas {
  const mas = loadMas(sources[0] as Source, find);
  if (isLeft(mas)) throw new InputError(mas.left.map((problem) => located(file, problem)));
  loaded.set(sources, mas.right);
  return mas.right;
}

/** The `.mas2g`, and then each file that it leads to. Throws an InputError for a program that cannot be run. */
export function readMasSources(file: string): Source[] {
  const read = (name: string): Source => ({
    name,
    text: readSource(located(file, { file: name }).file).text,
  });
  const sources = [read(basename(file))];
  load(file, sources, (path) => {
    const name = spelledOnDisk(dirname(file), path);
    if (name !== undefined && !sources.some((source) => source.name === name)) sources.push(read(name));
    return sources.find((source) => source.name === name);
  });
  return sources;
}

/** The program that these files make, also in a thread that was sent them. */
export const masOf = (file: string, sources: readonly Source[]): Mas =>
  loaded.get(sources) ??
  load(
    file,
    sources,
    (path) =>
      sources.find(({ name }) => name === path) ??
      sources.find(({ name }) => name.toLowerCase() === path.toLowerCase()),
  );

import { basename, resolve, sep } from 'node:path';

/** Disks allow 255, and a number and an extension are still to come. */
const NAME_BYTES = 200;

/** Each path without the folders that all of them share. */
export function withoutSharedFolders(paths: readonly string[]): string[] {
  const split = paths.map((path) => resolve(path).split(sep));
  const differsAt = (folder: string, depth: number): boolean =>
    split.some((parts) => parts[depth] !== folder || depth === parts.length - 1);
  const shared = split[0]?.findIndex(differsAt);
  return split.map((parts) => parts.slice(shared).join(sep));
}

/** Keeps the end, where a rotated log has its number. */
function plain(name: string): string {
  const letters = [...name.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '-')].slice(-NAME_BYTES);
  while (Buffer.byteLength(letters.join('')) > NAME_BYTES) letters.shift();
  return letters.join('').replace(/^[.-]+/, '') || 'unnamed';
}

/** Some disks tell neither capitals nor the two ways to write an accent apart. */
const folded = (name: string): string => name.normalize().toUpperCase().toLowerCase();

/** A name for each file, fit for one flat folder: its own, after its folders where that is shared, or numbered. */
export function distinctNames(files: readonly string[]): Map<string, string> {
  const namesakes = new Map<string, string[]>();
  for (const file of files) {
    const key = folded(plain(basename(file)));
    namesakes.set(key, namesakes.get(key) ?? []);
    namesakes.get(key)?.push(file);
  }
  const [names, taken] = [new Map<string, string>(), new Set<string>()];
  for (const group of namesakes.values()) {
    const stems = withoutSharedFolders(group).map(plain);
    for (const [index, file] of group.entries()) {
      const stem = stems[index] ?? '';
      let name = stem;
      for (let count = 2; taken.has(folded(name)); count++) name = `${stem}-${count}`;
      taken.add(folded(name));
      names.set(file, name);
    }
  }
  return names;
}

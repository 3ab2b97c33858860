import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || folder === dirname(folder)
    ? folder
    : findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file of this package, whether the code runs from `src` or from `dist`. */
export const inPackage = (...path: string[]): string => join(root, ...path);

/** What users' files import. The longer names come first, for a loader that takes the first that matches. */
export const ENTRY_POINTS = {
  'bw4t-kernel/testing': inPackage('dist/src/testing.js'),
  'bw4t-kernel/world': inPackage('dist/src/world.js'),
  'bw4t-kernel': inPackage('dist/src/index.js'),
};

/** Starts a part of the packed build, by its name, as a thread or a process. */
export const PACKED = inPackage('dist/packed/start.cjs');

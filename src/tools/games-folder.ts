import { lstatSync, mkdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { IS_TAKEN, onFile } from '../host/file-errors.js';
import { chunksOf, isFile, isFolder } from '../host/files.js';
import { identityOf } from '../host/list-files.js';
import { refusal } from '../input/problem.js';
import { LOG_FORMAT } from '../log/header.js';
import { GAME_COLUMNS } from './games-table.js';

export const TABLE_NAME = 'games.csv';
export const LOG_EXTENSION = '.jsonl';

function beginsWith(path: string, text: string): boolean {
  try {
    const [chunk] = statSync(path).isFile() ? chunksOf(path) : [];
    return chunk?.toString('utf8', 0, text.length) === text;
  } catch {
    return false;
  }
}

/** Whether an import wrote this file. It goes by content, since a server's log may have any name. */
export function isEarlierOutput(path: string): boolean {
  const hasTable = (): boolean => beginsWith(join(dirname(path), TABLE_NAME), GAME_COLUMNS.join());
  if (basename(path) === TABLE_NAME) return hasTable();
  return path.endsWith(LOG_EXTENSION) && hasTable() && beginsWith(path, `{"format":"${LOG_FORMAT}"`);
}

/** Makes the folder, unless one of these names could not be written in it, or would replace an input. */
export function claimFolder(
  folder: string,
  names: readonly string[],
  inputs: readonly string[],
  force = false,
): string {
  if (isFile(folder))
    throw refusal(folder, 'this is a file, and several logs need a folder; name one with --out');
  const kept = new Set(inputs.flatMap((input) => identityOf(input) ?? []));
  for (const path of names.map((name) => join(folder, name))) {
    if (!onFile(folder, () => lstatSync(path, { throwIfNoEntry: false }))) continue;
    if (kept.has(identityOf(path) ?? ''))
      throw refusal(path, 'this is an input, which is never overwritten; name another folder with --out');
    if (isFolder(path)) throw refusal(path, 'this folder is in the way; move it, or name another with --out');
    if (!force) throw refusal(path, IS_TAKEN);
  }
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  return folder;
}

import { basename, join, resolve } from 'node:path';
import { distinctNames } from '../host/distinct-names.js';
import { isFolder, writeFile } from '../host/files.js';
import { identityOf, listFiles, type Listed } from '../host/list-files.js';
import { newFolder } from '../host/new-log-path.js';
import { formatProblems, InputError, orThrow } from '../input/problem.js';
import { diskFiles } from '../launch/inputs.js';
import { readMap } from '../worlds/bw4t/map/read-map.js';
import { claimFolder, isEarlierOutput, LOG_EXTENSION, TABLE_NAME } from './games-folder.js';
import { GAME_COLUMNS, rowsOf, totalsOf, type GameEntry, type GameTotals } from './games-table.js';
import { importLog } from './import-log.js';

export interface ImportLogsOptions {
  /** The map that all the games were played on. */
  readonly map?: string;
  /** The folder for the logs and the table. By default a new one in runs/. */
  readonly out?: string;
  /** Overwrites the logs and the table if they exist, but never an input. */
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ImportedLogs {
  /** One for each file. */
  readonly games: readonly GameEntry[];
  readonly totals: GameTotals;
  /** The folder that was written. */
  readonly out: string;
  /** The path of games.csv. */
  readonly table: string;
  /** About the paths. Each game has its own. */
  readonly warnings: readonly string[];
}

function findInputs(paths: readonly string[], out?: string): { files: Listed[]; warnings: string[] } {
  if (paths.length === 0) throw new InputError('name a log of the Java server, or a folder of them');
  const output = out === undefined ? undefined : identityOf(out);
  const skips = (path: string): boolean =>
    (output !== undefined && identityOf(path) === output) || isEarlierOutput(path);
  const files = listFiles(paths, skips);
  const empty = paths
    .filter((path) => isFolder(path) && listFiles([path], skips).length === 0)
    .map((file) => ({ file, message: 'this folder holds no file to import; check the path' }));
  if (files.length === 0) throw new InputError(empty);
  return { files, warnings: formatProblems(empty) };
}

/** The entry names the file, so the reason need not. */
const noGame = (file: string, { problems }: InputError): GameEntry => ({
  file,
  error: formatProblems(
    problems.map((each) => (each.file === file ? { ...each, file: undefined } : each)),
  ).join('; '),
});

function entryFor(file: string, log: string, options: Pick<ImportLogsOptions, 'map' | 'force'>): GameEntry {
  try {
    return { file, ...importLog(file, { ...options, out: log }), log };
  } catch (error) {
    // A log that cannot be written is no fault of this file, and the next would fare no better.
    if (!(error instanceof InputError) || error.problems.some((problem) => problem.file === log)) throw error;
    return noGame(file, error);
  }
}

/** Re-enacts the server's logs among these files and folders, and writes a log for each game and a table of all. */
export async function importLogs(
  paths: readonly string[],
  { map, out: given, force, onProgress }: ImportLogsOptions = {},
): Promise<ImportedLogs> {
  const { csv } = await import('../experiments/results/csv.js');
  const { files, warnings } = findInputs(paths, given);
  // Or else every file would be blamed for a bad map.
  if (map !== undefined) orThrow(readMap(diskFiles.read(map)));

  const inputs = files.map(({ file }) => file);
  const stems = distinctNames(inputs);
  const logName = (file: string): string => `${stems.get(file)}${LOG_EXTENSION}`;
  const out =
    given === undefined
      ? newFolder(paths.length === 1 ? basename(resolve(...paths)) : 'games', 'imported')
      : claimFolder(given, [TABLE_NAME, ...inputs.map(logName)], inputs.concat(map ?? []), force);

  const options = { force, ...(map !== undefined && { map }) };
  const games = files.map(({ file, error }, done) => {
    onProgress?.(done, files.length);
    return error ? noGame(file, error) : entryFor(file, join(out, logName(file)), options);
  });
  const table = join(out, TABLE_NAME);
  writeFile(table, [...csv(games.flatMap(rowsOf), GAME_COLUMNS)].join(''), force);
  return { games, totals: totalsOf(games), out, table, warnings };
}

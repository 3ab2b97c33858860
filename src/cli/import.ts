import { isFolder } from '../host/files.js';
import { asArgument, commandLine } from '../host/shell-words.js';
import { COUNTS } from '../tools/games-table.js';
import { importLog } from '../tools/import-log.js';
import { recordTo } from '../host/new-log-path.js';
import { counted, print, printJson, warn } from './terminal.js';

export async function importCommand(
  paths: [string, ...string[]],
  { json, ...options }: { map?: string; out?: string; force?: boolean; json?: boolean },
): Promise<void> {
  const [file] = paths;
  if (paths.length > 1 || isFolder(file))
    return (await import('./import-many.js')).importMany(paths, { ...options, json });
  const { made: imported, out } = await recordTo(options.out, file, 'imported', (path) =>
    importLog(file, { ...options, out: path }),
  );
  const { outcome, ticks, players, server, differences, warnings } = imported;
  warn(...warnings);
  if (json) return printJson({ ...imported, log: out });
  print(
    `Reconstructed: ${outcome} after ${counted(ticks, 'tick')}. Our counts, with the server's in brackets:`,
    [
      ['Player', 'Good drops', 'Wrong drops', 'Messages', 'Rooms entered'],
      ...players.map((ours) => [
        ours.name,
        ...COUNTS.map(
          (count) => `${ours[count]} (${server.find(({ name }) => name === ours.name)?.[count] ?? '-'})`,
        ),
      ]),
    ],
    '',
    ...(differences.length > 0
      ? differences.map((difference) => `Differs: ${difference}`)
      : [server.length > 0 ? 'No count differs.' : 'The record has no summary to compare with.']),
    `Recorded in ${out}`,
    `Debug:   ${commandLine('debug', asArgument(out))}`,
  );
}

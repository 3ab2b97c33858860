import { withoutSharedFolders } from '../host/distinct-names.js';
import { asArgument, commandLine } from '../host/shell-words.js';
import { clip } from '../input/problem.js';
import {
  agreementOf,
  COUNTS,
  isGame,
  serverCount,
  type Count,
  type Game,
  type GameEntry,
} from '../tools/games-table.js';
import { importLogs, type ImportLogsOptions } from '../tools/import-logs.js';
import { progressBar } from './progress.js';
import { counted, print, printJson, warn } from './terminal.js';

const HEADINGS = ['File', 'Outcome', 'Ticks', 'Robots', 'Good', 'Wrong', 'Messages', 'Rooms', 'Agrees'];
/** The table on disk has the whole reason. */
const REASON_CHARACTERS = 160;

/** The server's sum is given only if it is over the same robots. */
function teamCell(game: Game, count: Count): string {
  const ours = game.players.reduce((sum, player) => sum + player[count], 0);
  const theirs = game.players.reduce((sum, { name }) => sum + (serverCount(game, name, count) ?? NaN), 0);
  return `${ours} (${Number.isNaN(theirs) ? '-' : theirs})`;
}

function cellsOf(entry: GameEntry): string[] {
  if (!isGame(entry))
    return ['no game', ...HEADINGS.slice(2, -1).map(() => ''), clip(entry.error, REASON_CHARACTERS)];
  return [
    entry.outcome,
    String(entry.ticks),
    String(entry.players.length),
    ...COUNTS.map((count) => teamCell(entry, count)),
    agreementOf(entry) ?? 'no summary',
  ];
}

export async function importMany(
  paths: readonly string[],
  { json, ...options }: ImportLogsOptions & { json?: boolean },
): Promise<void> {
  const bar = progressBar();
  const result = await importLogs(paths, { ...options, onProgress: bar.update }).finally(bar.clear);
  const { games: entries, totals, out, table, warnings } = result;
  const games = entries.filter(isGame);
  for (const each of [{ warnings }, ...games]) warn(...each.warnings);
  if (json) return printJson(result);
  const names = withoutSharedFolders(entries.map(({ file }) => file));
  print(
    "Each team's drops, messages and rooms entered, with the server's counts in brackets:",
    [HEADINGS, ...entries.map((entry, index) => [names[index] ?? entry.file, ...cellsOf(entry)])],
    '',
    `${counted(totals.files, 'file')}, ${counted(totals.games, 'game')}: ${totals.won} won, ${totals.agreeing} agreeing with the server's summary, ${totals.withoutSummary} without a summary; ${totals.notImported} not imported.`,
    `Table:   ${table}`,
    ...(games[0] ? [`Logs:    ${out}`, `Debug:   ${commandLine('debug', asArgument(games[0].log))}`] : []),
  );
}

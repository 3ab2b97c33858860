import type { importLog } from './import-log.js';

export type Game = ReturnType<typeof importLog> & { readonly file: string; readonly log: string };

/** What came of one file: its game, or why it has none. */
export type GameEntry = Game | { readonly file: string; readonly error: string };

export interface GameTotals {
  readonly files: number;
  readonly games: number;
  readonly won: number;
  /** Games that have the server's summary, and differ from it in nothing. */
  readonly agreeing: number;
  readonly withoutSummary: number;
  readonly notImported: number;
}

export const COUNTS = ['goodDrops', 'wrongDrops', 'messages', 'roomsEntered'] as const;
export type Count = (typeof COUNTS)[number];

const serverColumn = (count: Count): string => `server${count.charAt(0).toUpperCase()}${count.slice(1)}`;

export const GAME_COLUMNS = [
  ...['file', 'log', 'outcome', 'ticks', 'robot'],
  ...COUNTS.flatMap((count) => [count, serverColumn(count)]),
  ...['agrees', 'warnings', 'error'],
];

export const isGame = (entry: GameEntry): entry is Game => !('error' in entry);

export const serverCount = ({ server }: Game, robot: string, count: Count): number | undefined =>
  server.find(({ name }) => name === robot)?.[count];

/** A game without a summary cannot agree, though its ending may differ. */
export const agreementOf = ({ differences, server }: Game): 'yes' | 'no' | undefined =>
  differences.length > 0 ? 'no' : server.length > 0 ? 'yes' : undefined;

/** A row for each robot, or one for a file with no game. */
export function rowsOf(entry: GameEntry): object[] {
  if (!isGame(entry)) return [entry];
  const { file, log, outcome, ticks, players, warnings } = entry;
  const game = { file, log, outcome, ticks, agrees: agreementOf(entry), warnings: warnings.length };
  return players.map((ours) => ({
    ...game,
    robot: ours.name,
    ...Object.fromEntries(
      COUNTS.flatMap((count) => [
        [count, ours[count]] as const,
        [serverColumn(count), serverCount(entry, ours.name, count)] as const,
      ]),
    ),
  }));
}

export function totalsOf(entries: readonly GameEntry[]): GameTotals {
  const games = entries.filter(isGame);
  return {
    files: entries.length,
    games: games.length,
    won: games.filter(({ outcome }) => outcome === 'completed').length,
    agreeing: games.filter((game) => agreementOf(game) === 'yes').length,
    withoutSummary: games.filter(({ server }) => server.length === 0).length,
    notImported: entries.length - games.length,
  };
}

import { readSource } from '../host/read-source.js';
import { nodeHost, type Output } from '../host/node-host.js';
import { formatProblems, type Problem, type Source } from '../input/problem.js';
import { diskFiles } from '../launch/inputs.js';
import { importGame, type Imported } from '../worlds/bw4t/import/import-game.js';

/** The stock layout, with the halls' names of BW4T3 and of BW4T2. */
const STOCK_MAPS = ['default', 'bw4t2'];

/** Re-enacts a log of the Java server on this kernel. Without `map`, it is taken to be on the stock layout. */
export function importLog(
  serverLog: string | Source,
  { map, ...output }: Output & { readonly map?: string } = {},
): Imported {
  const guesses: Problem[] = [];
  const source =
    typeof serverLog === 'string'
      ? readSource(serverLog, serverLog, (guess) => guesses.push(guess))
      : serverLog;
  const sources = (map === undefined ? STOCK_MAPS : [map]).map((name) => diskFiles.read(name));
  const game = importGame(source, { sources, isChosen: map !== undefined }, () => nodeHost(output));
  return { ...game, warnings: [...formatProblems(guesses), ...game.warnings] };
}

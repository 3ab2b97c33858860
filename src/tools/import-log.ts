import { readSource } from '../host/files.js';
import { nodeHost, type Output } from '../host/node-host.js';
import type { Source } from '../input/problem.js';
import { diskFiles } from '../launch/inputs.js';
import { importGame, type Imported } from '../worlds/bw4t/import/import-game.js';

/** Re-enacts a log of the Java server on this kernel. Without `map`, it is taken to be on the stock layout. */
export function importLog(
  serverLog: string | Source,
  { map = 'default', ...output }: Output & { readonly map?: string } = {},
): Imported {
  const source = typeof serverLog === 'string' ? readSource(serverLog) : serverLog;
  return importGame(source, diskFiles.read(map), () => nodeHost(output));
}

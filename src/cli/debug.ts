import { InputError } from '../input/problem.js';
import { exportPage } from '../time-travel/export-page.js';
import type { AgentOptions } from '../launch/start-run.js';
import { debugLogs } from '../server/debug-server.js';
import type { Address } from '../server/address.js';
import { untilInterrupted } from './signals.js';
import { print, printJson, warn } from './terminal.js';

interface Flags extends Address, AgentOptions {
  readonly world?: string;
  readonly export?: string;
  readonly follow?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function debug(
  logs: readonly string[],
  { export: page, force, json, ...options }: Flags,
): Promise<void> {
  if (page?.startsWith('--'))
    throw new InputError(`--export takes the name of the page to write, and ${page} follows it`);
  if (page !== undefined) {
    if (options.follow)
      throw new InputError('an exported page cannot follow a log; leave out --export or --follow');
    warn(...(await exportPage(logs, page, { ...options, force })));
    return json ? printJson({ page }) : print(`Wrote ${page}; open it in a browser`);
  }
  const server = await debugLogs(logs, options);
  const { url, warnings } = server;
  warn(...warnings);
  await untilInterrupted(() =>
    json ? printJson({ url }) : print(`The debugger is at ${url}`, 'Press Ctrl-C to stop.'),
  );
  await server.close();
}

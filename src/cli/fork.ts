import { asArgument, commandLine } from '../host/shell-words.js';
import { startFork, type ForkOptions } from '../time-travel/fork-log.js';
import { recordTo } from '../host/new-log-path.js';
import { codeFlags, oversightFor, playOut, report } from './play-out.js';
import { print, rulesFlag, worldFlag } from './terminal.js';

export async function fork(
  log: string,
  { act, json, ...flags }: ForkOptions & { world?: string; act?: string[]; json?: boolean },
): Promise<void> {
  const start = (out: string): ReturnType<typeof startFork> =>
    startFork(log, { ...flags, acts: act, out }, oversightFor(flags));
  const { made: run, out } = await recordTo(flags.out, log, `fork${flags.at}`, start);
  report(run, await playOut(run), { log: out, json, code: flags });
  if (!json)
    print(
      `Compare: ${commandLine('debug', asArgument(log), asArgument(out), ...worldFlag(run.world), ...rulesFlag(flags), ...codeFlags(flags))}`,
    );
}

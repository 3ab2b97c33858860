import { startFork, type ForkOptions } from '../time-travel/fork-log.js';
import { recordTo } from '../host/new-log-path.js';
import { codeFlags, oversightFor, playOut, report } from './play-out.js';
import { asArgument, commandLine, print, warn, worldFlag } from './terminal.js';

export async function fork(
  log: string,
  { act, json, ...flags }: ForkOptions & { world?: string; act?: string[]; json?: boolean },
): Promise<void> {
  const start = (out: string): ReturnType<typeof startFork> =>
    startFork(log, { ...flags, acts: act, out }, oversightFor(flags));
  const { made: run, out } = await recordTo(flags.out, log, `fork${flags.at}`, start);
  const forced = new Set<number>();
  run.events$.subscribe(({ seq, type, tick, cause, reason }) => {
    if (
      (type === 'remark' && tick === flags.at && cause === 0) ||
      (type === 'action' && forced.has(cause ?? -1))
    )
      forced.add(seq);
    if (type === 'rejected' && forced.has(cause ?? -1))
      warn(`an action of --act was refused: ${String(reason)}`);
  });
  report(run, await playOut(run), { log: out, json, code: flags });
  if (!json)
    print(
      `Compare: ${commandLine('debug', asArgument(log), asArgument(out), ...worldFlag(run.world), ...codeFlags(flags))}`,
    );
}

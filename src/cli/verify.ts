import { verifyLog } from '../time-travel/open-log.js';
import { counted, print, printJson, warn } from './terminal.js';

export async function verify(
  log: string,
  { json, ...options }: { json?: boolean; world?: string; rules?: string },
): Promise<void> {
  const verdict = await verifyLog(log, options);
  const { ok, complete, events, hash, seq, reason, warnings = [] } = verdict;
  warn(...warnings);
  if (ok && !complete) warn(`${log}: the log was cut off before the run ended; what is there is whole`);
  if (json) printJson(verdict);
  else
    print(
      ok
        ? `Verified: the rules give the same ${counted(events, 'event')} (hash ${hash})`
        : `Differs at event ${seq}: ${reason}`,
    );
  if (!ok) process.exitCode = 1;
}

import { verifyLog, type VerifyOptions } from '../time-travel/verify-log.js';
import { counted, print, printJson, warn } from './terminal.js';

const NAMED = 8;

export async function verify(
  log: string,
  { json, ...options }: VerifyOptions & { json?: boolean },
): Promise<void> {
  const verdict = await verifyLog(log, options);
  const { ok, complete, events, hash, seq, reason, players, warnings = [] } = verdict;
  const agents = players
    ? `, and the code gives the same actions for ${players.length > NAMED ? counted(players.length, 'player') : players.join(', ')}`
    : '';
  warn(...warnings);
  if (ok && !complete) warn(`${log}: the log was cut off before the run ended; what is there is whole`);
  if (json) printJson(verdict);
  else
    print(
      ok
        ? `Verified: the rules give the same ${counted(events, 'event')}${agents} (hash ${hash})`
        : `Differs at event ${seq}: ${reason}`,
    );
  if (!ok) process.exitCode = 1;
}

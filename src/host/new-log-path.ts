import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isTaken } from './file-errors.js';

/**
 * Calls `record` with the path that was given or else with a name in runs/ that no file has, even if another
 * run is choosing one at this moment.
 */
export async function recordTo<T>(
  given: string | undefined,
  input: string,
  suffix: string,
  record: (out: string) => T | Promise<T>,
): Promise<{ made: T; out: string }> {
  if (given !== undefined) return { made: await record(given), out: given };
  const stem = `${parse(input)
    .name.replace(/[^\w-]+/g, '-')
    .slice(0, 100)}-${suffix}`;
  for (let attempt = 1; ; attempt++) {
    const name = join('runs', `${stem}${attempt > 1 ? `-${attempt}` : ''}`);
    const out = `${name}.jsonl`;
    if (existsSync(out) || existsSync(`${name}.html`)) continue;
    try {
      return { made: await record(out), out };
    } catch (error) {
      if (!isTaken(error) || !existsSync(out)) throw error;
    }
  }
}

import { existsSync, mkdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isTaken, onFile } from './file-errors.js';

function nameInRuns(input: string, suffix: string, attempt: number): string {
  const stem = parse(input)
    .name.replace(/[^\w-]+/g, '-')
    .slice(0, 100);
  return join('runs', `${stem}-${suffix}${attempt > 1 ? `-${attempt}` : ''}`);
}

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
  for (let attempt = 1; ; attempt++) {
    const name = nameInRuns(input, suffix, attempt);
    const out = `${name}.jsonl`;
    if (existsSync(out) || existsSync(`${name}.html`)) continue;
    try {
      return { made: await record(out), out };
    } catch (error) {
      if (!isTaken(error) || !existsSync(out)) throw error;
    }
  }
}

/** Makes a folder in runs/ that is this caller's alone. */
export function newFolder(input: string, suffix: string): string {
  if (!existsSync('runs')) onFile('runs', () => mkdirSync('runs', { recursive: true }));
  for (let attempt = 1; ; attempt++) {
    const folder = nameInRuns(input, suffix, attempt);
    try {
      onFile(folder, () => mkdirSync(folder));
      return folder;
    } catch (error) {
      if (!isTaken(error)) throw error;
    }
  }
}

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs one of the probes in a process of its own, so that its memory is its own. */
export const apart = (...args) =>
  JSON.parse(
    execFileSync(
      process.execPath,
      ['--expose-gc', join(import.meta.dirname, 'probes.js'), ...args.map(String)],
      { encoding: 'utf8' },
    ),
  );

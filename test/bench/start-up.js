import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { milliseconds, ratio, report } from './measure.js';

const cwd = join(import.meta.dirname, '../..');

const node =
  (...args) =>
  () =>
    milliseconds(() => execFileSync(process.execPath, args, { cwd }));

export async function benchStartUp() {
  for (const [words, atMost] of [
    ['--help', 3],
    ['run --no-log', 3.5],
    ['run --no-log --agent examples/agent.ts', 7],
  ]) {
    const times = await ratio(node('dist/src/cli/main.js', ...words.split(' ')), node('-e', '0'), {
      rounds: 21,
    });
    report(`bw4t ${words}, against node -e 0`, times, 'times', { atMost });
  }
}

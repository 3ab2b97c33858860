import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { milliseconds, ratio, report } from './measure.js';

const node =
  (...args) =>
  () =>
    milliseconds(() => execFileSync(process.execPath, args));

export async function benchStartUp() {
  const help = node(join(import.meta.dirname, '../../dist/src/cli/main.js'), '--help');
  report('bw4t --help, against node -e 0', await ratio(help, node('-e', '0'), { rounds: 21 }), 'times', {
    atMost: 3,
  });
}

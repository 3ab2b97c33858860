import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchDebugger } from './debugger.js';
import { benchExplore } from './explore.js';
import { benchGoal } from './goal.js';
import { benchKernel } from './kernel.js';
import { benchLog } from './log.js';
import { bareSend, median, report } from './measure.js';
import { benchScale } from './scale.js';
import { benchStartUp } from './start-up.js';
import { benchSweeps } from './sweeps.js';
import { benchWorlds } from './worlds.js';

const parts = {
  kernel: benchKernel,
  worlds: benchWorlds,
  goal: benchGoal,
  'start-up': benchStartUp,
  log: benchLog,
  explore: benchExplore,
  scale: benchScale,
  sweeps: benchSweeps,
  debugger: benchDebugger,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`${unknown} is no part; the parts are ${Object.keys(parts).join(', ')}`);
const folder = mkdtempSync(join(tmpdir(), 'bw4t-bench-'));

try {
  report('Bare sends a second on this machine', 1000 / median(Array.from({ length: 9 }, bareSend)), '');
  for (const [name, bench] of Object.entries(parts))
    if (asked.length === 0 || asked.includes(name)) await bench(folder);
} finally {
  rmSync(folder, { recursive: true });
}

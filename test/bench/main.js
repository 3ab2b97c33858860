import { benchKernel } from './kernel.js';
import { bareSend, median, report } from './measure.js';

const parts = { kernel: benchKernel };
const asked = process.argv.slice(2);

report('Bare sends a second on this machine', 1000 / median(Array.from({ length: 9 }, bareSend)), '');
for (const [name, bench] of Object.entries(parts))
  if (asked.length === 0 || asked.includes(name)) await bench();

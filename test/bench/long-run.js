import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startRun } from '../../dist/src/index.js';

/** The built-in team's own events: a real run on the large map, with a sequence long enough for a million. */
export async function recordLongRun(out, wanted) {
  const text = readFileSync(join(import.meta.dirname, '../../maps/large.xml'), 'utf8')
    .replace('>30<', '>900<')
    .replace('>220<', '>0<');
  const run = await startRun({
    input: { name: 'long', text },
    team: 'silent',
    robots: 40,
    maxTicks: 1e9,
    out,
  });
  run.events$.subscribe(({ seq }) => seq === wanted && run.stop());
  const { events } = await run.finish();
  if (events < wanted) throw new Error(`the run ended after ${events} events`);
}

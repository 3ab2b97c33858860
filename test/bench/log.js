import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openLog, startRun } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { milliseconds, ratio, report } from './measure.js';

const EVENTS = 1_000_000;

/** The built-in team's own events: a real run on the large map, with a sequence long enough for a million. */
async function record(out) {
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
  run.events$.subscribe(({ seq }) => seq === EVENTS && run.stop());
  const { events } = await run.finish();
  if (events < EVENTS) throw new Error(`the run ended after ${events} events`);
}

export async function benchLog(folder) {
  const path = join(folder, 'million.jsonl');
  await record(path);
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const parse = () => milliseconds(() => lines.map((line) => JSON.parse(line)));
  const open = () => milliseconds(() => openLog(path));
  report(
    'Opening a log of a million events, against JSON.parse',
    await ratio(open, parse, { rounds: 3, warmUp: 0 }),
    'times',
    { atMost: 4 },
  );

  const log = openLog(path);
  const { world, header } = log;
  const fold = () =>
    milliseconds(() => {
      const view = world.initialView(header.setup);
      for (const event of log.events) world.evolve(view, event, header.setup);
    });
  // The slowest of 200 ticks, each at its best of three, so that a pause for garbage is not taken for a far seek.
  const seek = async () => {
    let slowest = 0;
    for (let part = 1; part <= 200; part++) {
      const time = () => milliseconds(() => log.at(Math.floor((log.lastTick * part) / 200)));
      slowest = Math.max(slowest, Math.min(await time(), await time(), await time()));
    }
    return slowest;
  };
  report(
    'A full fold of it, against the slowest seek',
    await ratio(fold, seek, { rounds: 5, warmUp: 1 }),
    'times',
    {
      atLeast: 200,
    },
  );
  report('Peak memory of a process that opens it', apart('open', path).megabytes, 'MB', { atMost: 500 });
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openLog } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { recordLongRun } from './long-run.js';
import { milliseconds, ratio, report } from './measure.js';

const EVENTS = 1_000_000;

export async function benchLog(folder) {
  const path = join(folder, 'million.jsonl');
  await recordLongRun(path, EVENTS);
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

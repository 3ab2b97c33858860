import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runExperiment } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { bareSend, median, milliseconds, ratio, report } from './measure.js';

const examples = join(import.meta.dirname, '../../examples');
const MILLION = 1_000_000;

/** A sweep that lacks its last ten rows. The others are copies of a real one. */
async function nearlyDone(out) {
  await runExperiment({ inputs: 'tiny', seeds: 1, out });
  const [design, rows] = [join(out, 'experiment.json'), join(out, 'rows.jsonl')];
  writeFileSync(design, JSON.stringify({ ...JSON.parse(readFileSync(design, 'utf8')), seeds: MILLION }));
  const row = JSON.parse(readFileSync(rows, 'utf8'));
  let lines = '';
  for (let episode = 2; episode <= MILLION - 10; episode++) {
    lines += `${JSON.stringify({ ...row, episode, seed: episode })}\n`;
    if (episode % 10_000 !== 0) continue;
    appendFileSync(rows, lines);
    lines = '';
  }
  appendFileSync(rows, lines);
}

export async function benchSweeps(folder) {
  const sweep = (options) => () =>
    milliseconds(async () => {
      const { failures } = await runExperiment({
        workers: 1,
        ...options,
        out: join(folder, 'sweep'),
        force: true,
      });
      const [faulty] = failures.listed.filter(({ error }) => error !== '');
      if (faulty) throw new Error(faulty.error);
    });
  const steadySend = () => median(Array.from({ length: 9 }, bareSend));

  for (const [what, driver, seeds, atMost] of [
    ['examples/agent.ts as a file', { agent: join(examples, 'agent.ts') }, 500, 7000],
    ['examples/agent.py', { agentCommand: `python3 "${join(examples, 'agent.py')}"` }, 200, 25_000],
  ]) {
    const whole = await ratio(sweep({ ...driver, seeds }), steadySend, { rounds: 3, warmUp: 0 });
    report(`An episode of ${what}, in a sweep of ${seeds}`, whole / seeds, 'bare sends', { atMost });
  }

  report(
    'A sweep of 3,000 episodes on one worker, against two',
    await ratio(sweep({ seeds: 3000 }), sweep({ seeds: 3000, workers: 2 }), { rounds: 3, warmUp: 0 }),
    'times',
    { atLeast: 1.7 },
  );

  await nearlyDone(join(folder, 'million'));
  const { resumed, megabytes } = apart('resume', join(folder, 'million'), MILLION);
  if (resumed !== MILLION - 10) throw new Error(`${resumed} rows were resumed`);
  report('Peak memory to resume and report a million rows', megabytes, 'MB', { atMost: 500 });
}

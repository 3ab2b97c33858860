import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runExperiment } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { bareSend, median, milliseconds, report } from './measure.js';

const examples = join(import.meta.dirname, '../../examples');
const [FEW, MANY, MILLION] = [500, 4000, 1_000_000];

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
  const sweep = (options) =>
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
  const timesOf = async (workers) => {
    let [halfway, last] = [];
    const onProgress = (done) => {
      last = performance.now();
      if (done >= MANY / 2) halfway ??= last;
    };
    return { whole: await sweep({ seeds: MANY, workers, onProgress }), warm: last - halfway };
  };
  const steadySend = () => median(Array.from({ length: 9 }, bareSend));

  for (const [what, driver, atMost] of [
    ['examples/agent.ts as a file', { agent: join(examples, 'agent.ts') }, 7000],
    ['examples/agent.py', { agentCommand: `python3 "${join(examples, 'agent.py')}"` }, 25_000],
  ]) {
    const [before, whole, after] = [steadySend(), await sweep({ ...driver, seeds: FEW }), steadySend()];
    report(`An episode of ${what}, in a sweep`, whole / FEW / ((before + after) / 2), 'bare sends', {
      atMost,
    });
  }

  const [one, two] = [await timesOf(1), await timesOf(2)];
  report('A sweep of 4,000 episodes on one worker, against two', one.whole / two.whole, 'times', {
    atLeast: 1.7,
  });
  report('Its second half alone, when the threads are warm', one.warm / two.warm, 'times', { atLeast: 1.7 });

  await nearlyDone(join(folder, 'million'));
  const { resumed, megabytes } = apart('resume', join(folder, 'million'), MILLION);
  if (resumed !== MILLION - 10) throw new Error(`${resumed} rows were resumed`);
  report('Peak memory to resume and report a million rows', megabytes, 'MB', { atMost: 500 });
}

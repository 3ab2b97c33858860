import { join } from 'node:path';
import { runExperiment } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { milliseconds, ratio, report } from './measure.js';

export async function benchScale(folder) {
  const crowd = apart('crowd', 1000);
  if (crowd.outcome !== 'completed') throw new Error(`1,000 robots ended as ${crowd.outcome}`);
  report('Peak memory of a run of 1,000 robots on 100 rooms', crowd.megabytes, 'MB', { atMost: 1024 });
  report('The live heap after 10,000 episodes, against after 1,000', apart('heap', 10_000).growth, 'times', {
    atMost: 1.1,
  });

  const sweep = (workers) => () =>
    milliseconds(() => runExperiment({ seeds: 3000, workers, out: join(folder, 'sweep'), force: true }));
  report(
    'A sweep of 3,000 episodes on one worker, against two',
    await ratio(sweep(1), sweep(2), { rounds: 1, warmUp: 0 }),
    'times',
    { atLeast: 1.6 },
  );
}

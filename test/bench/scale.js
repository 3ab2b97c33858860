import { apart } from './apart.js';
import { report } from './measure.js';

export function benchScale() {
  const crowd = apart('crowd', 1000);
  if (crowd.outcome !== 'completed') throw new Error(`1,000 robots ended as ${crowd.outcome}`);
  report('Peak memory of a run of 1,000 robots on 100 rooms', crowd.megabytes, 'MB', { atMost: 1024 });
  report('The live heap after 10,000 episodes, against after 1,000', apart('heap', 10_000).growth, 'times', {
    atMost: 1.1,
  });
}

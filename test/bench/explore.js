import { apart } from './apart.js';
import { bareSend, median, report } from './measure.js';

export function benchExplore() {
  const { complete, states, milliseconds, megabytes } = apart('explore', 6, 2);
  if (!complete) throw new Error('the search of 6 robots and 2 rooms was not complete');
  const send = median(Array.from({ length: 9 }, bareSend));
  report('A search of 6 robots and 2 rooms on the stock door', milliseconds / send, 'bare sends');
  report('  its states', states, '');
  report('  its time on this machine', milliseconds / 1000, 's', { atMost: 60 });
  report('  its peak memory', megabytes, 'MB', { atMost: 4096 });
}

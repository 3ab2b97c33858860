import type { WorldOption } from '../../launch/choose-world.js';
import { open, type LogSource } from '../../time-travel/open-log.js';
import { readAll } from '../../time-travel/recording.js';
import { InterruptMeter, type InterruptReport } from './meter.js';

/** How each kind of interrupt fared in a log of any size, and where the scheduling went badly. */
export function interruptsIn(log: LogSource, options?: WorldOption): InterruptReport {
  const { reader } = open(log, options);
  const meter = new InterruptMeter();
  readAll(reader, (event) => meter.take(event));
  const { kinds, inversions, starved, thrashing, warnings } = meter.close();
  const damage = reader.warning === undefined ? [] : [reader.warning];
  return { kinds, inversions, starved, thrashing, warnings: [...damage, ...warnings] };
}

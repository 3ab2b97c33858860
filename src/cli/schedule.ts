import { orThrow } from '../input/problem.js';
import { formatAct, reduceWithCycle } from '../intentions/reduce.js';
import { readSituations, strayNames } from '../intentions/situations.js';
import { readSource } from '../host/read-source.js';
import { print, printJson, warn } from './terminal.js';

export function schedule(file: string, { json }: { json?: boolean }): void {
  const situations = orThrow(readSituations(readSource(file)));
  const strays = strayNames(situations);
  const reductions = situations.map((situation, index) => {
    const { cycle, ...reduction } = reduceWithCycle(situation);
    const name = situation.name ?? `case ${index + 1}`;
    warn(...(strays[index] ?? []).map((doubt) => `${name}: ${doubt}`));
    if (cycle.length > 0)
      warn(`${name}: the priorities of ${cycle.map(formatAct).join(', ')} form a cycle, so they tie`);
    if (!json)
      print(
        name,
        ...Object.entries(reduction).map(
          ([part, acts]) => `  ${part.padEnd(8)} ${acts.map(formatAct).join(', ') || '-'}`,
        ),
      );
    return reduction;
  });
  if (json) printJson(reductions);
}

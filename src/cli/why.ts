import { why as causes } from '../time-travel/compare.js';
import { print, printJson } from './terminal.js';

export function why(
  log: string,
  seq: number,
  { json, ...options }: { all?: boolean; world?: string; json?: boolean },
): void {
  const chain = causes(log, seq, options);
  if (json) return printJson({ causes: chain });
  const width = String(seq).length + String(chain[0]?.tick).length;
  print(
    ...chain.map(
      ({ seq: at, tick, text }, index) =>
        `${index === 0 ? '       ' : 'because'} ${`#${at} at tick ${tick}`.padEnd(width + 10)}  ${text}`,
    ),
  );
}

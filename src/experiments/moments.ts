import { InputError, quote } from '../input/problem.js';

const RANGE = /@\s*(\d+)\s*\.\.\s*(\d+)\s*(?:\/\s*(\d+)\s*)?(?=,|$)/g;
const TICK = /@\s*(\d+)/g;

/** The levels that `Bot1:recharge@0..1500/100` stands for. Any other text is one level. */
export function sweptLevels(text: string, limit: number): string[] {
  const refuse = (mend: string): InputError => new InputError(`--interrupt ${quote(text)}: ${mend}`);
  const [range, another] = [...text.matchAll(RANGE)];
  if (!range && /@[^@,]*\.\.[^@,]*(,|$)/.test(text))
    throw refuse("write the first tick, the last and the step, as in 'Bot1:recharge@0..1500/100'");
  if (!range) return [text];
  if (another) throw refuse('sweep one moment at a time');
  const [first, last, step] = [range[1], range[2], range[3] ?? 1].map(Number) as [number, number, number];
  if (step < 1 || last < first)
    throw refuse('a sweep goes from an earlier tick to a later, in steps of 1 or more');
  const length = Math.floor((last - first) / step) + 1;
  if (!(length <= limit)) throw refuse(`that is ${length} levels, past the limit of ${limit}`);
  return Array.from({ length }, (_, index) => text.replace(RANGE, `@${first + index * step}`));
}

/** A level's place in a sweep: the tick that varies, and the level's text without it. */
export interface Moment {
  readonly tick: number;
  readonly series: string;
}

/** For each level that differs from others in one tick alone. */
export function momentsOf(levels: readonly string[]): Map<string, Moment> {
  const bySeries = new Map<string, [string, Moment][]>();
  for (const level of new Set(levels)) {
    for (const { 0: found, 1: tick, index } of level.matchAll(TICK)) {
      const series = level.slice(0, index) + level.slice(index + found.length);
      const entry: [string, Moment] = [level, { tick: Number(tick), series }];
      if (!bySeries.get(series)?.push(entry)) bySeries.set(series, [entry]);
    }
  }
  const sweeps = [...bySeries.values()].filter(({ length }) => length > 1);
  return new Map(sweeps.sort((a, b) => a.length - b.length).flat());
}

import { stringify } from 'csv-stringify/sync';
import type { Standing } from './ranking.js';
import type { Estimate } from './statistics.js';
import type { Summary } from './summary.js';

const RECORDS_AT_A_TIME = 1000;

/** Text that a spreadsheet would take for a formula gets a quote in front. A negative number stays a number. */
const string = (text: string): string => (/^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text);

/** A file's text in pieces. */
export function* csv(records: Iterable<object>, columns: readonly string[]): Generator<string> {
  const text = (lines: unknown[][]): string =>
    stringify(lines, { cast: { string }, quoted_match: /[;\t\r]/ });
  let lines: unknown[][] = [[...columns]];
  for (const record of records) {
    if (lines.push(columns.map((name): unknown => Reflect.get(record, name))) < RECORDS_AT_A_TIME) continue;
    yield text(lines);
    lines = [];
  }
  yield text(lines);
}

const short = (value: number | null | undefined): number | undefined =>
  typeof value === 'number' ? Math.round(value * 1000) / 1000 : undefined;

const cells = (estimates: Readonly<Record<string, Estimate | null>>): object =>
  Object.fromEntries(
    Object.entries(estimates).flatMap(([name, estimate]) => [
      [name, short(estimate?.mean)],
      [`${name}Low`, short(estimate?.low)],
      [`${name}High`, short(estimate?.high)],
    ]),
  );

const whole = (records: readonly object[]): Iterable<string> => csv(records, Object.keys(records[0] ?? {}));

export const summaryCsv = ({ conditions }: Summary): Iterable<string> =>
  whole(
    conditions.map(({ labels, runs, errors, completed, ticks, difference, metrics }) => ({
      ...labels,
      runs,
      errors,
      ...cells({ completed, ticks, difference, ...metrics }),
    })),
  );

export const rankingCsv = (ranking: readonly Standing[]): Iterable<string> =>
  whole(
    ranking.map(({ rank, team, runs, errors, completed, ticks, pace, faults }) => ({
      rank,
      team,
      runs,
      errors,
      ...cells({ completed, ticks, pace }),
      commonestFault: faults[0]?.fault,
    })),
  );

import { stringify } from 'csv-stringify/sync';
import type { Table } from '../../kernel/world.js';
import { factorsOf, type Design, type Factor, type Labels } from '../design.js';
import { DOUBTS, type Row } from '../episode.js';
import { meanOf, shareOf, type Estimate } from './statistics.js';

const leadingOf = (design: Design): string[] => [
  'episode',
  ...factorsOf(design),
  'seed',
  'outcome',
  'ticks',
  'hash',
];
/** The first of these that varies is the one whose levels are compared. */
const COMPARED: readonly Factor[] = [
  'team',
  'policy',
  'priorities',
  'rules',
  'interrupt',
  'latency',
  'battery',
  'robots',
  'map',
];
/** What a comparison of doors is about, where the world measures it. */
const WAITS = ['meanDoorWait', 'maxDoorWait'];
/** And one of schedules. */
const DELAYS = ['maxInterruptDelay', 'inversions'];
const SCHEDULING: readonly Factor[] = ['policy', 'priorities', 'interrupt'];
const DOUBTS_TOLD = 5;

export interface ConditionSummary {
  readonly labels: Readonly<Labels>;
  readonly runs: number;
  readonly errors: number;
  /** The share of runs completed, in per cent. */
  readonly completed: Estimate;
  /** Over the completed runs only. */
  readonly ticks: Estimate | null;
  /** Ticks minus the baseline's, seed by seed, over the seeds that both completed. */
  readonly difference: Estimate | null;
  /** Over all runs. */
  readonly metrics: Readonly<Record<string, Estimate | null>>;
}

export interface Summary {
  /** The factors with more than one level, the compared one first. */
  readonly varied: readonly Factor[];
  /** The level of the compared factor that the others are held against. */
  readonly baseline: string | number | null;
  readonly conditions: readonly ConditionSummary[];
}

function metricsIn(design: Design, rows: readonly Row[]): string[] {
  const leading = leadingOf(design);
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  return [...names].filter((name) => !leading.includes(name) && name !== 'error' && name !== DOUBTS);
}

const rowsOf = ({ seeds }: Design, rows: readonly Row[], condition: number): Row[] =>
  rows.slice(condition * seeds, (condition + 1) * seeds);
const ticksOf = (row: Row | undefined): number => (row?.outcome === 'completed' ? Number(row.ticks) : NaN);
const numbers = (values: readonly unknown[]): number[] =>
  values.filter((value): value is number => Number.isFinite(value));

/** One condition's ticks minus another's, over the seeds that both completed. */
export function pairedDifference(
  design: Design,
  rows: readonly Row[],
  condition: number,
  base: number,
): Estimate | null {
  const baseRows = rowsOf(design, rows, base);
  return meanOf(
    numbers(rowsOf(design, rows, condition).map((row, at) => ticksOf(row) - ticksOf(baseRows[at]))),
  );
}

/** What the agents warned of, each with the number of its episodes. */
export function doubtsIn(rows: readonly Row[]): string[] {
  const counts = new Map<string, number>();
  for (const { [DOUBTS]: doubts } of rows)
    for (const doubt of doubts === undefined ? [] : String(doubts).split('\n'))
      counts.set(doubt, (counts.get(doubt) ?? 0) + 1);
  const told = [...counts].map(([doubt, count]) => `in ${count} of ${rows.length} episodes, ${doubt}`);
  const more = told.length - DOUBTS_TOLD;
  return more > 0
    ? [...told.slice(0, DOUBTS_TOLD), `and ${more} more such warnings; rows.jsonl has each`]
    : told;
}

/** `rows` are all the episodes, in order. */
export function summarise(design: Design, rows: readonly Row[]): Summary {
  const { conditions } = design;
  const varied = COMPARED.filter(
    (factor) => new Set(conditions.map(({ labels }) => labels[factor])).size > 1,
  );
  const [compared, ...others] = varied;
  const names = metricsIn(design, rows);
  return {
    varied,
    baseline: (compared && conditions[0]?.labels[compared]) ?? null,
    conditions: conditions.map(({ labels }, index) => {
      const own = rowsOf(design, rows, index);
      const base = conditions.findIndex((other) =>
        others.every((factor) => other.labels[factor] === labels[factor]),
      );
      const ticks = numbers(own.map(ticksOf));
      return {
        labels,
        runs: own.length,
        errors: own.filter(({ error }) => error).length,
        completed: shareOf(ticks.length, own.length),
        ticks: meanOf(ticks),
        difference: base === index ? null : pairedDifference(design, rows, index, base),
        metrics: Object.fromEntries(
          names.map((name) => [name, meanOf(numbers(own.map((row) => row[name])))]),
        ),
      };
    }),
  };
}

/** Text that a spreadsheet would take for a formula gets a quote in front. A negative number stays a number. */
function csv(records: readonly object[], columns: string[]): string {
  const string = (text: string): string => (/^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text);
  return stringify([...records], { header: true, columns, cast: { string }, quoted_match: /[;\t\r]/ });
}

export const episodesCsv = (design: Design, rows: readonly Row[]): string =>
  csv(rows, [...leadingOf(design), ...metricsIn(design, rows), 'error']);

export function summaryCsv({ conditions }: Summary): string {
  const short = (value: number | null | undefined): number | undefined =>
    typeof value === 'number' ? Math.round(value * 1000) / 1000 : undefined;
  const cells = (name: string, estimate: Estimate | null): object => ({
    [name]: short(estimate?.mean),
    [`${name}Low`]: short(estimate?.low),
    [`${name}High`]: short(estimate?.high),
  });
  const records = conditions.map(({ labels, runs, errors, completed, ticks, difference, metrics }) =>
    Object.entries({ completed, ticks, difference, ...metrics }).reduce(
      (record, [name, estimate]) => ({ ...record, ...cells(name, estimate) }),
      { ...labels, runs, errors },
    ),
  );
  return csv(records, Object.keys(records[0] ?? {}));
}

export function formatEstimate(estimate: Estimate | null | undefined): string {
  if (!estimate) return '-';
  const { mean, high } = estimate;
  const digits = Math.max(Math.abs(mean), (high ?? mean) - mean) < 20 ? 1 : 0;
  return high === null ? mean.toFixed(digits) : `${mean.toFixed(digits)} ± ${(high - mean).toFixed(digits)}`;
}

export const inWords = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function summaryTable({ varied, baseline, conditions }: Summary): Table {
  const factors = varied.length > 0 ? varied : (['map', 'team'] as const);
  const waits = [
    ...(varied.includes('rules') ? WAITS : []),
    ...(varied.some((factor) => SCHEDULING.includes(factor)) ? DELAYS : []),
  ].filter((name) => conditions[0]?.metrics[name] !== undefined);
  return [
    [
      ...factors,
      'completed',
      'ticks',
      ...(baseline === null ? [] : [`against ${varied[0]} ${baseline}`]),
      ...waits.map(inWords),
    ],
    ...conditions.map(({ labels, runs, ticks, difference, metrics }) => [
      ...factors.map((factor) => labels[factor] ?? ''),
      `${ticks?.n ?? 0} of ${runs}`,
      formatEstimate(ticks),
      ...(baseline === null ? [] : [formatEstimate(difference)]),
      ...waits.map((name) => formatEstimate(metrics[name])),
    ]),
  ];
}

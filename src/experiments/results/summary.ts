import type { Table } from '../../kernel/world.js';
import type { Factor, Labels } from '../design.js';
import { rankingOf, type Standing } from './ranking.js';
import { formatEstimate, meanOf, shareOf, type Estimate } from './statistics.js';
import type { Tally } from './tally.js';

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
  readonly ranking: readonly Standing[];
}

export function summarise(tally: Tally): Summary {
  const { conditions, seeds } = tally.design;
  const varied = COMPARED.filter(
    (factor) => new Set(conditions.map(({ labels }) => labels[factor])).size > 1,
  );
  const [compared, ...others] = varied;
  return {
    varied,
    baseline: (compared && conditions[0]?.labels[compared]) ?? null,
    conditions: conditions.map(({ labels }, index) => {
      const base = conditions.findIndex((other) =>
        others.every((factor) => other.labels[factor] === labels[factor]),
      );
      const [own, ticks] = [tally.conditions[index], meanOf(tally.ticksOf(index))];
      return {
        labels,
        runs: seeds,
        errors: own?.errors ?? 0,
        completed: shareOf(ticks?.n ?? 0, seeds),
        ticks,
        difference: base === index ? null : tally.pairedDifference(index, base),
        metrics: Object.fromEntries(
          tally.metrics.map((name, place) => [name, own?.metrics[place]?.estimate ?? null]),
        ),
      };
    }),
    ranking: rankingOf(tally),
  };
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

import type { Piece } from '../code.js';
import type { Row } from '../episode.js';
import { EXTRAS, RESULTS, type Store } from '../store.js';
import { costPlot } from './cost.js';
import { csv, rankingCsv, summaryCsv } from './csv.js';
import { failureOf, fairShare, type Failure } from './failures.js';
import { reportHtml, ticksPlot } from './report.js';
import { summarise, type Summary } from './summary.js';
import { leadingOf, Tally } from './tally.js';

const FAILURES_LISTED = 1000;
const FAILURE_COLUMNS: readonly (keyof Failure)[] = [
  'episode',
  'map',
  'team',
  'seed',
  'outcome',
  'error',
  'command',
];

export interface Results {
  readonly summary: Summary;
  readonly files: Readonly<
    Record<keyof typeof RESULTS, string> & Partial<Record<keyof typeof EXTRAS, string>>
  >;
  /** failures.csv has those that are not listed. */
  readonly failures: { readonly count: number; readonly listed: readonly Failure[] };
}

/** Writes the tables, the plots and the report of a finished sweep. `needs` has each condition's code. */
export function writeResults(
  store: Store,
  needs: readonly (readonly Piece[])[],
  onWarning?: (warning: string) => void,
): Results {
  const { design, folder } = store;
  const tally = new Tally(design, store.fields);
  let hasFailures = false;
  function* tallied(): Generator<Row> {
    for (const row of store.inOrder()) {
      tally.take(row);
      hasFailures ||= row.outcome !== 'completed' || Boolean(row.error);
      yield row;
    }
  }
  const episodes = store.write(
    RESULTS.episodes,
    csv(tallied(), [...leadingOf(design), ...tally.metrics, 'error']),
  );

  let [count, listed] = [0, [] as Failure[]];
  function* failed(): Generator<Failure> {
    for (const row of store.inOrder()) {
      const failure = failureOf(row, folder, needs[Math.floor((row.episode - 1) / design.seeds)] ?? []);
      if (!failure) continue;
      listed.push(failure);
      if (++count % FAILURES_LISTED === 0) listed = fairShare(listed, FAILURES_LISTED);
      yield failure;
    }
  }
  const failuresFile = hasFailures && store.write(EXTRAS.failures, csv(failed(), FAILURE_COLUMNS));
  const failures = { count, listed: fairShare(listed, FAILURES_LISTED) };

  for (const warning of tally.warnings) onWarning?.(warning);
  if (new Set(design.conditions.map(({ labels }) => labels.policy)).size > 1 && !tally.hasInterrupts)
    onWarning?.(
      'no episode had an interrupt or stopped an act, so this says little of the policies; they rule only agents that use the scheduler',
    );
  const summary = summarise(tally);
  const cost = costPlot(tally, summary);
  const files = {
    episodes,
    summary: store.write(RESULTS.summary, summaryCsv(summary)),
    report: store.write(RESULTS.report, reportHtml(design, summary, failures, cost)),
    plot: store.write(RESULTS.plot, ticksPlot(summary)),
    ...(cost !== undefined && { cost: store.write(EXTRAS.cost, cost) }),
    ...(summary.ranking.length > 0 && { ranking: store.write(EXTRAS.ranking, rankingCsv(summary.ranking)) }),
    ...(failuresFile !== false && { failures: failuresFile }),
  };
  return { summary, files, failures };
}

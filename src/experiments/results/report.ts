import { escapeMarkup } from '../../input/escape.js';
import type { Table } from '../../kernel/world.js';
import { factorsOf, type Design } from '../design.js';
import { describeFailure, type Failure } from './failures.js';
import { plotOf } from './plot.js';
import { RANKING_NOTE, rankingTable } from './ranking.js';
import { formatEstimate } from './statistics.js';
import { inWords, summaryTable, type Summary } from './summary.js';

const STYLE = `body{font:15px/1.5 system-ui,sans-serif;color:#0f172a;max-width:1180px;margin:32px auto;padding:0 20px}
h1{font-size:24px;margin-bottom:4px}h2{font-size:18px;margin-top:32px}p{color:#475569;max-width:80ch}
.plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,480px),1fr));gap:24px}svg{max-width:100%;height:auto}
.table{overflow-x:auto}table{border-collapse:collapse;font-size:13px;font-variant-numeric:tabular-nums;white-space:nowrap}
th{white-space:normal;vertical-align:bottom}th,td{padding:4px 14px 4px 0;text-align:left;border-bottom:1px solid #e2e8f0}.problem{color:#b91c1c}
.failed{list-style:none;padding:0;font-size:13px}.failed li{padding:6px 0;border-bottom:1px solid #e2e8f0;overflow-wrap:anywhere}code{display:block;user-select:all}`;

function tableHtml(table: Table): string {
  const rows = table.map(
    (row, index) =>
      `<tr>${row.map((cell) => `<t${index === 0 ? 'h' : 'd'}>${escapeMarkup(String(cell))}`).join('')}`,
  );
  return `<div class="table"><table>${rows.join('\n')}</table></div>`;
}

interface Failures {
  readonly count: number;
  readonly listed: readonly Failure[];
}

function failuresHtml({ count, listed }: Failures): string {
  if (count === 0) return '';
  const items = listed.map(
    (failure) => `<li>${escapeMarkup(describeFailure(failure))}<code>${escapeMarkup(failure.command)}</code>`,
  );
  const rest = count > listed.length ? ` These are ${listed.length} of ${count}; failures.csv has all.` : '';
  return `<h2 id="failed">Failed runs</h2>
<p>Each command, run where the sweep was, records that run and says how to debug it.${rest}</p>
<ul class="failed">${items.join('\n')}</ul>`;
}

export const ticksPlot = (summary: Summary): string =>
  plotOf(summary, 'Ticks to complete', ({ ticks }) => ticks);

/** One page with no script, and nothing to fetch. */
export function reportHtml(design: Design, summary: Summary, failures: Failures, costPlot?: string): string {
  const { world, seeds, firstSeed } = design;
  const { varied, baseline, conditions, ranking } = summary;
  const metrics = Object.keys(conditions[0]?.metrics ?? {});
  const telling = metrics.filter((name) => conditions.some((condition) => condition.metrics[name]?.mean));
  const fixed = factorsOf(design)
    .filter(
      (factor) => factor !== 'moment' && !varied.includes(factor) && conditions[0]?.labels[factor] !== '',
    )
    .map((factor) => `${factor} ${conditions[0]?.labels[factor]}`);
  const errors = conditions.reduce((sum, condition) => sum + condition.errors, 0);
  const title = `${world}: ${varied.length > 0 ? varied.join(' by ') : 'one condition'}`;
  const plots = [
    ...(costPlot === undefined ? [] : [costPlot]),
    ticksPlot(summary),
    ...(baseline === null
      ? []
      : [
          plotOf(
            summary,
            `Ticks against ${varied[0]} ${baseline}, on the same seeds`,
            ({ difference }) => difference,
          ),
        ]),
    plotOf(summary, 'Runs completed, per cent', ({ completed }) => completed),
    ...telling.map((name) =>
      plotOf(
        summary,
        inWords(name).replace(/^./, (first) => first.toUpperCase()),
        (condition) => condition.metrics[name],
      ),
    ),
  ];
  const means = [
    [...varied, ...metrics.map(inWords)],
    ...conditions.map((each) => [
      ...varied.map((factor) => each.labels[factor] ?? ''),
      ...metrics.map((name) => formatEstimate(each.metrics[name])),
    ]),
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
<h1>${escapeMarkup(title)}</h1>
<p>${conditions.length * seeds} episodes: each condition on seeds ${firstSeed} to ${firstSeed + seeds - 1}. Throughout: ${escapeMarkup(fixed.join(', '))}.
Bars and ± are 95% confidence intervals. Ticks are over completed runs; differences are paired by seed, over the seeds that both conditions completed.</p>
${errors > 0 ? `<p class="problem">${errors} ${errors === 1 ? 'episode' : 'episodes'} had an error; see the <a href="#failed">failed runs</a>.</p>` : ''}
${ranking.length > 0 ? `<h2>Ranking</h2>\n<p>${RANKING_NOTE}</p>\n${tableHtml(rankingTable(ranking, 80))}\n<h2>Conditions</h2>` : ''}
${tableHtml(summaryTable(summary))}
<h2>Plots</h2>
<div class="plots">${plots.join('\n')}</div>
<h2>Means over all runs</h2>
${tableHtml(means)}
${failuresHtml(failures)}
</html>
`;
}

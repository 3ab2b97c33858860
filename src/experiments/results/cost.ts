import { isNone } from '../../intentions/study.js';
import { momentsOf } from '../moments.js';
import { pointsPlot } from './plot.js';
import type { Summary } from './summary.js';
import type { Tally } from './tally.js';

/**
 * What an interrupt costs at each moment, as SVG: the ticks beyond those of the level `none`, seed by seed, or
 * without that level all the ticks. Undefined where no moment is swept.
 */
export function costPlot(tally: Tally, { varied, conditions }: Summary): string | undefined {
  const levels = conditions.map(({ labels }) => String(labels.interrupt ?? ''));
  const moments = momentsOf(levels);
  if (moments.size === 0) return undefined;
  const others = varied.filter((factor) => factor !== 'interrupt');
  const settings = conditions.map(({ labels }) => others.map((factor) => labels[factor]).join(', '));
  const undisturbed = new Map(
    settings.flatMap((setting, at) => (isNone(levels[at] ?? '') ? [[setting, at]] : [])),
  );
  const hasOneSeries = new Set([...moments.values()].map(({ series }) => series)).size === 1;
  const points = conditions.flatMap(({ ticks }, index) => {
    const [moment, setting = ''] = [moments.get(levels[index] ?? ''), settings[index]];
    if (!moment) return [];
    const base = undisturbed.get(setting);
    return {
      series: [hasOneSeries && setting ? '' : moment.series, setting].filter(Boolean).join(', '),
      x: moment.tick,
      estimate: base === undefined ? ticks : tally.pairedDifference(index, base),
    };
  });
  const title =
    undisturbed.size > 0 ? 'Ticks that the interrupt costs, on the same seeds' : 'Ticks to complete';
  return pointsPlot(points, title, 'tick of the interrupt', 'linear');
}

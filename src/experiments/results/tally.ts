import { clip } from '../../input/problem.js';
import { factorsOf, type Design } from '../design.js';
import { DOUBTS, type Row } from '../episode.js';
import { Mean, type Estimate } from './statistics.js';

const DOUBTS_TOLD = 5;
/** Texts that name a tick or a block could be as many as the rows. */
const TEXTS_COUNTED = 1000;
const WHO_AND_WHEN = /^.{1,80}? at tick \d+: |; \S+ at tick \d+: [^]*$/g;

export const leadingOf = (design: Design): string[] => [
  'episode',
  ...factorsOf(design),
  'seed',
  'outcome',
  'ticks',
  'hash',
];

function countIn(counts: Map<string, number>, text: string): void {
  if (counts.has(text) || counts.size < TEXTS_COUNTED) counts.set(text, (counts.get(text) ?? 0) + 1);
}

interface ConditionTally {
  errors: number;
  /** How often each was a row's first. */
  readonly faults: Map<string, number>;
  readonly metrics: readonly Mean[];
}

/** All that the summary needs of the rows, which pass through once and are not kept. */
export class Tally {
  readonly metrics: readonly string[];
  readonly conditions: readonly ConditionTally[];
  hasInterrupts = false;
  /** By episode; NaN where it was not completed. */
  private readonly ticks: Float64Array;
  private readonly doubts = new Map<string, number>();

  constructor(
    readonly design: Design,
    fields: readonly string[],
  ) {
    const others = [...leadingOf(design), 'error', DOUBTS];
    this.metrics = fields.filter((name) => !others.includes(name));
    this.conditions = design.conditions.map(() => ({
      errors: 0,
      faults: new Map(),
      metrics: this.metrics.map(() => new Mean()),
    }));
    this.ticks = new Float64Array(design.conditions.length * design.seeds);
  }

  take(row: Row): void {
    const { episode, outcome, ticks, error, interrupts, preemptions, [DOUBTS]: doubts } = row;
    const condition = this.conditions[Math.floor((episode - 1) / this.design.seeds)] as ConditionTally;
    this.ticks[episode - 1] = outcome === 'completed' ? Number(ticks) : NaN;
    this.metrics.forEach((name, index) => condition.metrics[index]?.take(row[name]));
    this.hasInterrupts ||= Boolean(interrupts || preemptions);
    for (const doubt of doubts === undefined ? [] : String(doubts).split('\n')) countIn(this.doubts, doubt);
    if (!error) return;
    condition.errors++;
    countIn(condition.faults, clip(String(error).replace(WHO_AND_WHEN, ''), 200));
  }

  /** Seed by seed. */
  ticksOf(condition: number): Float64Array {
    const { seeds } = this.design;
    return this.ticks.subarray(condition * seeds, (condition + 1) * seeds);
  }

  /** One condition's ticks minus another's, over the seeds that both completed. */
  pairedDifference(condition: number, base: number): Estimate | null {
    const [mean, baseTicks] = [new Mean(), this.ticksOf(base)];
    this.ticksOf(condition).forEach((ticks, seed) => mean.take(ticks - (baseTicks[seed] ?? NaN)));
    return mean.estimate;
  }

  /** What the agents warned of, each with the number of its episodes. */
  get warnings(): string[] {
    const told = [...this.doubts].map(
      ([doubt, count]) => `in ${count} of ${this.ticks.length} episodes, ${doubt}`,
    );
    return told.length > DOUBTS_TOLD
      ? [...told.slice(0, DOUBTS_TOLD), 'and more such warnings; rows.jsonl has each']
      : told;
  }
}

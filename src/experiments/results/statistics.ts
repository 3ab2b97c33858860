/** A value with its 95% confidence interval, which one observation does not give. */
export interface Estimate {
  readonly mean: number;
  readonly low: number | null;
  readonly high: number | null;
  readonly n: number;
}

const Z = 1.959964;
const SMALL_SAMPLE_T = [12.7062, 4.3027, 3.1824, 2.7764];

/** The 97.5% point of Student's t: exact for up to four degrees of freedom, then by the Cornish-Fisher series. */
export function studentT(degrees: number): number {
  const terms = [
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
  ];
  return (
    SMALL_SAMPLE_T[degrees - 1] ?? terms.reduce((sum, term, index) => sum + term / degrees ** (index + 1), Z)
  );
}

/** A running mean and variance, by Welford's method. It passes over whatever is no finite number. */
export class Mean {
  private n = 0;
  private sum = 0;
  private squares = 0;

  get mean(): number {
    return this.sum / this.n;
  }

  get estimate(): Estimate | null {
    const { n, mean } = this;
    if (n < 2) return n === 0 ? null : { mean, low: null, high: null, n };
    const margin = studentT(n - 1) * Math.sqrt(Math.max(0, this.squares) / (n - 1) / n);
    return { mean, low: mean - margin, high: mean + margin, n };
  }

  take(value: unknown): void {
    if (typeof value !== 'number' || !Number.isFinite(value)) return;
    const before = this.n === 0 ? value : this.mean;
    this.n++;
    this.sum += value;
    this.squares += (value - before) * (value - this.mean);
  }
}

export function meanOf(values: Iterable<number>): Estimate | null {
  const mean = new Mean();
  for (const value of values) mean.take(value);
  return mean.estimate;
}

/** A share in per cent with Wilson's interval, which stays sound at none and at all. */
export function shareOf(count: number, n: number): Estimate {
  const [share, spread] = [count / n, (Z * Z) / n];
  const [centre, margin] = [share + spread / 2, Z * Math.sqrt((share * (1 - share) + spread / 4) / n)];
  const percent = (value: number): number => Math.min(100, Math.max(0, (100 * value) / (1 + spread)));
  return { mean: 100 * share, low: percent(centre - margin), high: percent(centre + margin), n };
}

export function formatEstimate(estimate: Estimate | null | undefined): string {
  if (!estimate) return '-';
  const { mean, high } = estimate;
  const digits = Math.max(Math.abs(mean), (high ?? mean) - mean) < 20 ? 1 : 0;
  return high === null ? mean.toFixed(digits) : `${mean.toFixed(digits)} ± ${(high - mean).toFixed(digits)}`;
}

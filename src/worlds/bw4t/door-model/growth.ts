import { textOf } from './fingerprint.js';
import { Boundless, MAX_COUNT } from './limits.js';

/** The values that each number in a statechart's context has had, to name one that has no bound. */
export class Counters {
  private readonly values = new Map<string, Set<number>>();

  watch(address: string, value: unknown, path = 'context', depth = 3): void {
    if (typeof value === 'object' && value !== null && depth > 0)
      for (const [key, field] of Object.entries(value))
        this.watch(address, field, `${path}.${key}`, depth - 1);
    if (typeof value !== 'number') return;
    const values = this.values.get(path) ?? new Set();
    this.values.set(path, values.add(value));
    if (values.size > MAX_COUNT)
      throw new Boundless(
        `${address} has more than ${MAX_COUNT.toLocaleString('en')} values of ${path}; give that number a bound, or leave it out`,
      );
  }
}

/** Names the field that varies most among the contexts of all states. */
export function tooManyStates(address: string, all: readonly unknown[]): Boundless {
  const contexts = all.map((context) => Object(context) as Record<string, unknown>);
  const [[field, count] = ['', 0]] = Object.keys(contexts.at(-1) ?? {})
    .map((name) => [name, new Set(contexts.map((context) => textOf(context[name]))).size] as const)
    .sort((a, b) => b[1] - a[1]);
  const most = count > 100 ? `, with ${count.toLocaleString('en')} values of context.${field}` : '';
  return new Boundless(
    `${address} has reached ${contexts.length.toLocaleString('en')} states of its own${most}`,
  );
}

import { clip, MAX_DEPTH } from '../input/problem.js';

export type Json = string | number | boolean | null | readonly Json[] | { readonly [field: string]: Json };

/** Of one value, this many parts are kept, and this many characters of all its texts. */
const MAX_PARTS = 10_000;
const MAX_TEXT = 1_000_000;
const CUT = '…';

/** Any value as it is now, as JSON: a set becomes a list, a map an object. JSON within the limits stays as it is. */
export function snapshot(whole: unknown): Json {
  let left = MAX_PARTS;
  let room = MAX_TEXT;
  const within: object[] = [];

  function textOf(text: string): string {
    const kept = clip(text, Math.max(0, room));
    room -= text.length;
    return kept;
  }

  function* fitting<Item>(items: Iterable<Item>, cut: Item): Generator<Item, void, void> {
    for (const item of items) {
      if (left <= 0) return yield cut;
      yield item;
    }
  }

  function partsOf(value: object): Json {
    if (value instanceof RegExp || value instanceof Error) return textOf(String(value));
    if ('toJSON' in value && typeof value.toJSON === 'function')
      return copy((value.toJSON as () => unknown)());
    if (Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value))
      return Array.from(fitting(value as Iterable<unknown>, CUT), copy);
    const fields: Iterable<[unknown, unknown]> = value instanceof Map ? value : Object.entries(value);
    const kept: [string, Json][] = [];
    for (const [key, part] of fitting(fields, [CUT, CUT])) {
      if (part === undefined || typeof part === 'function') continue;
      kept.push([typeof key === 'string' ? textOf(key) : JSON.stringify(copy(key)), copy(part)]);
    }
    return Object.fromEntries(kept);
  }

  function copy(value: unknown): Json {
    left--;
    if (typeof value === 'string') return textOf(value);
    if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : String(value);
    if (typeof value === 'boolean') return value;
    if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
    if (typeof value !== 'object' || value === null) return null;
    if (within.includes(value)) return '(circular)';
    if (within.length >= MAX_DEPTH) return CUT;
    within.push(value);
    try {
      return partsOf(value);
    } catch {
      // A getter of the agent's threw. Looking at a value must not fail the agent.
      return '(unreadable)';
    } finally {
      within.pop();
    }
  }

  return copy(whole);
}

export type Fields = Readonly<Record<string, Json>>;

/** An object's own fields, each with limits of its own, so that a large map does not crowd the rest out. */
export function snapshotFields(owner: unknown): Fields | undefined {
  if (typeof owner !== 'object' || owner === null) return undefined;
  const fields = Object.entries(owner).filter(([, value]) => typeof value !== 'function');
  return Object.fromEntries(fields.map(([name, value]) => [name, snapshot(value)]));
}

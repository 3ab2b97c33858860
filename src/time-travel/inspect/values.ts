import { snapshot } from '../../kernel/snapshot.js';

/** The keys that lead from the root of a state to one of its values. */
export type Path = readonly string[];

export interface Change {
  readonly path: Path;
  readonly before: unknown;
  readonly now: unknown;
}

const MAX_DEPTH = 32;
const PLAIN_KEY = /^[\p{L}\p{N}_$][\p{L}\p{N}_$:-]*$/u;

export const hasParts = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Things in a list go by their names or ids, so that a path stays with its thing when others leave. */
function keyed(items: readonly unknown[]): Map<string, unknown> {
  for (const field of ['name', 'id']) {
    const parts = new Map<string, unknown>();
    for (const item of items) {
      const key = hasParts(item) ? (item as Record<string, unknown>)[field] : undefined;
      if (typeof key !== 'string' && typeof key !== 'number') break;
      parts.set(String(key), item);
    }
    if (parts.size === items.length) return parts;
  }
  return new Map(items.map((item, place) => [String(place), item]));
}

export function partsOf(value: unknown): Map<string, unknown> {
  if (Array.isArray(value) || value instanceof Set) return keyed([...(value as Iterable<unknown>)]);
  if (value instanceof Map)
    return new Map([...value].map(([key, part]) => [typeof key === 'string' ? key : textOf(key), part]));
  return new Map(hasParts(value) ? Object.entries(value).filter(([, part]) => part !== undefined) : []);
}

/** Undefined where there is no such part. Whatever has parts has a `length`. */
export function partOf(value: unknown, key: string): unknown {
  if (!hasParts(value)) return undefined;
  // This leaves the other fields unread, since they may be costly.
  if (!(Symbol.iterator in value) && Object.hasOwn(value, key))
    return (value as Record<string, unknown>)[key];
  const parts = partsOf(value);
  return key === 'length' && !parts.has(key) ? parts.size : parts.get(key);
}

const asJson = (_: string, value: unknown): unknown =>
  value instanceof Map ? Object.fromEntries(partsOf(value)) : value instanceof Set ? [...value] : value;

/** The same text for the same value. */
export function textOf(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'number') return String(value);
  try {
    return JSON.stringify(value, asJson);
  } catch {
    // It is circular, or holds a bigint.
    return JSON.stringify(snapshot(value));
  }
}

function formatKey(key: string, place: number): string {
  const isPlain = PLAIN_KEY.test(key) && (place > 0 || !/^(\d|(true|false|null|not)$)/i.test(key));
  return isPlain ? (place > 0 ? '.' : '') + key : `[${JSON.stringify(key)}]`;
}

/** As a condition would name it. */
export const formatPath = (path: Path): string => path.map(formatKey).join('');

const isList = (value: unknown): boolean => Array.isArray(value) && !value.some(hasParts);

/** Where two states differ. A list of plain values counts as one value. */
export function* changesBetween(before: unknown, now: unknown, path: Path = []): Generator<Change> {
  if (Object.is(before, now)) return;
  if (!hasParts(before) || !hasParts(now) || (isList(before) && isList(now)) || path.length >= MAX_DEPTH) {
    if (textOf(before) !== textOf(now)) yield { path, before, now };
    return;
  }
  const [earlier, later] = [partsOf(before), partsOf(now)];
  for (const key of new Set([...later.keys(), ...earlier.keys()]))
    yield* changesBetween(earlier.get(key), later.get(key), [...path, key]);
}

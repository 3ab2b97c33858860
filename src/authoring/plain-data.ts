import { MAX_DEPTH } from '../input/problem.js';

export const isRecord = (value: unknown): value is Record<string, unknown> => {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
};

/** What a value is, for a message: "a Set", "NaN", "a list". */
export function kindOfValue(value: unknown): string {
  if (value === undefined || value === null || typeof value === 'number') return String(value);
  if (Array.isArray(value)) return 'a list';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return isRecord(value) ? 'an object' : `a ${value.constructor.name}`;
}

/** A copy as a log would give it back. What JSON would lose or change is handed to `refuse`, with its path. */
export function asData<T>(value: T, path: string, refuse: (message: string) => Error, depth = 0): T {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return (value + 0) as T;
  if (depth > MAX_DEPTH) throw refuse(`${path.slice(0, 60)}… holds itself, or is nested past ${MAX_DEPTH}`);
  if (Array.isArray(value))
    return Array.from(value, (item: unknown, index) =>
      asData(item, `${path}[${index}]`, refuse, depth + 1),
    ) as T;
  if (!isRecord(value))
    throw refuse(
      `${path} is ${kindOfValue(value)}, which a log cannot hold; use lists, objects, text, finite numbers, true, false and null`,
    );
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) =>
      item === undefined ? [] : [[name, asData(item, `${path}.${name}`, refuse, depth + 1)]],
    ),
  ) as T;
}

/** Whether a live value equals its copy by `asData`. */
export function isSameData(live: unknown, copy: unknown): boolean {
  if (live === copy) return true;
  if (Array.isArray(live))
    return (
      Array.isArray(copy) &&
      live.length === copy.length &&
      copy.every((item, index) => isSameData(live[index], item))
    );
  if (!isRecord(live) || !isRecord(copy)) return false;
  const names = Object.keys(live).filter((name) => live[name] !== undefined);
  const copied = Object.keys(copy);
  return (
    names.length === copied.length &&
    names.every((name, index) => name === copied[index] && isSameData(live[name], copy[name]))
  );
}

/** The view shares its data with the log and with other moments, so a `sort()` in place must not pass. */
export function deepFrozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(deepFrozen);
  return value;
}

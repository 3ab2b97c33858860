import type { Term } from '../kernel/term.js';
import type { Test } from './acts.js';
import type { Grounds } from './intention.js';
import type { Mind } from './mind.js';

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The fields that a test reads, and the names that it looks up in them or passes to a method. */
function readBy<B extends Mind>(test: Test<B>, beliefs: B): { fields: Set<string>; keys: Set<string> } {
  const [fields, keys] = [new Set<string>(), new Set<string>()];
  const noting = (method: object, self?: object): unknown =>
    new Proxy(method as (...args: unknown[]) => unknown, {
      apply(target, receiver, args: unknown[]) {
        for (const each of args) if (typeof each === 'string') keys.add(each);
        return Reflect.apply(target, self ?? receiver, args);
      },
    });
  const watched = (value: object): object =>
    new Proxy(value, {
      get(target, key) {
        const member: unknown = Reflect.get(target, key);
        if (typeof member === 'function') return noting(member, target);
        if (typeof key === 'string') keys.add(key);
        return member;
      },
    });
  test(
    new Proxy(beliefs, {
      set: () => true,
      get(target, key, receiver) {
        const value: unknown = Reflect.get(target, key, receiver);
        if (typeof value === 'function') return noting(value);
        if (typeof key !== 'string' || !Object.hasOwn(target, key)) return value;
        fields.add(key);
        // A mind that says where its beliefs come from needs no look inside them.
        return isObject(value) && !beliefs.perceptsBehind ? watched(value) : value;
      },
    }),
  );
  return { fields, keys };
}

const withField = <B extends Mind>(beliefs: B, field: string, value: unknown): B =>
  new Proxy(beliefs, {
    set: () => true,
    get: (target, key, receiver): unknown => (key === field ? value : Reflect.get(target, key, receiver)),
  });

/**
 * Which percepts may have made a test come to hold in this turn. It asks again with one field at a time as it was
 * `before`. Where no field decides, what changes in place is left, such as a set.
 */
export function causeOf<B extends Mind>(
  test: Test<B>,
  beliefs: B,
  before: Fields,
  percepts: readonly Term[],
): Pick<Grounds, 'percept' | 'percepts'> {
  const now = beliefs as Fields;
  try {
    const { fields, keys } = readBy(test, beliefs);
    const isDecisive = (field: string): boolean => {
      try {
        return now[field] !== before[field] && !test(withField(beliefs, field, before[field]));
      } catch {
        return true;
      }
    };
    const decisive = [...fields].filter(isDecisive);
    if (decisive.includes('tick')) return { percept: null };
    const suspects =
      decisive.length > 0
        ? decisive
        : [...fields].filter((field) => isObject(now[field]) && now[field] === before[field]);
    const told: string[] = [];
    for (const field of suspects) told.push(...(beliefs.perceptsBehind?.(field) ?? [field]));
    if (beliefs.perceptsBehind) return { percepts: told };
    const arrived = new Set(percepts.map(([name, first]) => (name === 'not' ? (first as Term)[0] : name)));
    const named = [...told, ...(decisive.length > 0 ? [] : keys)].filter((name) => arrived.has(name));
    const isOnlyOne = named.length === 0 && arrived.size === 1 && decisive.length > 0;
    return { percepts: isOnlyOne ? [...arrived] : named };
  } catch {
    // A mind with private fields cannot be watched.
    return { percepts: [] };
  }
}

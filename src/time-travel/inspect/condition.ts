import { isWithin } from '../../authoring/actor-view.js';
import { unknownName } from '../../input/suggest.js';
import {
  ANY,
  isStateOfActor,
  starsIn,
  type Comparison,
  type Condition,
  type Keys,
} from './parse-condition.js';
import { formatPath, hasParts, partOf, partsOf, textOf } from './values.js';

/** One choice of what each `*` stands for. */
interface Case {
  readonly name: string;
  /** By the path that leads to a `*`, and the root by the empty path. */
  readonly things: ReadonlyMap<string, unknown>;
}

const nameOf = (keys: Keys): string =>
  formatPath(keys.map((key) => (key === ANY ? '*' : key))).replaceAll('["*"]', '.*');

function valueAt(keys: Keys, { things }: Case): unknown {
  const after = keys.lastIndexOf(ANY) + 1;
  const thing = things.get(after === 0 ? '' : nameOf(keys.slice(0, after)));
  return (keys.slice(after) as string[]).reduce(partOf, thing);
}

/** The same list has the same `*` throughout, so that two comparisons are about one robot. */
const casesOf = (condition: Condition, root: unknown): Case[] =>
  starsIn(condition).reduce<Case[]>(
    (cases, star) =>
      cases.flatMap((each) =>
        [...partsOf(valueAt(star.slice(0, -1), each))].map(([key, thing]) => ({
          name: `${each.name} ${key}`,
          things: new Map(each.things).set(nameOf(star), thing),
        })),
      ),
    [{ name: '', things: new Map([['', root]]) }],
  );

const isSame = (a: unknown, b: unknown): boolean =>
  hasParts(a) ? textOf(a) === textOf(b) : (a ?? null) === (b ?? null);

/** As XState's `matches`: an actor in `busy.held` is in `busy` too. */
const isIn = (state: unknown, wanted: unknown): boolean =>
  isSame(state, wanted) ||
  (typeof state === 'string' && state.split(', ').some((path) => isWithin(path, String(wanted))));

function compare(sign: Comparison, a: unknown, b: unknown, equals: typeof isSame): boolean {
  if (sign === '==' || sign === '!=') return equals(a, b) === (sign === '==');
  if (sign === 'contains')
    return typeof a === 'string'
      ? a.includes(String(b))
      : [...partsOf(a).values()].some((part) => isSame(part, b));
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  return sign === '<' ? a < b : sign === '>' ? a > b : sign === '<=' ? a <= b : a >= b;
}

const isTrue = (value: unknown): boolean => (hasParts(value) ? partsOf(value).size > 0 : Boolean(value));

function valueOf(condition: Condition, given: Case): unknown {
  const holds = (part: Condition): boolean => isTrue(valueOf(part, given));
  switch (condition.is) {
    case 'literal':
      return condition.value;
    case 'path':
      return valueAt(condition.keys, given);
    case 'not':
      return !holds(condition.of);
    case 'and':
      return holds(condition.left) && holds(condition.right);
    case 'or':
      return holds(condition.left) || holds(condition.right);
    default: {
      const { is, left, right } = condition;
      return compare(is, valueOf(left, given), valueOf(right, given), isStateOfActor(left) ? isIn : isSame);
    }
  }
}

/** A value is run to its changes, and a comparison to where it comes to hold. */
export const isValue = ({ is }: Condition): boolean => is === 'path' || is === 'literal';

/** The names of the cases in which a comparison holds. */
export const holdersOf = (condition: Condition, root: unknown): string[] =>
  casesOf(condition, root).flatMap((each) => (valueOf(condition, each) ? each.name : []));

export function evaluate(condition: Condition, root: unknown): unknown {
  if (!isValue(condition)) return holdersOf(condition, root).length > 0;
  const values = casesOf(condition, root).map((each) => valueOf(condition, each));
  return starsIn(condition).length > 0 ? values : values[0];
}

function doubtOfPath(keys: Keys, cases: readonly Case[]): string[] {
  const valuesAt = (length: number): unknown[] => cases.map((each) => valueAt(keys.slice(0, length), each));
  const place = keys.findIndex((_, at) => valuesAt(at + 1).every((value) => value === undefined));
  const key = keys[place];
  if (typeof key !== 'string') return [];
  const known = new Set(valuesAt(place).flatMap((owner) => [...partsOf(owner).keys()]));
  return [`${place > 0 ? `in ${nameOf(keys.slice(0, place))}, ` : ''}${unknownName('name', key, known)}`];
}

function doubtsIn(condition: Condition, cases: readonly Case[]): string[] {
  if (condition.is === 'literal') return [];
  if (condition.is === 'path') return doubtOfPath(condition.keys, cases);
  if (condition.is === 'not') return doubtsIn(condition.of, cases);
  const { is, left, right } = condition;
  const inner = [...doubtsIn(left, cases), ...doubtsIn(right, cases)];
  if (inner.length > 0 || is === 'and' || is === 'or' || is === 'contains') return inner;
  const [a, b] = [left, right].map((side) =>
    cases.map((each) => valueOf(side, each)).find((value) => (value ?? null) !== null),
  );
  if (a === undefined || b === undefined) return [];
  if (/[<>]/.test(is))
    return typeof a === 'number' && typeof b === 'number' ? [] : [`${is} compares numbers only`];
  if (typeof a === typeof b) return [];
  return [
    hasParts(a)
      ? `${is} compares the whole list; use contains or .length`
      : `a ${typeof a} never equals a ${typeof b}`,
  ];
}

/** What looks like a slip in this state: a path that leads nowhere, or values that cannot be compared. */
export function doubtsOf(condition: Condition, root: unknown): string[] {
  const cases = casesOf(condition, root);
  if (cases.length > 0) return doubtsIn(condition, cases);
  const lists = starsIn(condition).map((star): Condition => ({ is: 'path', keys: star.slice(0, -1) }));
  return [lists.flatMap((list) => doubtsOf(list, root))[0] ?? '* stands for nothing'];
}

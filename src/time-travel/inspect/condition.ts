import { unknownName } from '../../input/suggest.js';
import { ANY, type Comparison, type Condition } from './parse-condition.js';
import { formatPath, hasParts, partOf, partsOf, textOf } from './values.js';

type Keys = (Condition & { is: 'path' })['keys'];

const valuesAt = (root: unknown, keys: Keys): unknown[] =>
  keys.reduce<unknown[]>(
    (values, key) =>
      values.flatMap((value) => (key === ANY ? [...partsOf(value).values()] : [partOf(value, key)])),
    [root],
  );

const isSame = (a: unknown, b: unknown): boolean =>
  hasParts(a) ? textOf(a) === textOf(b) : (a ?? null) === (b ?? null);

function compare(sign: Comparison, a: unknown, b: unknown): boolean {
  if (sign === '==' || sign === '!=') return isSame(a, b) === (sign === '==');
  if (sign === 'contains')
    return typeof a === 'string'
      ? a.includes(String(b))
      : [...partsOf(a).values()].some((part) => isSame(part, b));
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  return sign === '<' ? a < b : sign === '>' ? a > b : sign === '<=' ? a <= b : a >= b;
}

const isTrue = (value: unknown): boolean => (hasParts(value) ? partsOf(value).size > 0 : Boolean(value));

/** One value, or as many as a `*` stands for. */
function valuesOf(condition: Condition, root: unknown): unknown[] {
  const holds = (part: Condition): boolean => valuesOf(part, root).some(isTrue);
  switch (condition.is) {
    case 'literal':
      return [condition.value];
    case 'path':
      return valuesAt(root, condition.keys);
    case 'not':
      return [!holds(condition.of)];
    case 'and':
      return [holds(condition.left) && holds(condition.right)];
    case 'or':
      return [holds(condition.left) || holds(condition.right)];
    default: {
      const { is, left, right } = condition;
      const others = valuesOf(right, root);
      return [valuesOf(left, root).some((a) => others.some((b) => compare(is, a, b)))];
    }
  }
}

export function evaluate(condition: Condition, root: unknown): unknown {
  const values = valuesOf(condition, root);
  return condition.is === 'path' && condition.keys.includes(ANY) ? values : values[0];
}

/** A value is run to its changes, and a comparison to where it comes to hold. */
export const isValue = ({ is }: Condition): boolean => is === 'path' || is === 'literal';

function doubtOfPath(keys: Keys, root: unknown): string | undefined {
  const place = keys.findIndex((_, at) =>
    valuesAt(root, keys.slice(0, at + 1)).every((each) => each === undefined),
  );
  const key = keys[place];
  if (typeof key !== 'string') return undefined;
  const owners = keys.slice(0, place);
  const known = new Set(valuesAt(root, owners).flatMap((owner) => [...partsOf(owner).keys()]));
  const owner = formatPath(owners.map((each) => (each === ANY ? '*' : each))).replaceAll('["*"]', '.*');
  return `${owner && `in ${owner}, `}${unknownName('name', key, known)}`;
}

/** What looks like a slip in this state: a path that leads nowhere, or values that cannot be compared. */
export function doubtsOf(condition: Condition, root: unknown): string[] {
  if (condition.is === 'literal') return [];
  if (condition.is === 'path') return [doubtOfPath(condition.keys, root) ?? []].flat();
  if (condition.is === 'not') return doubtsOf(condition.of, root);
  const { is, left, right } = condition;
  const inner = [...doubtsOf(left, root), ...doubtsOf(right, root)];
  if (inner.length > 0 || is === 'and' || is === 'or' || is === 'contains') return inner;
  const [a, b] = [left, right].map((side) => valuesOf(side, root).find((each) => (each ?? null) !== null));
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

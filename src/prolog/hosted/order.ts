import { is, isInteger, list, type Compound, type List, type Numeral, type PrologTerm } from '../term.js';
import { equal, itemsIn, type HostedTable } from './call.js';

const sign = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

function rankOf(term: PrologTerm): number {
  if (term.kind === 'variable') return 0;
  if (term.kind === 'number') return 1;
  return term.kind === 'list' || term.args.length > 0 ? 4 : is(term, '[]', 0) ? 2 : 3;
}

/** By value, and a float before the integer that equals it. */
function compareNumbers(a: Numeral, b: Numeral): number {
  const [isWhole, isOtherWhole] = [isInteger(a), isInteger(b)];
  if (isWhole && isOtherWhole) return sign(BigInt(a.text), BigInt(b.text));
  return sign(Number(a.text), Number(b.text)) || sign(isWhole, isOtherWhole);
}

function compareFirst(count: number, a: readonly PrologTerm[], b: readonly PrologTerm[]): number {
  for (let place = 0; place < count; place++) {
    const order = compare(a[place] as PrologTerm, b[place] as PrologTerm);
    if (order !== 0) return order;
  }
  return 0;
}

const restOf = ({ items, tail }: List, count: number): PrologTerm => list(items.slice(count), tail);

const partsOf = (term: Compound | List): Pick<Compound, 'name' | 'args'> =>
  term.kind === 'list' ? { name: '.', args: [term.items[0] as PrologTerm, restOf(term, 1)] } : term;

/** The standard order, as `gl_order` has it. */
function compare(a: PrologTerm, b: PrologTerm): number {
  if (a.kind === 'number' && b.kind === 'number') return compareNumbers(a, b);
  if (a.kind === 'variable' && b.kind === 'variable')
    return a.name.length - b.name.length || sign(a.name, b.name);
  if (a.kind === 'list' && b.kind === 'list') {
    const count = Math.min(a.items.length, b.items.length);
    return compareFirst(count, a.items, b.items) || compare(restOf(a, count), restOf(b, count));
  }
  if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
  const [x, y] = [partsOf(a as Compound | List), partsOf(b as Compound | List)];
  return x.args.length - y.args.length || sign(x.name, y.name) || compareFirst(x.args.length, x.args, y.args);
}

export const orderPredicates = (): HostedTable => ({
  'gl_sorted/2': (_, items, sorted) => equal(sorted, list([...itemsIn(items)].sort(compare))),
});

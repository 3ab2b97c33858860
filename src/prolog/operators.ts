export const OPERATOR_TYPES = ['xfx', 'xfy', 'yfx', 'fy', 'fx'] as const;
export const POSTFIX_TYPES = ['xf', 'yf'] as const;
export type OperatorType = (typeof OPERATOR_TYPES)[number] | (typeof POSTFIX_TYPES)[number];

/** Its priority, and the highest that its operands may have. */
export interface Operator {
  readonly priority: number;
  readonly left: number;
  readonly right: number;
}

/** SWI-Prolog's. `not` is ours, since agent programs put a space before its bracket. */
const STANDARD: readonly (readonly [number, OperatorType, string])[] = [
  [1200, 'xfx', ':- -->'],
  [1200, 'fx', ':- ?-'],
  [1150, 'fx', 'dynamic discontiguous initialization multifile table'],
  [1100, 'xfy', '; |'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+ not'],
  [700, 'xfx', '= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@='],
  [600, 'xfy', ':'],
  [500, 'yfx', '+ - /\\ \\/'],
  [400, 'yfx', '* / // mod rem div rdiv xor << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '- + \\'],
];

/** They end a condition, so they are no operands of a prefix operator unless in brackets. */
export const KEYWORDS = ['then', 'do'];

export class Operators {
  readonly prefix = new Map<string, Operator>();
  readonly infix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();

  constructor() {
    for (const [priority, type, names] of STANDARD)
      for (const name of names.split(' ')) this.define(priority, type, name);
  }

  /** A priority of 0 takes it away. */
  define(priority: number, type: OperatorType, name: string): void {
    const table = type.length === 3 ? this.infix : type[0] === 'f' ? this.prefix : this.postfix;
    const below = (letter: string | undefined): number => (letter === 'y' ? priority : priority - 1);
    if (priority === 0) table.delete(name);
    else table.set(name, { priority, left: below(type[0]), right: below(type.at(-1)) });
  }
}

let standard: Operators | undefined;

/** Shared, so never to be changed. */
export const standardOperators = (): Operators => (standard ??= new Operators());

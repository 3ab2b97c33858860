import type { Solver } from '../prolog/solver.js';
import { itemsOf, renamed, type Bindings, type PrologTerm } from '../prolog/term.js';
import type { Query, Theory } from '../prolog/theory.js';
import { canonical } from '../prolog/writer.js';

/** One solution of a query, and the context in which it was found. */
export interface Answer {
  readonly context: number;
  readonly bindings: Bindings;
}

/** For each solution, its context and the values of the free variables. */
type Rows = readonly (readonly PrologTerm[])[];

/** What Prolog has answered to one query, for as long as the predicates that it reads stay as they are. */
interface Memo {
  readonly reads: readonly { readonly version: number }[];
  readonly rows: Map<string, Rows>;
  version: number;
}

const MAX_REMEMBERED = 1000;

/** Puts queries to Prolog, unless it has answered them already. */
export class Oracle {
  private readonly memos = new Map<Query, Memo>();
  private marks = 0;

  constructor(
    private readonly theory: Theory,
    private readonly solver: Solver,
    /** Each change of a predicate's facts raises its version. */
    private readonly predicate: (indicator: string) => { readonly version: number },
  ) {}

  /** `args` stand for the query's variables. The answers extend `bindings`. */
  ask(
    query: Query,
    contexts: readonly number[],
    args: readonly PrologTerm[],
    bindings: Bindings,
    isOnce: boolean,
  ): Answer[] {
    if (contexts.length === 0) return [];
    const numbers = new Map<string, number>();
    const context = contexts.length === 1 ? String(contexts[0]) : 'Context';
    const call = `${query.name}(${[context, ...args.map((arg) => canonical(arg, numbers))].join()})`;
    const goal = contexts.length === 1 ? call : `','(member(Context,[${contexts.join()}]),${call})`;
    const memo = this.memoOf(query);
    let rows = memo.rows.get(goal);
    if (!rows) {
      const { isImpure, isHeavy } = this.theory.reachOf(query.footprint);
      const wanted = `[${[context, ...[...numbers.values()].map((number) => `V${number}`)].join()}]`;
      rows = this.solver
        .solve(isOnce ? `once(${goal})` : goal, wanted, isHeavy)
        .map((row) => itemsOf(row) ?? []);
      if (!isImpure && !this.solver.wasImpure) memo.rows.set(goal, rows);
    }
    return rows.map((row) => {
      const [extended, mark] = [numbers.size > 0 ? new Map(bindings) : undefined, this.marks++];
      for (const [name, number] of numbers) extended?.set(name, renamed(row[number + 1] as PrologTerm, mark));
      return { context: Number(canonical(row[0] as PrologTerm)), bindings: extended ?? bindings };
    });
  }

  private memoOf(query: Query): Memo {
    let memo = this.memos.get(query);
    if (!memo) {
      const reads = [...this.theory.reachOf(query.footprint).calls].map(this.predicate);
      this.memos.set(query, (memo = { reads, rows: new Map(), version: 0 }));
    }
    let version = 0;
    for (const predicate of memo.reads) version += predicate.version;
    if (version !== memo.version || memo.rows.size > MAX_REMEMBERED) memo.rows.clear();
    memo.version = version;
    return memo;
  }
}

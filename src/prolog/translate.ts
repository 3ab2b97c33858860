import { arithmeticGoal, functionsIn } from './arithmetic.js';
import { builtins, whyBarred } from './builtins.js';
import {
  applied,
  argsOf,
  atom,
  compound,
  conjunction,
  FAIL,
  indicatorOf,
  is,
  itemsOf,
  list,
  NIL,
  variable,
  variablesOf,
  type Compound,
  type PrologTerm,
} from './term.js';

/** What a translated goal may do. */
export interface Footprint {
  /** The program's predicates that it calls, as `name/arity`. */
  readonly calls: Set<string>;
  /** Those that it may not call, each with the reason. */
  readonly barred: Map<string, string>;
  /** It has an effect, or calls what only the run will tell. */
  isImpure: boolean;
  /** One step of it may take long, as a power may. */
  isHeavy: boolean;
}

export const newFootprint = (): Footprint => ({
  calls: new Set(),
  barred: new Map(),
  isImpure: false,
  isHeavy: false,
});

/** A program's predicate lives apart from Trealla's, and its first argument says whose facts count. */
export const inContext = ({ name, args }: Compound, context: PrologTerm): Compound =>
  applied(`u:${name}`, [context, ...args]);

export const ARITHMETIC = ['is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2'];
/** As recursion may, they may repeat a slow step a million times. */
const LOOPS = ['repeat/0', 'between/3'];
const GROUPING = ['bagof/3', 'setof/3', 'aggregate/3'];

const isCondition = (term: PrologTerm): term is Compound => is(term, '->', 2) || is(term, '*->', 2);

function hasCut(term: PrologTerm): boolean {
  if (term.kind !== 'compound') return false;
  return is(term, ',', 2) || is(term, ';', 2) || isCondition(term)
    ? term.args.some(hasCut)
    : is(term, '!', 0);
}

const raise = (error: PrologTerm): PrologTerm => compound('throw', compound('error', error, NIL));

let fresh = 0;
const freshVariable = (): PrologTerm => variable(`#${fresh++}`);

/** Counts against the engine's limit. Every clause takes one, and every answer of a built-in that may have no end of them. */
export const step = (): PrologTerm => compound('cpu_time', freshVariable());

/** Turns a program's goals, which are written for SWI-Prolog, into Trealla's. */
export class Translator {
  constructor(
    /** The predicates that the program defines or declares. They hide built-in ones. */
    private readonly own: ReadonlySet<string>,
    private readonly context: PrologTerm,
    private readonly footprint: Footprint,
  ) {}

  goal(term: PrologTerm): PrologTerm {
    if (term.kind === 'variable') return this.later(term, []);
    if (term.kind !== 'compound') return raise(compound('type_error', atom('callable'), term));
    const { footprint } = this;
    const key = indicatorOf(term);
    const translated = this.own.has(key) ? undefined : (this.special(term, key) ?? this.builtin(term, key));
    if (translated) return translated;
    const reason = this.own.has(key) ? undefined : whyBarred(term.name);
    if (reason === undefined) return (footprint.calls.add(key), inContext(term, this.context));
    footprint.barred.set(key, reason);
    return raise(compound('barred', atom(key), atom(reason)));
  }

  private special(term: Compound, key: string): PrologTerm | undefined {
    const { name, args } = term;
    const [first, second, third] = args;
    if (!first) return undefined;
    if (name === 'call') return compound('call', this.call(first, args.slice(1)));
    if (key === 'not/1') return compound('\\+', this.goal(first));
    if (!second) return undefined;
    if (ARITHMETIC.includes(key)) return this.arithmetic(term, first, second);
    const branching = key === ';/2' ? first : term;
    if (isCondition(branching) && (branching.name === '*->' || hasCut(branching.args[1] as PrologTerm)))
      return this.branches(branching, key === ';/2' ? second : FAIL);
    if (key === '^/2' || key === ':/2') return this.goal(second);
    if (name === '>>') return this.lambda(first, second, args.slice(2));
    return third && GROUPING.includes(key) ? this.gathering(term, first, second, third) : undefined;
  }

  private builtin(term: Compound, key: string): PrologTerm | undefined {
    const builtin = builtins().get(key);
    if (!builtin) return undefined;
    const { home, calls, isImpure, isCounted } = builtin;
    this.footprint.isImpure ||= isImpure;
    this.footprint.isHeavy ||= LOOPS.includes(key);
    if (home === 'hosted') return compound('gl_host', term);
    const args = term.args.map((arg, place) =>
      calls[place] === undefined ? arg : this.closure(arg, calls[place]),
    );
    const call = applied(home === 'native' ? term.name : `gl_${term.name}`, args);
    return isCounted ? compound(',', call, step()) : call;
  }

  /**
   * In Trealla a cut after `->` leaves the clause's other choices open, and `*->` may take both branches. So the
   * condition only sets a variable, and the branches move to a disjunction.
   */
  private branches({ name, args }: Compound, otherwise: PrologTerm): PrologTerm {
    const [condition, then] = args.map((arg) => this.goal(arg)) as [PrologTerm, PrologTerm];
    const outcome = freshVariable();
    const [held, failed] = ['held', 'failed'].map((word) => compound('=', outcome, atom(word))) as [
      Compound,
      Compound,
    ];
    return conjunction([
      name === '->'
        ? compound(';', compound(name, condition, held), failed)
        : compound('gl_outcome', condition, outcome),
      compound(';', conjunction([held, then]), conjunction([failed, this.goal(otherwise)])),
    ]);
  }

  /** It is translated when it is known. */
  private later(goal: PrologTerm, more: readonly PrologTerm[]): PrologTerm {
    this.footprint.isImpure = this.footprint.isHeavy = true;
    return compound('gl_call', this.context, goal, list(more));
  }

  private call(goal: PrologTerm, more: readonly PrologTerm[]): PrologTerm {
    if (goal.kind === 'variable') return this.later(goal, more);
    return this.goal(goal.kind === 'compound' ? applied(goal.name, [...goal.args, ...more]) : goal);
  }

  /** What `gl_apply` takes. */
  private closure(goal: PrologTerm, count: number): PrologTerm {
    if (count === 0) return this.goal(goal);
    const parameters = Array.from({ length: count }, freshVariable);
    const shared = list([...variablesOf(goal)].map(variable));
    return compound('c', shared, list(parameters), this.call(goal, parameters));
  }

  /** `Free/[X, Y]>>Goal`, which is copied for each call but for `Free`. */
  private lambda(head: PrologTerm, body: PrologTerm, args: readonly PrologTerm[]): PrologTerm {
    const [shared, listed] = argsOf(head, '/', 2) ?? [NIL, head];
    const parameters = itemsOf(listed);
    if (!parameters) return raise(compound('type_error', atom('list'), listed));
    const taken = args.slice(0, parameters.length);
    const rest = args.slice(parameters.length);
    const goal = this.call(body, rest);
    const closure = compound('c', list([shared, ...rest]), list(parameters.slice(0, taken.length)), goal);
    return compound('gl_apply', closure, list(taken));
  }

  /** The variables that translating adds must not group the solutions. */
  private gathering(whole: Compound, template: PrologTerm, goal: PrologTerm, result: PrologTerm): PrologTerm {
    const hidden: PrologTerm[] = [];
    let inner = goal;
    for (let pair; (pair = argsOf(inner, '^', 2)); inner = pair[1]) hidden.push(pair[0]);
    if (inner.kind === 'variable') return compound(',', compound('gl_bound', inner), this.later(whole, []));
    const written = list([...variablesOf(inner)].map(variable));
    return compound(
      `gl_${whole.name}`,
      template,
      compound('g', list(hidden), written, this.goal(inner)),
      result,
    );
  }

  private arithmetic(whole: Compound, left: PrologTerm, right: PrologTerm): PrologTerm {
    const functions = (whole.name === 'is' ? [right] : [left, right]).flatMap(functionsIn);
    this.footprint.isImpure ||= functions.some((name) => /^(random|cputime|realtime)/.test(name));
    this.footprint.isHeavy ||= functions.some((name) => ['**/2', '^/2', '<</2'].includes(name));
    return arithmeticGoal(whole, left, right);
  }
}

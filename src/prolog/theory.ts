import { clausesFor } from './library.js';
import { applied, compound, indicatorOf, integer, variable, type Compound, type PrologTerm } from './term.js';
import { inContext, newFootprint, step, Translator, type Footprint } from './translate.js';
import { Trealla, type Image } from './trealla.js';
import { canonical } from './writer.js';

/** The context of the facts that hold now. Any other number is that of one set of facts, such as a goal. */
export const NOW = 0;

/** A goal that is compiled once and asked often. */
export interface Query {
  readonly name: string;
  readonly variables: readonly string[];
  readonly footprint: Footprint;
}

/**
 * Prolog's side of the exchange with a `Solver`. Each line that it writes has a mark and a term.
 * Trealla writes floats with too few digits, so a line of them in full goes before a term that may hold any.
 */
const SERVER = String.raw`
gl_serve :- bb_put(counters, 0), repeat, read_term(user_input, Request, []), \+ \+ gl_answer(Request), flush_output.
gl_answer(ask(Changes, Goal, Wanted)) :-
  catch(( gl_change(Changes), call(Goal), gl_tell(=, Wanted), fail ; true ), Error, gl_tell(!, Error)).
gl_change([]).
gl_change([Change | Changes]) :- once(Change), gl_change(Changes).
gl_tell(Mark, Term) :-
  ( acyclic_term(Term) -> true ; throw(error(cyclic_term, [])) ),
  write_term_to_atom(Text, Term, [quoted(true)]),
  ( sub_atom(Text, _, _, _, '.') -> write('\n~'), \+ \+ gl_floats([Term]) ; true ),
  format('~n~a~a~n', [Mark, Text]).
gl_floats([]).
gl_floats([X | Xs]) :-
  ( float(X) -> write_canonical(X), write(' ')
  ; is_list(X) -> gl_floats(X)
  ; compound(X) -> X =.. [_ | Args], gl_floats(Args)
  ; true ), gl_floats(Xs).

gl_host(Call) :-
  term_variables(Call, Variables), gl_tell(?, [Variables, Call]), flush_output,
  read_term(user_input, Reply, []), Reply = [Changes | Rest], gl_change(Changes), Rest = [[Variables, Goal]], call(Goal).
gl_call(Context, Goal, More) :- gl_bound(Goal), Call =.. [call, Goal | More], gl_host(translate(Context, Call)).
gl_bound(Term) :- ( var(Term) -> throw(error(instantiation_error, call/1)) ; true ).
gl_apply(c(Shared, Parameters, Goal), Args) :- cpu_time(_), copy_term(f(Shared, Parameters, Goal), f(Shared, Args, Copy)), call(Copy).

:- set_prolog_flag(unknown, fail).
`;

/** Without operators, what Trealla writes has one reading. A prefix one must go before the infix one of its name. */
const NO_OPERATORS = `:- findall(T-N, current_op(_, T, N), All), reverse(All, Back), forall(member(T-N, Back), catch(op(0, T, N), _, true)).`;

/** Taking an image costs about as much as loading the clauses so many times. */
const ENGINES_PER_IMAGE = 4;

let base: Image | undefined;

const CONTEXT = variable('#context');

/** The clauses that never change, and the queries over them. Any number of solvers share it. */
export class Theory {
  private readonly clauses: string[] = [];
  /** For each predicate that has more than plain facts, what its clauses do. */
  private readonly rules = new Map<string, Footprint>();
  private readonly reaches = new WeakMap<Footprint, Footprint>();
  private readonly startingFacts: Compound[] = [];
  private loaded = new Set<string>();
  private queries = 0;
  private engines = 0;
  private image: Image | undefined;

  /** `own` are the predicates that the program defines or declares. */
  constructor(readonly own: ReadonlySet<string>) {}

  /** The facts that hold at first, and may be removed. */
  get facts(): readonly Compound[] {
    return this.startingFacts;
  }

  /** The predicates of the library that a new engine has. */
  get supplied(): ReadonlySet<string> {
    return this.loaded;
  }

  /** A new engine with these clauses. Trealla must be loaded. */
  startEngine(): Trealla {
    if (this.image) return new Trealla(this.image);
    const engine = new Trealla((base ??= Trealla.with(`${SERVER}${NO_OPERATORS}`).image()));
    const text = this.clauses.join('\n');
    this.loaded = new Set();
    engine.add(
      clausesFor(text, this.loaded)
        .map((clause) => `${clause}.\n`)
        .join('') + text,
    );
    if (++this.engines === ENGINES_PER_IMAGE) this.image = engine.image();
    return engine;
  }

  addFact(fact: Compound): void {
    this.startingFacts.push(fact);
    this.clauses.push(`${canonical(inContext(fact, integer(NOW)))}.`);
  }

  /** It holds in every context, unless one is given. */
  addClause(head: Compound, body: PrologTerm, context?: number): Footprint {
    const [footprint, key] = [newFootprint(), indicatorOf(head)];
    const where = context === undefined ? CONTEXT : integer(context);
    const goal = new Translator(this.own, where, footprint).goal(body);
    // With a body, no fact of the theory can be retracted.
    this.keep(inContext(head, where), compound(',', step(), goal));
    this.rules.set(key, merged(this.rules.get(key) ?? newFootprint(), footprint));
    return footprint;
  }

  /** `build` makes the body, from a function that gives the goal in the asked context or in the present one. */
  addQuery(
    goal: PrologTerm,
    variables: readonly string[],
    build: (translate: (context?: number) => PrologTerm) => PrologTerm = (translate) => translate(),
  ): Query {
    const [name, footprint] = [`gl_q${this.queries++}`, newFootprint()];
    const translate = (context?: number): PrologTerm =>
      new Translator(this.own, context === undefined ? CONTEXT : integer(context), footprint).goal(goal);
    this.keep(applied(name, [CONTEXT, ...variables.map(variable)]), build(translate));
    return { name, variables, footprint };
  }

  hasRules(indicator: string): boolean {
    return this.rules.has(indicator);
  }

  /** All that a goal may do, through the clauses that it calls. Recursion makes it heavy. */
  reachOf(footprint: Footprint): Footprint {
    const known = this.reaches.get(footprint);
    if (known) return known;
    const reach = merged(newFootprint(), footprint);
    // A set's iterator also visits what is added on the way.
    for (const key of reach.calls) merged(reach, this.rules.get(key) ?? newFootprint());
    reach.isHeavy ||= [...reach.calls].some((key) => this.isRecursive(key));
    this.reaches.set(footprint, reach);
    return reach;
  }

  private isRecursive(indicator: string): boolean {
    const called = new Set(this.rules.get(indicator)?.calls);
    for (const key of called) for (const next of this.rules.get(key)?.calls ?? []) called.add(next);
    return called.has(indicator);
  }

  private keep(head: Compound, body: PrologTerm): void {
    this.clauses.push(`${canonical(compound(':-', head, body))}.`);
  }
}

function merged(into: Footprint, { calls, isImpure, isHeavy }: Footprint): Footprint {
  for (const key of calls) into.calls.add(key);
  into.isImpure ||= isImpure;
  into.isHeavy ||= isHeavy;
  return into;
}

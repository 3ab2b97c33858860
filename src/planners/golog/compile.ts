import {
  applied,
  argsOf,
  atom,
  compound,
  indicatorOf,
  integer,
  nameOfAtom,
  NO_BINDINGS,
  renamed,
  resolve,
  TRUE,
  variable,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';
import { unify } from '../../prolog/unify.js';
import { canonical } from '../../prolog/writer.js';
import { CHANGES, subjectsOf, type Definitions } from './definitions.js';
import { anyOf, isQuantifier, isSameName, mapAtoms, type Role } from './language.js';
import type { Clause } from './listing.js';
import { append } from './patterns.js';

/** They may have answers without end, as in "repeat, fail", so each answer counts as work. */
const COUNTED = /^(repeat\/0|length\/2|member\/2|(between|append|select|nth[01])\/3)$/;
const WORK = atom('sg_work');

/** Takes the marks off quantified variables in what Prolog has written. */
export const unmarked = (text: string): string => text.replace(/\bsg_var\((\w+)\)/g, '$1');

/** Makes of a database the clauses that the interpreter runs. */
export class Compiler {
  /** By a fluent's predicate, terms of the form `restoreSitArg(Fluent, S, Goal)`. */
  private readonly restorations = new Map<string, Compound[]>();

  constructor(private readonly definitions: Definitions) {
    for (const { head } of definitions.clausesOf('restoreSitArg/3')) {
      const [fluent, , goal] = head.args;
      if (fluent?.kind === 'compound' && goal?.kind === 'compound' && !this.isProlog(indicatorOf(goal)))
        append(this.restorations, indicatorOf(goal), head);
    }
    if (definitions.restored.open.length === 0) return;
    for (const indicator of definitions.perhapsSituational) {
      const goal = anyOf(indicator);
      const fluent = applied(goal.name, goal.args.slice(0, -1));
      append(this.restorations, indicator, compound('restoreSitArg', fluent, ...goal.args.slice(-1), goal));
    }
  }

  database(): string {
    const { predicates, clauses, listing } = this.definitions;
    const directive = (goal: PrologTerm): Compound => compound(':-', goal);
    const declarations = [...predicates].flatMap(([indicator, { length }]) => {
      const { name, args } = this.own(anyOf(indicator));
      return length > 0
        ? []
        : directive(compound('dynamic', compound('/', atom(name), integer(args.length))));
    });
    // Prolog needs them only to write the tree.
    const operators = listing.operators.map(([priority, type, name]) =>
      directive(
        compound('catch', compound('op', integer(priority), atom(type), atom(name)), variable('E'), TRUE),
      ),
    );
    const lines = (terms: readonly PrologTerm[]): string[] => terms.map((term) => `${canonical(term)}.`);
    return [
      ...lines([...declarations, ...clauses.map((clause) => this.clause(clause))]),
      ...new Set(lines(this.index())),
      ...lines(operators),
    ].join('\n');
  }

  program(program: PrologTerm): string {
    return canonical(this.marked(program, 'step'));
  }

  /** The facts by which the interpreter finds what a condition means. */
  private index(): Compound[] {
    const { definitions } = this;
    const { axioms } = definitions;
    const predicates = [...definitions.predicates.keys()];
    const isOpen = axioms.open.length > 0;
    // An axiom for any fluent leaves other predicates alone, unless its data names them.
    const claimed = [
      ...axioms.mentioned.indicators,
      ...predicates.filter((each) => axioms.isBoundless || axioms.callsSubject || axioms.mayMean(each)),
    ].filter((each) => !definitions.restored.has(each) && !/^(true\/0|[^a-z].*)$/.test(each));
    const moving = definitions
      .clausesOf('holds/2')
      .filter(({ head }) => nameOfAtom(head.args[1]) !== 's0')
      .flatMap((clause) => subjectsOf(clause) ?? variable('Any'));
    return [
      ...[...axioms.all, ...claimed.map(anyOf)].map((fluent) => compound('sg_axiom', fluent)),
      ...moving.map((fluent) => compound('sg_moves', fluent)),
      ...predicates.map(anyOf).map((goal) => compound('sg_predicate', goal, this.own(goal))),
      ...['v/2', 'all/2']
        .filter((each) => definitions.hasTaken(each))
        .map((each) => compound('sg_taken', anyOf(each))),
      ...(isOpen ? [atom('sg_open')] : []),
    ];
  }

  private isProlog(indicator: string): boolean {
    return !this.definitions.predicates.has(indicator) && this.definitions.isBuiltIn(indicator);
  }

  /** Trealla would refuse, or pass over in silence, the clauses of a predicate that it has too. */
  private own(term: Compound): Compound {
    const indicator = indicatorOf(term);
    const isClash = this.definitions.predicates.has(indicator) && this.definitions.isBuiltIn(indicator);
    return isClash ? applied(`sg_own_${term.name}`, term.args) : term;
  }

  private clause({ head, body }: Clause): PrologTerm {
    const [name, steps] = argsOf(head, 'proc', 2) ?? [];
    const compiled = name && steps ? compound('proc', name, this.marked(steps, 'step')) : this.own(head);
    // Every rule counts its uses, so that an endless recursion in a database ends too.
    return body === TRUE ? compiled : compound(':-', compiled, compound(',', WORK, this.goal(body)));
  }

  private goal(goal: PrologTerm): PrologTerm {
    if (goal.kind !== 'compound') return goal;
    const { name, args } = goal;
    const form = this.definitions.formOf(goal, 'goal');
    if (form && !this.definitions.predicates.has(indicatorOf(goal)))
      return applied(
        name,
        args.map((part, index) => (form[index] ? this.goal(part) : part)),
      );
    const [formula, situation] = argsOf(goal, 'holds', 2) ?? [];
    if (formula && situation) return compound('sg_asked', this.marked(formula, 'condition'), situation);
    if (CHANGES.test(name) && args.length === 1 && args[0]?.kind === 'compound')
      return compound(name, this.own(args[0]));
    const own = this.own(goal);
    return this.fluentCall(goal) ?? (COUNTED.test(indicatorOf(own)) ? compound(',', goal, WORK) : own);
  }

  /** A rule that asks a fluent with its situation must see what a branch has assumed of it. */
  private fluentCall(goal: Compound): PrologTerm | undefined {
    const isDefined = this.definitions.predicates.has(indicatorOf(goal));
    for (const restoration of this.restorations.get(indicatorOf(goal)) ?? []) {
      const [fluent, situation, pattern] = (renamed(restoration, 'fluent') as Compound).args;
      const bindings = pattern && unify(pattern, goal, NO_BINDINGS);
      if (!bindings || !fluent || !situation || canonical(resolve(goal, bindings)) !== canonical(goal))
        continue;
      const [span, meaning] = isDefined ? ['brief', this.own(goal)] : ['lasting', atom('fail')];
      return compound(
        'sg_value',
        resolve(fluent, bindings),
        resolve(situation, bindings),
        atom(span),
        meaning,
      );
    }
    return undefined;
  }

  /** Marks the atoms that quantifiers bind, so that `pi(b, …)` takes no block `b` that comes in as an argument. */
  private marked(term: PrologTerm, role: Role): PrologTerm {
    const form = term.kind === 'compound' && this.definitions.formOf(term, role);
    if (!form) return term;
    const [name = term] = term.args;
    const binds = isQuantifier(term) && /^[a-z]\w*$/.test(nameOfAtom(name) ?? '') && !this.hasGap(term, role);
    const mark = (each: Compound): Compound => (isSameName(each, name) ? compound('sg_var', each) : each);
    const parts = binds ? term.args.map((part) => mapAtoms(part, mark)) : term.args;
    return applied(
      term.name,
      parts.map((part, index) => (form[index] ? this.marked(part, form[index]) : part)),
    );
  }

  /** Whether a step or a condition in it comes as an argument, which may then use its quantified variables. */
  private hasGap(term: PrologTerm, role: Role): boolean {
    if (term.kind !== 'compound') return term.kind === 'variable';
    const form = this.definitions.formOf(term, role);
    return term.args.some((part, index) => form?.[index] && this.hasGap(part, form[index]));
  }
}

import {
  argsOf,
  conjunctsOf,
  indicatorOf,
  is,
  itemsOf,
  variablesOf,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';
import {
  compoundsIn,
  CONNECTIVES,
  formOf,
  goalsIn,
  isSameName,
  isSituation,
  nameIn,
  type Role,
} from './language.js';
import type { Clause, Listing } from './listing.js';
import { append, Patterns } from './patterns.js';

const FILTERS = /^(\\=|\\==|\\\+|not|nonvar|atom|callable|compound|ground)$/;
const TERM_BUILDERS = /^(=\.\.|functor|call)$/;
const NAME_BUILDERS = /^(atom_concat|atomic_list_concat|atom_chars|atom_codes|sub_atom)$/;
export const CHANGES = /^(assert[az]?|retract(all)?)$/;

/** The first argument of a clause's head: the action, procedure or fluent that it is about. */
export const subjectOf = ({ head }: Clause): PrologTerm => head.args[0] ?? head;

/** What a clause is about: its subject, or the list that the subject must be a member of. Undefined if unsaid. */
export function subjectsOf(clause: Clause): readonly PrologTerm[] | undefined {
  const subject = subjectOf(clause);
  if (subject.kind !== 'variable') return [subject];
  for (const goal of conjunctsOf(clause.body)) {
    const [item, among] = argsOf(goal, 'member', 2) ?? argsOf(goal, 'memberchk', 2) ?? [];
    const items = item && among && isSameName(item, subject) ? itemsOf(among) : undefined;
    if (items?.every(({ kind }) => kind === 'compound')) return items;
  }
  return undefined;
}

/** What the clauses of one predicate, such as `holds/2`, are about. */
export class Subjects extends Patterns {
  /** The clauses that leave it to their bodies. */
  readonly open: Clause[] = [];
  /** The data that those bodies can come upon. */
  readonly mentioned = new Patterns();
  /** Nothing in the text limits what they accept. */
  readonly isBoundless: boolean;
  /** They take terms apart, so a name may come with any arity. */
  readonly goesByName: boolean;
  /** They ask Prolog for the subject itself, so it may be any predicate. */
  readonly callsSubject: boolean;

  constructor(indicator: string, predicates: ReadonlyMap<string, readonly Clause[]>) {
    super();
    for (const clause of predicates.get(indicator) ?? []) {
      const subjects = subjectsOf(clause);
      if (!subjects) this.open.push(clause);
      for (const subject of subjects ?? []) this.add(subject);
    }
    const reached = new Set(this.open);
    const called = new Set([indicator]);
    for (const { head, body } of reached) {
      const goals = goalsIn(body).filter((goal) => goal.kind === 'compound');
      const stating = [head, ...goals.filter((goal) => !is(goal, 'holds', 2))];
      for (const term of stating.flatMap(({ args }) => args.flatMap(compoundsIn))) this.mentioned.add(term);
      for (const key of goals.map(indicatorOf)) {
        if (!called.has(key)) for (const clause of predicates.get(key) ?? []) reached.add(clause);
        called.add(key);
      }
    }
    const names = [...called].map(nameIn);
    this.isBoundless = this.open.some(acceptsAny) || names.some((name) => NAME_BUILDERS.test(name));
    this.goesByName = names.some((name) => TERM_BUILDERS.test(name));
    this.callsSubject = this.open.some((clause) =>
      goalsIn(clause.body).some((goal) => isSameName(goal, subjectOf(clause))),
    );
  }

  /** Whether an open clause may be about something of this `name/arity`. */
  mayMean(indicator: string): boolean {
    const { mentioned } = this;
    return this.goesByName
      ? mentioned.indicators.some((each) => nameIn(each) === nameIn(indicator))
      : mentioned.has(indicator);
  }
}

function acceptsAny(clause: Clause): boolean {
  const limits = conjunctsOf(clause.body).filter(
    (goal) => goal.kind !== 'compound' || !FILTERS.test(goal.name),
  );
  const subject = subjectOf(clause);
  return ![...clause.head.args.slice(1), ...limits].some(
    (term) => subject.kind === 'variable' && variablesOf(term).has(subject.name),
  );
}

/** Whether the clause does the work of an interpreter's `holds/2`, or defines `not`. We have our own. */
function isInterpreters({ head, body }: Clause): boolean {
  const [formula, situation] = argsOf(head, 'holds', 2) ?? [];
  if (formula?.kind === 'variable')
    return compoundsIn(body).some((goal) => is(goal, 'restoreSitArg', 3) || is(goal, 'isAtom', 1));
  if (formula?.kind !== 'compound') return is(head, 'not', 1);
  // A fluent may be called v or all.
  const isFluent = /^(v|all)$/.test(formula.name) && situation?.kind !== 'variable';
  return CONNECTIVES.has(indicatorOf(formula)) && !isFluent;
}

/** What a database defines. */
export class Definitions {
  /** In the order of the file. */
  readonly clauses: Clause[] = [];
  /** Those that the interpreter has no use for. */
  readonly dropped: Clause[] = [];
  /** One that is only declared or asserted has no clauses. */
  readonly predicates = new Map<string, Clause[]>();
  readonly procedures: Subjects;
  readonly actions: Subjects;
  readonly preconditions: Subjects;
  /** The fluents of `holds/2`, and those of `restoreSitArg/3`. */
  readonly axioms: Subjects;
  readonly restored: Subjects;
  /** The predicates whose last argument is a situation, as `do/2` or `restoreSitArg/3` shows. */
  readonly situational = new Set(['holds/2', 'poss/2']);
  /** Also those that only look so. A place may be called s0 too. */
  readonly perhapsSituational = new Set<string>();

  constructor(
    readonly listing: Listing,
    readonly isBuiltIn: (indicator: string) => boolean,
  ) {
    const { predicates } = this;
    for (const clause of listing.clauses) (isInterpreters(clause) ? this.dropped : this.clauses).push(clause);
    for (const clause of this.clauses) {
      append(predicates, indicatorOf(clause.head), clause);
      this.noteSituation(clause.head);
    }
    const changed = this.clauses
      .flatMap(({ body }) => compoundsIn(body))
      .flatMap(({ name, args }) => (CHANGES.test(name) && args.length === 1 ? args : []))
      .map((clause) => argsOf(clause, ':-', 2)?.[0] ?? clause);
    for (const indicator of [...listing.declared, ...new Patterns(changed).indicators])
      if (!predicates.has(indicator)) predicates.set(indicator, []);
    this.procedures = new Subjects('proc/2', predicates);
    this.actions = new Subjects('primitive_action/1', predicates);
    this.preconditions = new Subjects('poss/2', predicates);
    this.axioms = new Subjects('holds/2', predicates);
    this.restored = new Subjects('restoreSitArg/3', predicates);
  }

  clausesOf(indicator: string): readonly Clause[] {
    return this.predicates.get(indicator) ?? [];
  }

  /** Whether the database has a fluent or a predicate of its own under the name of a connective. */
  hasTaken(indicator: string): boolean {
    return (
      (indicator === 'v/2' || indicator === 'all/2') &&
      (this.predicates.has(indicator) || this.axioms.has(indicator) || this.restored.has(indicator))
    );
  }

  formOf(term: Compound, role: Role): ReturnType<typeof formOf> {
    return this.hasTaken(indicatorOf(term)) ? undefined : formOf(term, role);
  }

  private noteSituation(head: Compound): void {
    const last = head.args.at(-1);
    const [, situation, goal] = is(head, 'restoreSitArg', 3) ? head.args : [];
    if (situation && goal?.kind === 'compound' && isSameName(goal.args.at(-1) ?? goal, situation))
      this.situational.add(indicatorOf(goal));
    // The do/3 of an interpreter is no fluent.
    if (head.name === 'do') return;
    if (is(last, 'do', 2)) this.situational.add(indicatorOf(head));
    if (isSituation(last) || (last?.kind === 'variable' && /^_?S(it\w*)?$/.test(last.name)))
      this.perhapsSituational.add(indicatorOf(head));
  }

  /** The predicates of this name, whatever their arity. */
  named(name: string): string[] {
    return [...this.predicates.keys()].filter((indicator) => nameIn(indicator) === name);
  }
}

import {
  applied,
  argsOf,
  indicatorOf,
  nameOfAtom,
  partsOf,
  TRUE,
  variable,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';
import { subjectOf, type Definitions } from './definitions.js';
import { foreignConstruct } from './dialects.js';
import { compoundsIn, INTERFACE, isQuantifier, isSameName, mapAtoms, type Role } from './language.js';
import type { Clause } from './listing.js';
import { append, fits, Patterns } from './patterns.js';

/** A name in a program or a rule. */
export interface Use {
  readonly role: Role;
  /** As it is written, and so with a line. */
  readonly term: PrologTerm;
  /** With real variables for those that quantifiers bind. */
  readonly pattern: PrologTerm;
}

/** An argument that a procedure or a predicate takes as a step, a condition or the like. */
interface Parameter {
  readonly of: Compound;
  readonly index: number;
  readonly role: Role;
}

interface Scope {
  /** The procedure, fluent or predicate whose text this is, and the role in which others use it. */
  readonly owner?: readonly [PrologTerm, Role];
  readonly bound: readonly string[];
}

const APPLIERS = /^(call|maplist|include|exclude|partition|foldl|predsort)$/;

/** Every use of a name that planning may come upon, whichever path it takes. */
export class Usage {
  uses: Use[] = [];
  quantifiers: (readonly [Compound, Role])[] = [];
  readonly sensed = new Patterns();
  readonly branched = new Patterns();
  /** The predicates that the interpreter may call, directly or not. */
  readonly reached = new Set(INTERFACE.keys());
  private readonly parameters = new Map<string, Parameter[]>();
  /** The roles that some variable takes, whose value is only known while planning. */
  private readonly computed = new Set<Role>();
  private hasLearnt = false;

  constructor(
    private readonly definitions: Definitions,
    program: PrologTerm,
  ) {
    do {
      [this.uses, this.quantifiers, this.hasLearnt] = [[], [], false];
      this.walk(program, 'step', { bound: [] });
      // A set's iterator also visits what is added on the way.
      for (const indicator of this.reached)
        for (const clause of definitions.clausesOf(indicator)) this.read(clause);
    } while (this.hasLearnt);

    for (const role of ['sensed', 'branched'] as const) {
      for (const use of this.uses) if (use.role === role) this[role].add(use.pattern);
      if (this.computed.has(role)) for (const term of this.data()) this[role].add(term);
    }
  }

  /** The terms that are neither steps nor conditions, but may end up as the value of a variable. */
  data(): Compound[] {
    const given = this.uses
      .filter(({ role }) => role === 'step' || role === 'goal')
      .flatMap(({ pattern }) => (argsOf(pattern, 'holds', 2) ? [] : partsOf(pattern)));
    const stated = this.definitions.clauses
      .filter(({ head }) => indicatorOf(head) !== 'proc/2')
      .flatMap(({ head }) => head.args);
    return [...given, ...stated].flatMap(compoundsIn);
  }

  private read(clause: Clause): void {
    const { head, body } = clause;
    const key = indicatorOf(head);
    const owner: Scope['owner'] =
      key === 'proc/2' || key === 'poss/2'
        ? [subjectOf(clause), 'step']
        : key === 'holds/2' || key === 'restoreSitArg/3'
          ? [subjectOf(clause), 'condition']
          : [head, 'goal'];
    const scope = { owner, bound: [] };
    const [, steps, fluent] = head.args;
    if (key === 'proc/2' && steps) this.walk(steps, 'step', scope);
    if (key === 'restoreSitArg/3' && fluent) this.walk(fluent, 'goal', scope);
    if (body !== TRUE) this.walk(body, 'goal', scope);
  }

  private walk(term: PrologTerm, role: Role, scope: Scope): void {
    const { definitions } = this;
    if (term.kind === 'variable') return this.learn(term, role, scope);
    if (scope.bound.includes(nameOfAtom(term) ?? '')) return void this.computed.add(role);
    const form = term.kind === 'compound' ? definitions.formOf(term, role) : undefined;
    if (term.kind === 'compound' && form) {
      if (isQuantifier(term)) this.quantifiers.push([term, role]);
      const name = isQuantifier(term) ? nameOfAtom(term.args[0]) : undefined;
      const inner = name === undefined ? scope : { ...scope, bound: [...scope.bound, name] };
      term.args.forEach((part, index) => form[index] && this.walk(part, form[index], inner));
      return;
    }
    const pattern = mapAtoms(term, (each) =>
      scope.bound.includes(each.name) ? variable(`#${each.name}`) : each,
    );
    this.uses.push({ role, term, pattern });
    if (term.kind === 'list' && role === 'step') for (const step of term.items) this.walk(step, role, scope);
    if (term.kind !== 'compound') return;
    for (const [part, meaning] of this.argumentsOf(term, pattern, role)) this.walk(part, meaning, scope);
    if (role !== 'step') this.reach(term, role);
  }

  /** Those of a name's arguments that are more than data. */
  private argumentsOf(term: Compound, pattern: PrologTerm, role: Role): (readonly [PrologTerm, Role])[] {
    const key = indicatorOf(term);
    const { procedures, actions } = this.definitions;
    const [first] = term.args;
    if (first && role === 'step' && key === 'sense/1') return [[first, 'sensed']];
    if (first && role === 'goal' && key === 'holds/2') return [[first, 'condition']];
    const isOwn = procedures.has(key) || actions.has(key) || actions.mayMean(key);
    const foreign = role === 'step' && !isOwn ? (foreignConstruct(term)?.roles ?? []) : [];
    const parameters = [role, ...(role === 'condition' ? ['goal'] : [])]
      .flatMap((each) => this.parameters.get(`${each} ${key}`) ?? [])
      .filter(({ of }) => fits(pattern, of));
    return term.args.flatMap((part, index) => {
      const roles = [
        foreign[index] ?? [],
        parameters.filter((each) => each.index === index).map((each) => each.role),
      ];
      return [...new Set(roles.flat())].map((each) => [part, each] as const);
    });
  }

  private reach(term: Compound, role: Role): void {
    const { definitions, reached } = this;
    reached.add(indicatorOf(term));
    if (role !== 'goal' && definitions.restored.open.length > 0)
      reached.add(indicatorOf(applied(term.name, [...term.args, TRUE])));
    const [closure] = APPLIERS.test(term.name) ? term.args : [];
    if (closure?.kind === 'compound') for (const each of definitions.named(closure.name)) reached.add(each);
  }

  /** A variable in this role makes a parameter of it, if it is an argument of the owner. */
  private learn(name: PrologTerm, role: Role, { owner: [of, usedAs] = [TRUE, role] }: Scope): void {
    const index = partsOf(of).findIndex((part) => isSameName(part, name));
    if (of.kind !== 'compound' || index < 0) return void this.computed.add(role);
    const key = `${usedAs} ${indicatorOf(of)}`;
    if (
      this.parameters.get(key)?.some((each) => each.of === of && each.index === index && each.role === role)
    )
      return;
    append(this.parameters, key, { of, index, role });
    this.hasLearnt = true;
  }
}

import { nearestName } from '../input/suggest.js';
import { CONTROL } from '../prolog/builtins.js';
import {
  argsOf,
  compound,
  conjunction,
  indicatorOf,
  variable,
  TRUE,
  variablesOf,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import { NOW, Theory, type Query } from '../prolog/theory.js';
import type { Footprint } from '../prolog/translate.js';
import { canonical, show } from '../prolog/writer.js';
import type { Gathering } from './gather.js';
import { rulesIn, type Target } from './link.js';
import { asLookUp, type LookUp } from './look-up.js';
import type { Clause, PrologText } from './parse-prolog.js';
import type { Findings } from './source-file.js';
import type { Ask, Call, Channel, Language, Literal, Place } from './syntax.js';
import { partsOf } from './update.js';

export interface Question {
  readonly kind: Ask['kind'];
  readonly query: Query;
  readonly lookUp: LookUp | undefined;
}

/** An agent's Prolog. */
export interface Compiled {
  readonly theory: Theory;
  /** For each literal, and for each `drop`. */
  readonly queries: ReadonlyMap<Ask | Call, Question>;
  /** For each predicate that the knowledge defines, a query with its arguments. */
  readonly derived: ReadonlyMap<string, Query>;
}

export interface Parts {
  readonly language: Language;
  readonly gathering: Gathering;
  readonly targets: ReadonlyMap<Call, Target>;
  readonly channels: readonly Channel[];
}

const asksIn = (literal: Literal): Ask[] =>
  literal.kind === 'not' ? literal.literals.flatMap(asksIn) : 'place' in literal ? [literal] : [];

const headAndBody = ({ term }: Clause): readonly [PrologTerm, PrologTerm] =>
  argsOf(term, ':-', 2) ?? [term, TRUE];

/** What a `beliefs` file adds, and what MARBEL may delete. */
export const isPlainFact = ({ term }: Clause): boolean => term.isGround && !argsOf(term, ':-', 2);

const WITH_COMMAS = 'list the facts with commas';
const MENDS = new Map([
  [',', 'end each fact with a full stop'],
  ['not', 'not(…) takes one fact, and only in an update'],
  [';', WITH_COMMAS],
  ['list', WITH_COMMAS],
]);

const LITERALS = ['percept', 'bel', 'goal', 'sent'];

class Compiler {
  private readonly own = new Set<string>();
  private readonly theory = new Theory(this.own);
  private readonly queries = new Map<Ask | Call, Question>();
  private readonly derived = new Map<string, Query>();
  private readonly facts = new Set<string>();
  private readonly doubted = new Set<string>();
  /** GOAL's predicates that have knowledge. */
  private readonly known = new Set<string>();
  /** Whether an update has a variable for a whole fact. */
  private isAnyPossible = false;

  constructor(
    private readonly parts: Parts,
    private readonly findings: Findings,
  ) {}

  compile(): Compiled {
    const { language, gathering, targets } = this.parts;
    const modules = [...gathering.modules.values()];
    const specifications = new Set(modules.flatMap((module) => module.specifications));
    const beliefs = new Set(modules.flatMap((module) => module.beliefs));
    this.declare(
      [...gathering.knowledge, ...beliefs],
      modules.flatMap((module) => module.goals),
    );
    for (const { post, place } of specifications) this.mention(post, place, true);
    for (const [{ term, place }, { kind }] of targets)
      if (kind === 'insert' || kind === 'delete' || kind === 'adopt')
        this.mention(conjunction(term.args), place, kind !== 'adopt');

    for (const { clauses } of gathering.knowledge)
      for (const clause of clauses)
        if (language === 'MARBEL' && isPlainFact(clause)) this.addFact(clause.term);
        else this.addClause(clause);
    for (const { clauses } of beliefs)
      for (const clause of clauses) if (!isPlainFact(clause)) this.addClause(clause, NOW);
    const conditions = modules
      .flatMap(({ text }) => rulesIn(text?.rules ?? []))
      .flatMap((rule) => rule.condition);
    for (const ask of [...conditions.flatMap(asksIn), ...[...specifications].map(({ pre }) => pre)])
      this.addQuery(ask, ask);
    for (const [call, { kind }] of targets)
      if (kind === 'drop')
        this.addQuery(call, { kind: 'goal', term: conjunction(call.term.args), place: call.place });
    return { theory: this.theory, queries: this.queries, derived: this.derived };
  }

  private declare(bases: readonly PrologText[], goals: readonly PrologText[]): void {
    const { language, gathering, channels } = this.parts;
    for (const { clauses } of language === 'GOAL' ? gathering.knowledge : [])
      for (const [head] of clauses.map(headAndBody))
        if (head.kind === 'compound') this.known.add(indicatorOf(head));
    const declared = [...gathering.prolog.values()].flatMap((text) => text.declared);
    for (const key of declared) if (!CONTROL.has(key)) this.own.add(key);
    for (const clause of bases.flatMap(({ clauses }) => clauses))
      this.claim(headAndBody(clause)[0], clause.place);
    for (const { term, place } of goals.flatMap(({ clauses }) => clauses)) {
      if (!term.isGround || partsOf(term).negated.length > 0)
        this.findings.problems.push({
          ...place,
          message: 'a goal is a list of facts, without variables or not(…)',
        });
      else this.mention(term, place, false);
    }
    for (const { indicator, place } of channels) this.imply(indicator, place);
  }

  /** True where it can be a predicate of the program's. */
  private isClaimable(head: PrologTerm, place: Place): head is Compound {
    if (head.kind === 'compound' && !CONTROL.has(indicatorOf(head)) && head.name !== 'not') return true;
    const name = head.kind === 'compound' ? head.name : head.kind;
    const mend = MENDS.get(name) ?? 'choose another name';
    this.findings.problems.push({
      ...place,
      message: `${show(head)} cannot be a fact or the head of a rule; ${mend}`,
    });
    return false;
  }

  private claim(head: PrologTerm, place: Place): void {
    if (this.isClaimable(head, place)) this.own.add(indicatorOf(head));
  }

  private mention(update: PrologTerm, place: Place, isOfBeliefs: boolean): void {
    const { plain, negated } = partsOf(update);
    for (const fact of [...plain, ...negated]) {
      this.isAnyPossible ||= fact.kind === 'variable';
      if (fact.kind === 'variable' || !this.isClaimable(fact, place)) continue;
      const key = indicatorOf(fact);
      this.imply(key, place);
      if (isOfBeliefs && this.known.has(key))
        this.doubt(
          key,
          place,
          `${key} has clauses in the knowledge, which no action changes; put facts that change in a file used as beliefs`,
        );
    }
  }

  private doubt(key: string, place: Place, message: string): void {
    if (!this.doubted.has(key)) this.findings.warnings.push({ ...place, message });
    this.doubted.add(key);
  }

  private imply(indicator: string, place: Place): void {
    if (this.own.has(indicator)) return;
    this.own.add(indicator);
    this.findings.warnings.push({
      ...place,
      message: `${indicator} is not declared, and is taken as dynamic`,
    });
  }

  private addClause(clause: Clause, context?: number): void {
    const [head, body] = headAndBody(clause);
    if (head.kind !== 'compound') return;
    this.vet(this.theory.addClause(head, body, context), clause.place);
    if (this.derived.has(indicatorOf(head))) return;
    const names = head.args.map((_, place) => `A${place}`);
    this.derived.set(
      indicatorOf(head),
      this.theory.addQuery(compound(head.name, ...names.map(variable)), names),
    );
  }

  private addFact(fact: Compound): void {
    if (!this.facts.has(canonical(fact))) this.theory.addFact(fact);
    this.facts.add(canonical(fact));
  }

  private addQuery(key: Ask | Call, { kind, term, place }: Ask): void {
    // What `_` stands for in a goal is needed, for a module that focuses on it.
    const variables = [...variablesOf(term)].filter((name) => kind !== 'bel' || !/^_#\d+$/.test(name));
    const query = this.theory.addQuery(term, variables, (translate) => {
      if (kind === 'bel' || kind === 'goal') return translate();
      const believed = compound('call', translate(NOW));
      return compound(
        ',',
        compound('call', translate()),
        kind === 'goal-a' ? believed : compound('\\+', believed),
      );
    });
    this.queries.set(key, { kind, query, lookUp: asLookUp(term, this.theory) });
    this.vet(query.footprint, place);
  }

  private vet({ calls, barred }: Footprint, place: Place): void {
    for (const [key, reason] of barred)
      this.doubt(key, place, `${key} is not available, so the agent fails if it calls it: ${reason}`);
    for (const key of calls) {
      if (this.own.has(key)) continue;
      if (this.parts.language === 'MARBEL' && /^sent\/[12]$/.test(key))
        this.findings.problems.push({ ...place, message: "not supported: MARBEL's messaging" });
      const unless = this.isAnyPossible ? ' until it is inserted' : '';
      this.doubt(key, place, `${key} is defined nowhere, so it fails${unless}${this.hintFor(key)}`);
    }
  }

  private hintFor(key: string): string {
    const nameIn = (indicator: string): string => indicator.replace(/\/\d+$/, '');
    if (LITERALS.includes(nameIn(key)))
      return this.parts.language === 'GOAL'
        ? `; write ${nameIn(key)}(…) as a literal of its own`
        : '; a MARBEL condition is plain Prolog';
    const own = [...this.own];
    const { name, isNear } = nearestName(nameIn(key), own.map(nameIn));
    return isNear ? `; did you mean ${own.find((each) => nameIn(each) === name)}?` : '';
  }
}

export const compile = (parts: Parts, findings: Findings): Compiled =>
  new Compiler(parts, findings).compile();

import { Solver, type SolverHost } from '../prolog/solver.js';
import {
  conjunction,
  indicatorOf,
  NO_BINDINGS,
  resolve,
  variable,
  type Bindings,
  type Compound,
} from '../prolog/term.js';
import { NOW } from '../prolog/theory.js';
import { canonical, show } from '../prolog/writer.js';
import type { Compiled, Question } from './compile.js';
import { Search, type Facts } from './look-up.js';
import { Oracle, type Answer } from './oracle.js';

export interface Goal {
  /** The context of its facts in Prolog. */
  readonly id: number;
  readonly facts: readonly Compound[];
}

interface Predicate {
  readonly facts: Map<string, Compound>;
  /** Raised by each change. */
  version: number;
}

/** An agent's beliefs and goals. Prolog has a copy of them. */
export class Mind {
  private readonly solver: Solver;
  private readonly oracle: Oracle;
  private readonly predicates = new Map<string, Predicate>();
  private readonly beliefs: Facts = (indicator) => this.predicate(indicator).facts.values();
  private readonly everAdopted = new Map<string, Goal>();
  /** A module with a focus has goals of its own, on top. */
  private readonly levels: Goal[][] = [[]];
  /** The beliefs and goals that are not as they were at the last `takeChange`. */
  private readonly differing = new Set<string | Goal>();

  constructor(
    private readonly compiled: Compiled,
    host: SolverHost,
  ) {
    this.solver = new Solver(compiled.theory, host);
    this.oracle = new Oracle(compiled.theory, this.solver, (indicator) => this.predicate(indicator));
    for (const fact of compiled.theory.facts)
      this.predicate(indicatorOf(fact)).facts.set(canonical(fact), fact);
  }

  get goals(): readonly Goal[] {
    return this.levels.at(-1) ?? [];
  }

  /** Whether beliefs or goals have changed, as sets, since the last call. */
  takeChange(): boolean {
    const hasChanged = this.differing.size > 0;
    if (hasChanged) this.differing.clear();
    return hasChanged;
  }

  factsOf(indicator: string): Compound[] {
    return [...this.beliefs(indicator)];
  }

  /** Removes the first facts and adds the second, and then drops the goals that are achieved. */
  update(removed: readonly Compound[], added: readonly Compound[]): void {
    let changes = 0;
    for (const fact of removed) changes += Number(this.set(fact, false));
    for (const fact of added) changes += Number(this.set(fact, true));
    if (changes === 0) return;
    for (const level of this.levels) this.remove(level, ({ facts }) => this.holds(facts));
  }

  /** False where it is believed, or follows from a goal already. */
  adopt(facts: readonly Compound[]): boolean {
    if (this.holds(facts) || this.goals.some((goal) => this.holds(facts, goal))) return false;
    const key = canonical(conjunction(facts));
    let goal = this.everAdopted.get(key);
    if (!goal) {
      this.everAdopted.set(key, (goal = { id: this.everAdopted.size + 1, facts }));
      for (const fact of facts) this.solver.change('assertz', fact, goal.id);
    }
    this.levels.at(-1)?.push(goal);
    this.toggle(goal);
    return true;
  }

  drop(ids: ReadonlySet<number>): void {
    this.remove(this.levels.at(-1) ?? [], ({ id }) => ids.has(id));
  }

  focus(): void {
    this.levels.push([]);
  }

  unfocus(): void {
    this.remove(this.levels.pop() ?? [], () => true);
  }

  /** Each extends the bindings. */
  answers(question: Question, bindings: Bindings, isOnce: boolean): Answer[] {
    const { kind, query } = question;
    const found = this.lookUp(question, bindings);
    if (found) return found;
    const args = query.variables.map((name) => resolve(variable(name), bindings));
    return this.oracle.ask(
      query,
      kind === 'bel' ? [NOW] : this.goals.map(({ id }) => id),
      args,
      bindings,
      isOnce,
    );
  }

  /** The goals, and the beliefs by predicate. */
  describe(): Record<string, string[]> {
    const held = [...this.predicates].filter(([, { facts, version }]) => facts.size + version > 0);
    const outer = this.levels.slice(0, -1).flat();
    const goalsIn = (goals: readonly Goal[]): string[] =>
      goals.map(({ facts }) => facts.map(show).join(', '));
    return {
      goals: goalsIn(this.goals),
      ...(outer.length > 0 && { 'goals out of focus': goalsIn(outer) }),
      ...Object.fromEntries(held.map(([key, { facts }]) => [key, [...facts.values()].map(show)])),
    };
  }

  private lookUp({ kind, lookUp }: Question, from: Bindings): Answer[] | undefined {
    if (!lookUp) return undefined;
    const [search, answers] = [new Search(), [] as Answer[]];
    const believed = (bindings: Bindings): Bindings[] => search.solutions(lookUp, this.beliefs, bindings);
    if (kind === 'bel') for (const bindings of believed(from)) answers.push({ context: NOW, bindings });
    else
      for (const { id: context, facts } of this.goals)
        for (const wanted of search.solutions(lookUp, () => facts, from)) {
          const kept =
            kind === 'goal-a'
              ? believed(wanted)
              : kind === 'goal' || believed(wanted).length === 0
                ? [wanted]
                : [];
          for (const bindings of kept) answers.push({ context, bindings });
        }
    return search.hasGivenUp ? undefined : answers;
  }

  /** Whether these facts follow from the knowledge and the beliefs, or else from the knowledge and one goal. */
  private holds(facts: readonly Compound[], goal?: Goal): boolean {
    return facts.every((fact) => {
      const [key, text] = [indicatorOf(fact), canonical(fact)];
      if (goal ? goal.facts.some((each) => canonical(each) === text) : this.predicate(key).facts.has(text))
        return true;
      const query = this.compiled.derived.get(key);
      return (
        query !== undefined &&
        this.oracle.ask(query, [goal?.id ?? NOW], fact.args, NO_BINDINGS, true).length > 0
      );
    });
  }

  private set(fact: Compound, isHeld: boolean): boolean {
    const [predicate, text] = [this.predicate(indicatorOf(fact)), canonical(fact)];
    if (predicate.facts.has(text) === isHeld) return false;
    if (isHeld) predicate.facts.set(text, fact);
    else predicate.facts.delete(text);
    predicate.version++;
    this.solver.change(isHeld ? 'assertz' : 'retract', fact, NOW);
    this.toggle(text);
    return true;
  }

  private remove(level: Goal[], isGone: (goal: Goal) => boolean): void {
    for (const goal of level.filter(isGone)) {
      level.splice(level.indexOf(goal), 1);
      this.toggle(goal);
    }
  }

  private toggle(item: string | Goal): void {
    if (!this.differing.delete(item)) this.differing.add(item);
  }

  private predicate(indicator: string): Predicate {
    let predicate = this.predicates.get(indicator);
    if (!predicate) this.predicates.set(indicator, (predicate = { facts: new Map(), version: 0 }));
    return predicate;
  }
}

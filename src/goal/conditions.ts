import { clip } from '../input/problem.js';
import { QueryFault } from '../prolog/solver.js';
import { list, resolve, variable, type Bindings, type PrologTerm } from '../prolog/term.js';
import { unify } from '../prolog/unify.js';
import { canonical, show } from '../prolog/writer.js';
import type { Compiled, Question } from './compile.js';
import type { Mind } from './mind.js';
import type { Answer } from './oracle.js';
import { at, type Ask, type Call, type Literal, type Place, type Rule } from './syntax.js';

/** The program has done what fails its agent. */
export class ProgramFault extends Error {
  constructor(place: Place, message: string) {
    super(`${at(place)}: ${message}`);
  }
}

/** What a cycle has received. */
export interface Inbox {
  readonly percepts: readonly PrologTerm[];
  /** Each as `Mood(Sender, Content)`. */
  readonly messages: readonly PrologTerm[];
}

export interface Solution {
  readonly bindings: Bindings;
  /** The positive goal literals so far, each with the goal that met it. */
  readonly met: readonly { readonly term: PrologTerm; readonly goal: number }[];
}

const MAX_SOLUTIONS = 100_000;

/** Solves rules' conditions against a mind and the inbox of the present cycle. */
export class Conditions {
  inbox: Inbox = { percepts: [], messages: [] };

  constructor(
    private readonly mind: Mind,
    private readonly compiled: Compiled,
  ) {}

  /** In Prolog's order, each once. */
  solutionsOf(rule: Rule, outer: Solution): readonly Solution[] {
    const solutions = this.solve(rule.condition, outer, rule.place);
    if (solutions.length < 2) return solutions;
    const [seen, shown] = [new Set<string>(), list(rule.variables.map(variable))];
    return solutions.filter(({ bindings }) => {
      const text = canonical(resolve(shown, bindings));
      return !seen.has(text) && seen.add(text);
    });
  }

  /** Puts a literal, a precondition or the argument of a `drop` to Prolog. */
  ask(asked: Ask | Call, bindings: Bindings, isOnce = false): Answer[] {
    try {
      return this.mind.answers(this.compiled.queries.get(asked) as Question, bindings, isOnce);
    } catch (error) {
      if (!(error instanceof QueryFault)) throw error;
      throw new ProgramFault(
        asked.place,
        `the query ${clip(show(resolve(asked.term, bindings)), 200)} ${error.message}`,
      );
    }
  }

  private solve(literals: readonly Literal[], from: Solution, place: Place): readonly Solution[] {
    let solutions = [from];
    for (const literal of literals) {
      const next: Solution[] = [];
      for (const solution of solutions) {
        this.extend(literal, solution, next, place);
        if (next.length > MAX_SOLUTIONS)
          throw new ProgramFault(
            place,
            `the condition has more than the limit of ${MAX_SOLUTIONS.toLocaleString('en')} solutions`,
          );
      }
      if (next.length === 0) return next;
      solutions = next;
    }
    return solutions;
  }

  private extend(literal: Literal, solution: Solution, into: Solution[], place: Place): void {
    const { met } = solution;
    if (literal.kind === 'not') {
      if (this.solve(literal.literals, solution, place).length === 0) into.push(solution);
    } else if (literal.kind === 'percept' || literal.kind === 'sent') {
      for (const received of literal.kind === 'sent' ? this.inbox.messages : this.inbox.percepts) {
        const bindings = unify(literal.term, received, solution.bindings);
        if (bindings) into.push({ bindings, met });
      }
    } else {
      const { kind, term } = literal;
      for (const { bindings, context } of this.ask(literal, solution.bindings))
        into.push({ bindings, met: kind === 'bel' ? met : [...met, { term, goal: context }] });
    }
  }
}

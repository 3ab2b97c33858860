import { InputError, type Problem } from '../../input/problem.js';
import { indicatorOf, type PrologTerm } from '../../prolog/term.js';
import type { Definitions } from './definitions.js';
import type { Doubt } from './doubt.js';
import { compoundsIn, spoken } from './language.js';
import { Usage } from './usage.js';
import { vetClauses } from './vet-clauses.js';
import { vetDirectives } from './vet-directives.js';
import { unbranched, UseVetter } from './vet-uses.js';

/** What the planner came upon, as `name/arity`. */
interface Notes {
  /** The conditions that it took as false, for want of a definition. */
  readonly undefined: readonly string[];
  /** Those that it took as false after a `sense`, for want of a branch. */
  readonly unbranched: readonly string[];
  readonly branched: readonly string[];
}

/** The doubts about a program and its database: from their text, and from the names that only planning comes upon. */
export class Review {
  private readonly usage: Usage;
  private readonly vetter: UseVetter;
  private readonly doubts: Doubt[];

  constructor(
    private readonly definitions: Definitions,
    program: PrologTerm,
  ) {
    this.usage = new Usage(definitions, program);
    this.vetter = new UseVetter(definitions, this.usage);
    this.doubts = [
      ...this.vetter.doubts(),
      ...vetClauses(definitions, this.usage),
      ...vetDirectives(definitions),
    ];
  }

  /** In the order of their lines, and each at its first place only. */
  get warnings(): Problem[] {
    const told = new Set<string>();
    return this.doubts
      .map((doubt) => this.problemOf(doubt))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
      .filter(({ message }) => !told.has(message) && told.add(message));
  }

  take(notes: Notes): void {
    const { axioms, restored } = this.definitions;
    for (const indicator of notes.unbranched) this.doubtOf(indicator, unbranched(indicator));
    for (const indicator of notes.undefined) {
      // A program may well ask whether it has found something before its first look.
      if (axioms.has(indicator) || notes.branched.includes(indicator)) continue;
      if (this.usage.branched.has(indicator))
        this.doubtOf(
          indicator,
          `${spoken(indicator)} is known only by sense and branch_on, which this program does not reach, so it is false`,
        );
      else if (!restored.has(indicator)) this.doubtOf(indicator, this.vetter.undefinedCondition(indicator));
    }
  }

  /** The cause, and after it the warnings, one of which often lies behind it. */
  refusal(cause: Doubt | string): InputError {
    const first = this.problemOf(typeof cause === 'string' ? { message: cause } : cause);
    return new InputError([first, ...this.warnings.filter(({ message }) => message !== first.message)]);
  }

  refusalOfStep(indicator: string): InputError {
    return this.refusal(this.doubtOf(indicator, this.vetter.unknownStep(indicator)));
  }

  refusalOfGoal(indicator: string): InputError {
    return this.refusal(this.doubtOf(indicator, this.vetter.undefinedGoal(indicator)));
  }

  /** The doubt that the text has raised about this name, or else a new one. */
  private doubtOf(missing: string, message: string): Doubt {
    const known = this.doubts.find((doubt) => doubt.missing === missing);
    if (known) return known;
    const tested = this.usage.uses.find(
      ({ role, term }) => role === 'condition' && term.kind === 'compound' && indicatorOf(term) === missing,
    );
    const at =
      tested?.term ??
      this.definitions.clauses
        .flatMap(({ head, body }) => [head, body].flatMap(compoundsIn))
        .find((term) => indicatorOf(term) === missing);
    const doubt = { message, at, missing };
    this.doubts.push(doubt);
    return doubt;
  }

  private problemOf({ message, at }: Doubt): Problem {
    return this.definitions.listing.problem(message, at);
  }
}

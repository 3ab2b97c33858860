import { clip, InputError, messageOf, type Problem, type Source } from '../../input/problem.js';
import { readTerm } from '../../prolog/reader.js';
import { nameOfAtom } from '../../prolog/term.js';
import { canonical } from '../../prolog/writer.js';
import { Compiler, unmarked } from './compile.js';
import { Definitions } from './definitions.js';
import { anyOf } from './language.js';
import { Listing } from './listing.js';
import { MAX_PATH_STEPS, MAX_WORK } from './interpreter.js';
import { startProlog, type Prolog } from './prolog.js';
import { Review } from './review.js';
import type { Tree } from './tree.js';
import { misshapenPoss } from './vet-uses.js';

type Lines = ReturnType<Prolog['ask']>;

/** A tree, or why there is none. */
export type Planned =
  { readonly tree: Tree; readonly reason?: undefined } | { readonly tree: null; readonly reason: string };

const PAST_SHOWN = 8;

function readTree(lines: Iterator<Lines[number], undefined>): Tree {
  const items: Tree[number][] = [];
  for (let line = lines.next().value; line && line[0] !== 'end'; line = lines.next().value) {
    if (line[0] === 'if')
      return [...items, { fluent: line[1], true: readTree(lines), false: readTree(lines) }];
    items.push(line[1]);
  }
  return items;
}

function whyNoTree(lines: Lines): string {
  const [why, step] = lines.at(-1) ?? [];
  const past = lines.slice(0, -1).map(([, action]) => action);
  const where =
    past.length === 0
      ? 'at the start'
      : `after ${past.length > PAST_SHOWN ? '…, ' : ''}${past.slice(-PAST_SHOWN).join(', ')}`;
  if (why === 'unsensed') return `${step} comes with no earlier sense of that fluent, ${where}`;
  return why === 'untrue' ? `the test ${step} fails ${where}` : `${step} is impossible ${where}`;
}

/** "syntax_error(operator_expected)" as words. */
const inWords = (error: string): string => clip(/^error\((.*),[^,]*\)$/.exec(error)?.[1] ?? error, 200);

function troubleOf(program: string, thrown: string): string {
  const troubles: Record<string, string> = {
    'sg(endless)': `the tree of ${program} has no end: a path passed the limit of ${MAX_PATH_STEPS} steps. Bound each star and each loop. Keep loops on sensed fluents out of the program, and run it again and again instead`,
    'sg(work)': `planning ${program} passed the limit of ${MAX_WORK} steps in all; look for an endless recursion, or split the procedure`,
    'sg(unbound)': `${program} has a variable where a step or a formula belongs; names start with a lower-case letter`,
  };
  return troubles[thrown] ?? `planning ${program} raised ${inWords(thrown)}`;
}

/** The interpreter writes the arity first, since a name may hold anything. */
function indicatorIn(words: string): string {
  const [, arity, name = ''] = /^(\d+) (.*)$/.exec(words) ?? [];
  return `${name.startsWith("'") ? nameOfAtom(readTerm(name)) : name}/${arity}`;
}

/** An sGolog database, loaded and ready to plan. */
export class Database {
  private readonly definitions: Definitions;
  private readonly compiler: Compiler;
  private readonly builtIns = new Map<string, boolean>();

  private constructor(
    private readonly listing: Listing,
    private readonly prolog: Prolog,
  ) {
    this.definitions = new Definitions(listing, (indicator) => this.isBuiltIn(indicator));
    this.compiler = new Compiler(this.definitions);
    const text = this.compiler.database();
    this.withProlog(() => prolog.add(text));
  }

  /** Throws an InputError that names the line of a syntax error. */
  static async load(source: Source): Promise<Database> {
    return new Database(new Listing(source), await startProlog());
  }

  /** The names of its procedures and primitive actions, as `name/arity`. */
  names(): string[] {
    return [...this.definitions.procedures.indicators, ...this.definitions.actions.indicators];
  }

  /**
   * `program` is a procedure's name, or any sGolog program. The warnings are about the whole database, and an
   * InputError lists them after its cause.
   */
  plan(program: string): Planned & { readonly warnings: readonly Problem[] } {
    const term = this.listing.program(program);
    const review = new Review(this.definitions, term);
    const goal = `sg_plan(${this.compiler.program(term)})`;
    const told = this.withProlog(() => this.prolog.ask(goal));
    const noted = (what: string): string[] =>
      told.flatMap(([keyword, rest]) =>
        keyword === 'note' && rest.startsWith(`${what} `) ? indicatorIn(rest.slice(what.length + 1)) : [],
      );
    review.take({
      undefined: noted('undefined'),
      unbranched: noted('unbranched'),
      branched: noted('branched'),
    });
    const lines = told.flatMap(([keyword, rest]) =>
      keyword === 'note' ? [] : [[keyword, unmarked(rest)] as const],
    );

    const [keyword, rest = ''] = lines.at(-1) ?? ['thrown', 'the database stopped Prolog'];
    if (keyword === 'end') {
      const count = (wanted: string): number => lines.filter(([word]) => word === wanted).length;
      if (count('end') !== count('if') + 1)
        throw review.refusal(`the tree of ${program} came out garbled; remove what the database prints`);
      return { tree: readTree(lines.values()), warnings: review.warnings };
    }
    if (keyword === 'unknown') throw review.refusalOfStep(indicatorIn(rest));
    if (keyword === 'uncallable') throw review.refusalOfGoal(indicatorIn(rest));
    if (keyword === 'thrown') throw review.refusal(troubleOf(program, rest));
    const cause = keyword === 'impossible' ? misshapenPoss(this.definitions) : undefined;
    return { tree: null, reason: whyNoTree(lines) + (cause ? `: ${cause}` : ''), warnings: review.warnings };
  }

  private isBuiltIn(indicator: string): boolean {
    const answer =
      this.builtIns.get(indicator) ??
      this.withProlog(() => this.prolog.ask(`sg_built_in(${canonical(anyOf(indicator))}), sg_say([yes])`))
        .length > 0;
    this.builtIns.set(indicator, answer);
    return answer;
  }

  private withProlog<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      const hint = error instanceof RangeError ? '; look for an endless recursion' : '';
      throw new InputError([this.listing.problem(`Prolog could not go on: ${messageOf(error)}${hint}`)]);
    }
  }
}

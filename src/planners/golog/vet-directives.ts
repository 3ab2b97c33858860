import { clip } from '../../input/problem.js';
import { indicatorOf, is, itemsOf, nameOfAtom, type PrologTerm } from '../../prolog/term.js';
import { write } from '../../prolog/writer.js';
import { subjectOf, type Definitions } from './definitions.js';
import { dialectOfFile } from './dialects.js';
import type { Doubt } from './doubt.js';
import { compoundsIn, INTERFACE, nameIn } from './language.js';

const LOADERS = /^(consult|reconsult|ensure_loaded|include|compile|use_module|load_files)$/;
const INTERPRETER_FILE = /^(s?golog[-_]?(swi|ecl|eclipse|int|interp|interpreter)?|interpreter)$/i;

/** The names of the files that a directive loads. */
function filesOf(goal: PrologTerm): string[] {
  const [files] = goal.kind === 'compound' ? (LOADERS.test(goal.name) ? goal.args : []) : [goal];
  const items = files ? (itemsOf(files) ?? [files]) : [];
  const isText = items.length > 1 && items.every((each) => nameOfAtom(each)?.length === 1);
  return isText ? [items.map(write).join('')] : items.filter((each) => !is(each, 'library', 1)).map(write);
}

const isInterpreter = (file: string): boolean => INTERPRETER_FILE.test(file.replace(/^.*[/\\]|\.\w+$/g, ''));

function* skippedDirectives(definitions: Definitions): Generator<Doubt> {
  for (const at of definitions.listing.skipped) {
    for (const file of filesOf(at).filter((each) => !isInterpreter(each))) {
      const dialect = dialectOfFile(file);
      const why = dialect
        ? `this is sGolog, not ${dialect}`
        : 'a database is one file, so copy its clauses into this one';
      yield { message: `${clip(file, 60)} is not loaded: ${why}`, at };
    }
    const goals = new Set(compoundsIn(at).map(indicatorOf));
    // A query that runs a program would change nothing here.
    for (const key of goals)
      if (!INTERFACE.has(key) && nameIn(key) !== 'do')
        for (const { body } of definitions.clausesOf(key))
          for (const each of compoundsIn(body)) goals.add(indicatorOf(each));
    if ([...goals].some((key) => /^assert[az]?\/1$/.test(key)))
      yield { message: 'this directive is skipped, so it asserts nothing; write the facts as clauses', at };
  }
}

function* looseChoices({ listing, predicates, dropped }: Definitions): Generator<Doubt> {
  const isTextbooks =
    predicates.has('restoreSitArg/3') ||
    dropped.some((clause) => is(subjectOf(clause), '&', 2)) ||
    listing.skipped.flatMap(filesOf).some((file) => isInterpreter(file) && !/sgolog/i.test(file));
  if (isTextbooks)
    for (const at of listing.looseChoices)
      yield {
        message:
          "sGolog reads a : b # c as a : (b # c), and Reiter's Golog as (a : b) # c; add brackets, or declare op(950, xfy, :) and op(960, xfy, #) for his reading",
        at,
      };
}

/** What a file expects of its directives, and does not get. */
export const vetDirectives = (definitions: Definitions): Doubt[] => [
  ...skippedDirectives(definitions),
  ...looseChoices(definitions),
];

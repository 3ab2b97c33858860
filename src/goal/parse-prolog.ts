import { OPERATOR_TYPES } from '../prolog/operators.js';
import {
  argsOf,
  conjunctsOf,
  isInteger,
  itemsOf,
  nameOfAtom,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import { show } from '../prolog/writer.js';
import type { SourceFile } from './source-file.js';
import type { Place } from './syntax.js';

export interface Clause {
  readonly term: Compound;
  readonly place: Place;
}

export interface PrologText {
  /** As `name/arity`. */
  readonly declared: readonly string[];
  readonly clauses: readonly Clause[];
}

/** They change nothing here: clauses may be in any order, and the libraries are loaded. */
const NEEDLESS = ['discontiguous', 'multifile', 'style_check'];

const membersOf = (term: PrologTerm): readonly PrologTerm[] =>
  conjunctsOf(term).flatMap((part) => itemsOf(part) ?? part);

/** Undefined unless it is a list of `name/arity`. */
function indicatorsIn(term: PrologTerm): string[] | undefined {
  const indicators = membersOf(term).map((member) => {
    const [name, arity] = argsOf(member, '/', 2) ?? [];
    return nameOfAtom(name) !== undefined && isInteger(arity)
      ? `${nameOfAtom(name)}/${arity.text}`
      : undefined;
  });
  return indicators.every((each) => each !== undefined) ? indicators : undefined;
}

function defineOperators(
  file: SourceFile,
  { args: [priority, given, names] }: Compound,
  start: number,
): void {
  const type = OPERATOR_TYPES.find((each) => each === nameOfAtom(given));
  if (
    !type ||
    !names ||
    !isInteger(priority) ||
    !(Number(priority.text) >= 0 && Number(priority.text) <= 1200)
  )
    return file.stop(
      `write op(Priority, Type, Name), with a priority up to 1200 and one of ${OPERATOR_TYPES.join(', ')}`,
      start,
    );
  for (const name of membersOf(names))
    file.operators?.define(Number(priority.text), type, nameOfAtom(name) ?? '');
}

/** Gives the predicates that it declares. */
function obey(file: SourceFile, directive: PrologTerm, start: number): string[] {
  const { name = '', args = [] } = directive.kind === 'compound' ? directive : {};
  const [first] = args;
  if (name === 'dynamic' && first)
    return indicatorsIn(first) ?? file.stop('after dynamic, list predicates as name/arity', start);
  const isLibrary = name === 'use_module' && first && argsOf(first, 'library', 1);
  if (name === 'op') defineOperators(file, directive as Compound, start);
  else if (!isLibrary && !NEEDLESS.includes(name))
    file.warn(`the directive ${show(directive)} is ignored`, start);
  return [];
}

/** A `.pl`. */
export function parseProlog(file: SourceFile): PrologText {
  const { scanner, reader } = file;
  const [declared, clauses] = [[] as string[], [] as Clause[]];
  while (!scanner.isAtEnd) {
    const { start } = scanner;
    const term = reader.term();
    if (scanner.peek().kind !== 'stop') scanner.fail('an operator, "," or the full stop of this clause');
    scanner.next();
    if (term.kind !== 'compound') return scanner.fail('a fact, a rule or a directive', start);
    const [directive] = argsOf(term, ':-', 1) ?? argsOf(term, '?-', 1) ?? [];
    const stray = indicatorsIn(term);
    if (directive) declared.push(...obey(file, directive, start));
    else if (term.name === 'dynamic' && term.args.length === 1) {
      declared.push(...obey(file, term, start));
      file.warn('this is taken for ":- dynamic"', start);
    } else if (argsOf(term, '-->', 2)) file.refuse('grammar rules (-->)', start);
    else if (!stray) clauses.push({ term, place: file.place(start) });
    else {
      declared.push(...stray);
      file.warn(
        `${stray.join(', ')} is taken as dynamic; a full stop ended the dynamic list before it`,
        start,
      );
    }
  }
  return { declared, clauses };
}

import { InputError, type Problem, type Source } from '../../input/problem.js';
import { OPERATOR_TYPES, Operators, POSTFIX_TYPES } from '../../prolog/operators.js';
import { Reader } from '../../prolog/reader.js';
import { Scanner, TextFault } from '../../prolog/scanner.js';
import {
  argsOf,
  atom,
  conjunctsOf,
  indicatorOf,
  isInteger,
  itemsOf,
  nameOfAtom,
  subtermsOf,
  TRUE,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';
import { goalsIn, OPERATORS, type OperatorDeclaration } from './language.js';

export interface Clause {
  readonly head: Compound;
  readonly body: PrologTerm;
}

/** Each `if` in an else-arm is a level, so a long list of cases is deep. */
const MAX_NESTING = 400;
const NO_HEADS =
  /^(,|;|-->|->|\*->|:-|\\\+|!|=|\\=|==|\\==|is|<|>|=<|>=|=:=|=\\=)\/2$|^(\\\+\/1|(!|true|fail|false)\/0)$/;

/** The one term, or those of a list or a conjunction. */
const membersOf = (term: PrologTerm): readonly PrologTerm[] =>
  conjunctsOf(term).flatMap((each) => itemsOf(each) ?? each);

/** A database as it is written. Throws an InputError that names the line of a syntax error. */
export class Listing {
  readonly clauses: Clause[] = [];
  readonly operators: OperatorDeclaration[] = [];
  /** The predicates that `dynamic` names. */
  readonly declared = new Set<string>();
  /** The goals of all other directives. */
  readonly skipped: PrologTerm[] = [];
  /** The sequences with a choice as a step that no brackets set off. Golog's textbook reads them otherwise. */
  readonly looseChoices: PrologTerm[] = [];
  private readonly table = new Operators();
  private readonly offsets = new Map<PrologTerm, number>();
  private lineStarts: number[] | undefined;

  constructor(private readonly source: Source) {
    for (const operator of OPERATORS) this.declare(operator);
    const reader = this.readerOf(source.text, this.offsets);
    const { scanner } = reader;
    try {
      while (!scanner.isAtEnd) {
        const { start } = scanner;
        const term = reader.term();
        if (scanner.peek().kind !== 'stop') scanner.fail('an operator or a full stop');
        scanner.next();
        if (nameOfAtom(term) === 'end_of_file') break;
        this.take(term, start);
        this.noteLooseChoice(term, start, scanner.offset);
      }
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
      throw new InputError([{ file: source.name, line: this.lineAt(error.offset), message: error.message }]);
    }
  }

  /** A program that is given apart from the file, under its operators. Text that is no term is taken as a name. */
  program(text: string): PrologTerm {
    const reader = this.readerOf(text.replace(/\.\s*$/, ''));
    try {
      const term = reader.term();
      if (reader.scanner.isAtEnd) return term;
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
    }
    return atom(text);
  }

  /** With the line of the term, if it is one of this file's. */
  problem(message: string, term?: PrologTerm): Problem {
    const offset = term && this.offsets.get(term);
    return { file: this.source.name, ...(offset !== undefined && { line: this.lineAt(offset) }), message };
  }

  private readerOf(text: string, offsets?: Map<PrologTerm, number>): Reader {
    return new Reader(new Scanner(text), this.table, MAX_NESTING, { offsets, hasCharLists: true });
  }

  private lineAt(offset: number): number {
    const starts = (this.lineStarts ??= [...this.source.text.matchAll(/\n/g)].map(({ index }) => index + 1));
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  private take(term: PrologTerm, start: number): void {
    const [directive] = argsOf(term, ':-', 1) ?? argsOf(term, '?-', 1) ?? [];
    if (directive) return conjunctsOf(directive).forEach((goal) => this.direct(goal, start));
    const [head, body] = argsOf(term, ':-', 2) ?? [term, TRUE];
    if (head.kind === 'list' && body === TRUE) this.skipped.push(head);
    else if (head.kind !== 'compound')
      throw new TextFault('this clause cannot be added: it must begin with a lower-case name', start);
    else if (NO_HEADS.test(indicatorOf(head)))
      throw new TextFault(
        `this clause cannot be added: it would define "${head.name}"; check its full stops and its ":-"`,
        start,
      );
    else if (goalsIn(body).some(({ kind }) => kind === 'number'))
      throw new TextFault('this clause cannot be added: a number is no goal', start);
    else this.clauses.push({ head, body });
  }

  private direct(goal: PrologTerm, start: number): void {
    const [indicators] = argsOf(goal, 'dynamic', 1) ?? [];
    if (indicators) {
      for (const each of membersOf(indicators)) {
        const [name, arity] = argsOf(each, '/', 2) ?? [];
        if (nameOfAtom(name) !== undefined && isInteger(arity))
          this.declared.add(`${nameOfAtom(name)}/${arity.text}`);
      }
    } else if (goal.kind === 'compound' && indicatorOf(goal) === 'op/3') {
      const [priority, given, names = goal] = goal.args;
      const type = [...OPERATOR_TYPES, ...POSTFIX_TYPES].find((each) => each === nameOfAtom(given));
      const level = isInteger(priority) ? Number(priority.text) : -1;
      for (const name of membersOf(names).map(nameOfAtom)) {
        if (!type || name === undefined || name === ',' || level < 0 || level > 1200)
          throw new TextFault('write op(Priority, Type, Name), with a priority up to 1200', start);
        this.declare([level, type, name]);
      }
    } else this.skipped.push(goal);
  }

  private declare(operator: OperatorDeclaration): void {
    this.operators.push(operator);
    this.table.define(...operator);
  }

  private noteLooseChoice(clause: PrologTerm, start: number, end: number): void {
    const text = this.source.text.slice(start, end);
    if (
      !text.includes('#') ||
      this.operators.slice(OPERATORS.length).some(([, , name]) => /^[:#]$/.test(name))
    )
      return;
    // For each open bracket, which of the two operators its present argument has had.
    const open = [new Set<string>()];
    const scanner = new Scanner(text);
    while (!scanner.isAtEnd) {
      const token = scanner.next();
      if (token.kind === 'mark' && '([{'.includes(token.text)) open.push(new Set());
      else if (token.kind === 'mark' && ')]}'.includes(token.text)) open.pop();
      else if (token.kind === 'mark') open.at(-1)?.clear();
      else if (
        token.kind === 'name' &&
        /^[:#]$/.test(token.text) &&
        open.at(-1)?.add(token.text).size === 2
      ) {
        const at = start + token.start;
        this.looseChoices.push(subtermsOf(clause).find((term) => this.offsets.get(term) === at) ?? clause);
        return;
      }
    }
  }
}

import {
  compound,
  conjunction,
  conjunctsOf,
  indicatorOf,
  isNamed,
  mapVariables,
  variable,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import type { SourceFile } from './source-file.js';
import { GROUPS, type Language, type Literal, type Mood } from './syntax.js';

const ASKS = ['a-goal', 'goal-a', 'bel', 'goal'] as const;
const A_LITERAL =
  'bel, goal, a-goal, goal-a, percept, sent, not, true or a macro defined earlier in this file';
/** Macros that use each other can double a condition with each line. */
const MAX_LITERALS = 1000;

export const termsIn = (literal: Literal): PrologTerm[] =>
  literal.kind === 'not' ? literal.literals.flatMap(termsIn) : [literal.term];

const mapTerms = (literal: Literal, change: (term: PrologTerm) => PrologTerm): Literal =>
  literal.kind === 'not'
    ? { kind: 'not', literals: literal.literals.map((inner) => mapTerms(inner, change)) }
    : { ...literal, term: change(literal.term) };

/** What a keyword has in its brackets. */
export function bracketed(file: SourceFile): PrologTerm {
  file.scanner.expect('(');
  return file.reader.nested(() => {
    const term = file.reader.term();
    file.scanner.expect(')', 'an operator, "," or ")"');
    return term;
  });
}

export const moodOf = (file: SourceFile): Mood => file.takeOneOf([':', '!', '?']) ?? ':';

/** Reads the conditions of one file, whose macros it keeps. */
export class ConditionParser {
  private readonly macros = new Map<string, { head: Compound; literals: readonly Literal[] }>();
  private hidden = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly language: Language,
  ) {}

  condition(): Literal[] {
    const { file } = this;
    const { start } = file.scanner;
    if (this.language === 'MARBEL') return [this.query()];
    const literals: Literal[] = [];
    do {
      literals.push(...this.literal());
      if (literals.flatMap(termsIn).length > MAX_LITERALS)
        file.stop(`this condition has more than the limit of ${MAX_LITERALS} literals`, start);
    } while (file.scanner.take(','));
    return literals;
  }

  /** After `define`. */
  macro(): void {
    const { file } = this;
    const { start } = file.scanner;
    const head = file.head('the name of a macro');
    if (head.args.some(({ kind }) => kind !== 'variable'))
      file.stop('the parameters of a macro are variables', start);
    file.scanner.expect('as');
    this.macros.set(indicatorOf(head), { head, literals: this.condition() });
  }

  private query(): Literal {
    const { file } = this;
    const { scanner } = file;
    const { start } = scanner;
    const term = file.reader.term();
    if (scanner.takeMatch(/\.\s*sent\b/y)) file.refuse("MARBEL's messaging", start);
    return { kind: 'bel', term, place: file.place(start) };
  }

  private literal(): Literal[] {
    const { file } = this;
    const { scanner, reader } = file;
    const { start } = scanner;
    const group = scanner.takeMatch(/([a-z]\w*)\.(?=[a-z])/y)?.[1];
    if (group !== undefined || scanner.text[start] === '(') return [this.selected(group, start)];
    if (scanner.take('true')) return [];
    if (scanner.take('sent')) return [this.sent(this.anyone())];
    if (scanner.take('percept'))
      return conjunctsOf(bracketed(file)).map((term) => ({ kind: 'percept', term }));
    if (scanner.take('not')) {
      scanner.expect('(');
      const literals = reader.nested(() => this.condition());
      scanner.expect(')', '"," or ")"');
      return [{ kind: 'not', literals }];
    }
    const kind = file.takeOneOf(ASKS);
    return kind ? [{ kind, term: bracketed(file), place: file.place(start) }] : this.expansion(start);
  }

  private selected(group: string | undefined, start: number): Literal {
    const { file } = this;
    const senders = group === undefined ? conjunctsOf(bracketed(file)) : [compound(group)];
    if (group === undefined) file.scanner.expect('.', '".sent"');
    if (file.takeOneOf([...ASKS, 'percept'])) file.refuse("queries of other agents' minds", start);
    file.scanner.expect('sent');
    if (senders.length > 1 || GROUPS.some((each) => each === group))
      file.refuse('a group of senders; write (Sender).sent, and test Sender', start);
    return this.sent(conjunction(senders));
  }

  private sent(sender: PrologTerm): Literal {
    return { kind: 'sent', term: compound(moodOf(this.file), sender, bracketed(this.file)) };
  }

  private anyone(): PrologTerm {
    return variable(`_#sender${this.hidden++}`);
  }

  private expansion(start: number): Literal[] {
    const { file } = this;
    const call = file.head(A_LITERAL);
    const { head, literals } = this.macros.get(indicatorOf(call)) ?? file.scanner.fail(A_LITERAL, start);
    const mark = this.hidden++;
    // A `_` that is passed is one variable in all the macro's literals.
    const args = call.args.map((arg) =>
      mapVariables(arg, (each) => (isNamed(each.name) ? each : variable(`${each.name}#macro`))),
    );
    const substitute = (term: PrologTerm): PrologTerm =>
      mapVariables(term, ({ name }) => {
        const place = head.args.findIndex(
          (parameter) => parameter.kind === 'variable' && parameter.name === name,
        );
        return args[place] ?? variable(`${name}#macro${mark}`);
      });
    return literals.map((literal) => mapTerms(literal, substitute));
  }
}

import { MAX_DEPTH } from '../input/problem.js';
import { KEYWORDS, standardOperators, type Operators } from './operators.js';
import { Scanner, TextFault, type Token } from './scanner.js';
import { applied, atom, compound, integer, list, NIL, variable, type PrologTerm } from './term.js';

const TOP = 1200;
/** So many operands in a row, as in the body of one clause. */
const MAX_CHAIN = 1000;

interface Operand {
  readonly term: PrologTerm;
  readonly priority: number;
}

interface ReaderOptions {
  /** Gets the offset of each term: of its operator, if it has one. */
  readonly offsets?: Map<PrologTerm, number>;
  /** Reads "text" as a list of one-letter atoms. */
  readonly hasCharLists?: boolean;
}

/** Reads terms as SWI-Prolog does, except that "text" is an atom. */
export class Reader {
  private blanks = 0;
  private depth = 0;
  private chain = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly operators: Operators = standardOperators(),
    private readonly maxDepth = MAX_DEPTH,
    private readonly options: ReaderOptions = {},
  ) {}

  /** Up to the first thing that cannot go on with it. */
  term(): PrologTerm {
    return this.expression(TOP, false);
  }

  /** The same, where a comma ends it. */
  argument(): PrologTerm {
    return this.expression(TOP, true);
  }

  /** After the opening bracket, and through the closing one. */
  arguments(): PrologTerm[] {
    return this.nested(() => {
      const args = this.sequence();
      this.scanner.expect(')', 'an operator, "," or ")"');
      return args;
    });
  }

  /** For whatever is in brackets. */
  nested<T>(read: () => T): T {
    if (++this.depth > this.maxDepth)
      throw new TextFault(`this is nested past the limit of ${this.maxDepth}`, this.scanner.offset - 1);
    const value = read();
    this.depth--;
    return value;
  }

  private sequence(): PrologTerm[] {
    const items: PrologTerm[] = [];
    do items.push(this.argument());
    while (this.scanner.take(','));
    return items;
  }

  private expression(most: number, isArgument: boolean): PrologTerm {
    const { scanner, operators, chain } = this;
    this.lengthen();
    const { offsets } = this.options;
    const first = scanner.peek().start;
    let { term, priority } = this.operand(most, isArgument);
    if (term !== NIL) offsets?.set(term, offsets.get(term) ?? first);
    for (;;) {
      const { kind, text, start } = scanner.peek();
      if (kind !== 'name' && (kind !== 'mark' || isArgument)) break;
      const infix = operators.infix.get(text);
      const operator = infix ?? operators.postfix.get(text);
      if (!operator || operator.priority > most || priority > operator.left) break;
      scanner.next();
      term = infix
        ? compound(text === '|' ? ';' : text, term, this.expression(infix.right, isArgument))
        : compound(text, term);
      offsets?.set(term, start);
      priority = operator.priority;
      this.lengthen();
    }
    this.chain = chain;
    return term;
  }

  private lengthen(): void {
    if (++this.chain > MAX_CHAIN)
      throw new TextFault(`this term has more than the limit of ${MAX_CHAIN} operators`, this.scanner.start);
  }

  private operand(most: number, isArgument: boolean): Operand {
    const { scanner } = this;
    const token = scanner.next();
    const { kind, text, end } = token;
    if (kind !== 'name' && kind !== 'quoted') return { term: this.plain(token), priority: 0 };
    if (this.options.hasCharLists && scanner.text[token.start] === '"')
      return { term: list([...text].map(atom)), priority: 0 };
    if (scanner.text[end] === '(') return { term: this.call(text), priority: 0 };
    const prefix = kind === 'name' ? this.operators.prefix.get(text) : undefined;
    if (!prefix || !this.isOperandNext()) return { term: atom(text), priority: 0 };
    const next = scanner.peek();
    if (text === '-' && next.kind === 'number' && next.start === end) {
      const { value } = next;
      scanner.next();
      return {
        term: /^0(\.0)?$/.test(value.text) ? value : { ...value, text: `-${value.text}` },
        priority: 0,
      };
    }
    const operand = this.expression(Math.min(most, prefix.right), isArgument);
    return { term: compound(text, operand), priority: Math.min(most, prefix.priority) };
  }

  private call(name: string): PrologTerm {
    this.scanner.next();
    const args = this.arguments();
    const [head, tail] = args;
    return head && tail && args.length === 2 && name === '.' ? list([head], tail) : applied(name, args);
  }

  private isOperandNext(): boolean {
    const { kind, text, end } = this.scanner.peek();
    if (kind === 'mark') return '([{'.includes(text);
    if (kind !== 'name') return kind !== 'stop' && kind !== 'end';
    const { infix, prefix } = this.operators;
    if (this.scanner.text[end] === '(' || prefix.has(text)) return true;
    // An infix operator with nothing after it is an atom.
    return infix.has(text)
      ? /^\s*[,)\]]/.test(this.scanner.text.slice(end, end + 80))
      : !KEYWORDS.includes(text);
  }

  private plain(token: Token): PrologTerm {
    const { scanner } = this;
    const { kind, text, start } = token;
    if (kind === 'number') return token.value;
    if (kind === 'variable') return variable(text === '_' ? `_#${this.blanks++}` : text);
    if (kind === 'codes') return list([...text].map((letter) => integer(letter.codePointAt(0) ?? 0)));
    if (text === '(') return this.nested(() => this.closed(')'));
    if (text !== '[' && text !== '{') return scanner.fail('a term', start);
    const pair = text === '[' ? '[]' : '{}';
    if (scanner.take(pair.slice(1)))
      return scanner.text[scanner.offset] === '(' ? this.call(pair) : atom(pair);
    return this.nested(() => (text === '[' ? this.list() : compound(pair, this.closed('}'))));
  }

  private closed(bracket: string): PrologTerm {
    const term = this.term();
    this.scanner.expect(bracket, `an operator or "${bracket}"`);
    return term;
  }

  private list(): PrologTerm {
    const items = this.sequence();
    const tail = this.scanner.take('|') ? this.argument() : NIL;
    this.scanner.expect(']', 'an operator, ",", "|" or "]"');
    return list(items, tail);
  }
}

/** A text that is one term. Throws a TextFault. */
export function readTerm(text: string, maxDepth?: number): PrologTerm {
  const scanner = new Scanner(text);
  const term = new Reader(scanner, undefined, maxDepth).term();
  if (scanner.peek().kind === 'stop') scanner.next();
  return scanner.isAtEnd ? term : scanner.fail('an operator or the end');
}

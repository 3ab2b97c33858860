import { lineFinder } from '../input/decode.js';
import { quote, type Problem, type Source } from '../input/problem.js';
import type { Operators } from '../prolog/operators.js';
import { Reader } from '../prolog/reader.js';
import { Scanner, TextFault } from '../prolog/scanner.js';
import { applied, type Compound } from '../prolog/term.js';
import type { Place } from './syntax.js';

/** Where the parts that read a program put what they find. */
export interface Findings {
  readonly problems: Problem[];
  readonly warnings: Problem[];
}

const QUOTED_OR_COMMENT = /(0'.|'(?:[^'\\\n]|\\.)*'|"[^"\n]*")|%[^\n]*|\/\*[^]*?(?:\*\/|$)/g;
const PATH = /"([^"\n]*)"|'([^'\n]*)'|((?:[^\s.,%{}"'/]|\.(?![\s%}]|\/\*|$)|\/(?!\*)){1,1000})/y;

export const withoutComments = (text: string): string =>
  text.replace(QUOTED_OR_COMMENT, (_, quoted?: string) => quoted ?? ' ');

export function anyOf(words: readonly string[]): string {
  const all = words.map(quote);
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all.join('');
}

/** One file of a program as it is being read, with the pieces that all its grammars share. */
export class SourceFile {
  readonly scanner: Scanner;
  readonly reader: Reader;
  private readonly lineOf: (offset: number) => number;

  constructor(
    private readonly source: Source,
    private readonly findings: Findings,
    readonly operators?: Operators,
  ) {
    this.scanner = new Scanner(source.text);
    this.reader = new Reader(this.scanner, operators);
    this.lineOf = lineFinder(source.text);
  }

  /** Undefined after a syntax error, which is then among the problems. */
  read<T>(grammar: (file: SourceFile) => T): T | undefined {
    try {
      return grammar(this);
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
      this.findings.problems.push({ ...this.place(error.offset), message: error.message });
      return undefined;
    }
  }

  place(offset = this.scanner.start): Place {
    const { name, text } = this.source;
    const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
    return { file: name, line: this.lineOf(offset), column: offset - lineStart + 1 };
  }

  warn(message: string, offset: number): void {
    this.findings.warnings.push({ ...this.place(offset), message });
  }

  stop(message: string, offset = this.scanner.start): never {
    throw new TextFault(message, offset);
  }

  refuse(what: string, offset = this.scanner.start): never {
    return this.stop(`not supported: ${what}`, offset);
  }

  takeOneOf<Word extends string>(words: readonly Word[]): Word | undefined {
    return words.find((word) => this.scanner.take(word));
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    return this.takeOneOf(words) ?? this.scanner.fail(anyOf(words));
  }

  /** An atom, or a word with a capital. */
  word(expected: string): string {
    const { kind, text, start } = this.scanner.next();
    const isWord = kind === 'quoted' || kind === 'variable' || (kind === 'name' && /^\p{L}/u.test(text));
    return isWord ? text : this.scanner.fail(expected, start);
  }

  /** `name` or `name(Arguments)`, where a space may come before the bracket. */
  head(expected: string): Compound {
    const { scanner } = this;
    if (scanner.peek().kind === 'variable') scanner.fail(`${expected} (a name with a capital needs quotes)`);
    const name = this.word(expected);
    return applied(name, scanner.take('(') && !scanner.take(')') ? this.reader.arguments() : []);
  }

  /** Read without escapes, since a backslash may part folders. */
  path(): string {
    const [, double, single, bare] = this.scanner.takeMatch(PATH) ?? this.scanner.fail('the name of a file');
    return double ?? single ?? bare ?? '';
  }
}

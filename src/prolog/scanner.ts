import { quote } from '../input/problem.js';
import { float, integer, type Numeral } from './term.js';

/** A fault at an offset of the text. */
export class TextFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export type Token = { readonly start: number; readonly end: number } & (
  | {
      readonly kind: 'name' | 'quoted' | 'variable' | 'codes' | 'mark' | 'stop' | 'end';
      readonly text: string;
    }
  | { readonly kind: 'number'; readonly text: ''; readonly value: Numeral }
);

const LAYOUT = /\s+|%[^\n]*|\/\*[^]*?\*\//y;
const NAME = /[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{N}\p{M}_]*|[!;]|(?:[-+*\\^<>=~:.?@#&$]|\/(?!\*)){1,100}/uy;
const VARIABLE = /[\p{Lu}\p{Lt}_][\p{L}\p{N}\p{M}_]*/uy;
const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+(?:_\d+)*(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const STOP = /\.(?=[\s%}]|\/\*|$)/y;
const ESCAPE = /x([\da-fA-F]+)\\?|([0-7]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([abefnrstv\\'"`\n])/y;
const ESCAPED: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v' },
  '\n': '',
};
const MAX_DIGITS = 10_000;

/** Prolog's tokens. A grammar around Prolog may also take text of its own between them. */
export class Scanner {
  /** Where the last thing that was taken ends. */
  offset = 0;
  private ahead: Token | undefined;

  constructor(readonly text: string) {}

  /** Where the next thing begins. */
  get start(): number {
    let at = this.offset;
    for (let layout; (layout = this.match(LAYOUT, at));) at += layout[0].length;
    if (this.text.startsWith('/*', at))
      throw new TextFault('syntax error: expected "*/" to end this comment', at);
    return at;
  }

  get isAtEnd(): boolean {
    return this.start === this.text.length;
  }

  peek(): Token {
    return (this.ahead ??= this.tokenAt(this.start));
  }

  next(): Token {
    const token = this.peek();
    this.moveTo(token.end);
    return token;
  }

  moveTo(offset: number): void {
    [this.offset, this.ahead] = [offset, undefined];
  }

  /** Takes this sign, or this word if no letter follows. */
  take(wanted: string): boolean {
    const { start } = this;
    const end = start + wanted.length;
    if (!this.text.startsWith(wanted, start) || (/\w$/.test(wanted) && /\w/.test(this.text[end] ?? '')))
      return false;
    this.moveTo(end);
    return true;
  }

  /** The pattern is sticky. */
  takeMatch(pattern: RegExp): RegExpExecArray | undefined {
    const found = this.match(pattern, this.start);
    if (found) this.moveTo(found.index + found[0].length);
    return found;
  }

  expect(wanted: string, otherwise = quote(wanted)): void {
    if (!this.take(wanted)) this.fail(otherwise);
  }

  fail(expected: string, at = this.start): never {
    const found = this.match(/[\p{L}\p{N}_]+|\S/uy, at)?.[0];
    const offset = found === undefined ? this.text.trimEnd().length : at;
    const what = found === undefined ? 'the end of the file' : quote(found);
    throw new TextFault(`syntax error: expected ${expected}, but found ${what}`, offset);
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text) ?? undefined;
  }

  private tokenAt(start: number): Token {
    const first = this.text[start];
    if (first === undefined) return { kind: 'end', text: '', start, end: start };
    if (`'"\``.includes(first)) return this.quotedAt(start, first);
    if (first >= '0' && first <= '9') return this.numberAt(start);
    if (this.match(STOP, start)) return { kind: 'stop', text: first, start, end: start + 1 };
    const name = this.match(NAME, start)?.[0];
    const text = name ?? this.match(VARIABLE, start)?.[0];
    if (text === undefined) return { kind: 'mark', text: first, start, end: start + 1 };
    return { kind: name === undefined ? 'variable' : 'name', text, start, end: start + text.length };
  }

  private numberAt(start: number): Token {
    const number = (value: Numeral, end: number): Token => ({ kind: 'number', text: '', value, start, end });
    const [code, plain] = this.match(/0'(?:([^\\'\n])|''?|\\)/uy, start) ?? [];
    if (code !== undefined) {
      const [letter, end] = code.endsWith('\\')
        ? this.escapeAt(start + 3)
        : [plain ?? "'", start + code.length];
      return number(integer(letter.codePointAt(0) ?? 10), end);
    }
    const [written = ''] = this.match(NUMBER, start) ?? [];
    const digits = written.replaceAll('_', '');
    const isFloat = !digits.startsWith('0x') && /[.e]/i.test(digits);
    if (digits.length > MAX_DIGITS || (isFloat && !Number.isFinite(Number(digits))))
      throw new TextFault('this number is too large', start);
    return number(isFloat ? float(Number(digits)) : integer(BigInt(digits)), start + written.length);
  }

  /** `at` is just after the backslash. */
  private escapeAt(at: number): [letter: string, end: number] {
    const [whole = '', hex, octal, short, long, letter] = this.match(ESCAPE, at) ?? [];
    if (letter !== undefined) return [ESCAPED[letter] ?? letter, at + 1];
    const code = octal === undefined ? parseInt(hex ?? short ?? long ?? '', 16) : parseInt(octal, 8);
    if (!(code > 0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff))
      this.fail('an escape such as \\n or \\\\', at);
    return [String.fromCodePoint(code), at + whole.length];
  }

  private quotedAt(start: number, mark: string): Token {
    let text = '';
    for (let at = start + 1; ;) {
      const letter = this.text[at++];
      if (letter === undefined || letter === '\n')
        throw new TextFault(`syntax error: expected ${mark} to end this text on its line`, start);
      if (letter === mark && this.text[at] !== mark)
        return { kind: mark === '`' ? 'codes' : 'quoted', text, start, end: at };
      const [meant, end] = letter === '\\' ? this.escapeAt(at) : [letter, letter === mark ? at + 1 : at];
      text += meant;
      at = end;
    }
  }
}

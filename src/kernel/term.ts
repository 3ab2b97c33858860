import { right } from 'fp-ts/lib/Either.js';
import { MAX_DEPTH, quote, refuse, type Parsed } from '../input/problem.js';

export type Argument = string | number | boolean | null | readonly Argument[];

/** A percept or an action: an array, name first. */
export type Term = readonly [name: string, ...args: Argument[]];

export const isTerm = (value: unknown): value is Term => Array.isArray(value) && typeof value[0] === 'string';

export function sameArgument(a: Argument | undefined, b: Argument | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!sameArgument(a[index], b[index])) return false;
  return true;
}

/** Makes a value safe to share between agents. */
export function frozen<T extends Argument>(value: T): T {
  if (typeof value !== 'object' || !value) return value;
  const parts: readonly Argument[] = value;
  for (const part of parts) if (typeof part === 'object') frozen(part);
  return Object.freeze(value);
}

function formatArgument(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatArgument).join(', ')}]`;
  return typeof value === 'string' && /^[A-Za-z_]\w*$/.test(value) ? value : JSON.stringify(value);
}

/** `goTo(RoomA1)`. Anything that is no term is shown as JSON. */
export function formatTerm(term: unknown): string {
  if (!isTerm(term)) return JSON.stringify(term);
  const [name, ...args] = term;
  return formatArgument(name) + (args.length > 0 ? `(${args.map(formatArgument).join(', ')})` : '');
}

/** The same, with `not(in(RoomA1))` for a percept that has ended. */
export const formatPercept = (term: Term): string =>
  term[0] === 'not' && term.length === 2 && isTerm(term[1])
    ? `not(${formatTerm(term[1])})`
    : formatTerm(term);

const TOKEN = /\s*(?:([(),[\]])|"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\s(),[\]"'][^(),[\]"']*))/y;
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

class TermSyntaxError extends Error {}

class TermParser {
  private offset = 0;

  constructor(private readonly text: string) {}

  whole(): Argument {
    const value = this.value(0);
    if (this.text.slice(this.offset).trim() !== '') this.fail('the end');
    return value;
  }

  private value(depth: number): Argument {
    if (depth > MAX_DEPTH) throw new TermSyntaxError(`it is nested past the limit of ${MAX_DEPTH}`);
    if (this.take('[')) return this.list(']', depth);
    TOKEN.lastIndex = this.offset;
    const [, punctuation, escaped, quoted, bare] = TOKEN.exec(this.text) ?? this.fail('a name or a number');
    if (punctuation) this.fail('a name or a number');
    this.offset = TOKEN.lastIndex;
    const word = bare?.trim() ?? quoted ?? this.unescape(escaped ?? '');
    if (this.take('(')) return [word, ...this.list(')', depth)];
    return bare !== undefined && NUMBER.test(word) ? Number(word) : word;
  }

  private list(close: string, depth: number): Argument[] {
    const items: Argument[] = [];
    if (this.take(close)) return items;
    do items.push(this.value(depth + 1));
    while (this.take(','));
    return this.take(close) ? items : this.fail(`"," or "${close}"`);
  }

  private take(punctuation: string): boolean {
    TOKEN.lastIndex = this.offset;
    if (TOKEN.exec(this.text)?.[1] !== punctuation) return false;
    this.offset = TOKEN.lastIndex;
    return true;
  }

  private unescape(body: string): string {
    try {
      return JSON.parse(`"${body}"`) as string;
    } catch {
      return this.fail('a valid escape in the quoted text');
    }
  }

  private fail(expected: string): never {
    throw new TermSyntaxError(`expected ${expected} at character ${this.offset + 1}`);
  }
}

/** Reads `goTo(RoomA1)`, `putDown` or `sendMessage(all, 'We need a Red block')`. */
export function parseTerm(text: string): Parsed<Term> {
  try {
    const value = new TermParser(text).whole();
    if (typeof value === 'string') return right([value]);
    if (isTerm(value)) return right(value);
    throw new TermSyntaxError('it must start with a name');
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    return refuse(`${quote(text)} is no term such as goTo(RoomA1): ${error.message}`);
  }
}

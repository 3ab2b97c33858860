import { isInteger, type PrologTerm } from '../term.js';
import { write, writeQuoted } from '../writer.js';
import { bounded, integerIn, raise, wrong } from './call.js';
import { letterIn, textIn } from './letters.js';

const DIRECTIVE = /~(\d+|\*|`[^])?([^]?)|[^~]+/gu;
const MAX_DECIMALS = 100;

const fault = (message: string): never => raise('format', message);

const grouped = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ',');

/** A whole number, with a point before its last digits. */
function pointed(whole: string, decimals: number, group = (digits: string): string => digits): string {
  const digits = whole.replace('-', '').padStart(decimals + 1, '0');
  const cut = digits.length - decimals;
  return `${whole.startsWith('-') ? '-' : ''}${group(digits.slice(0, cut))}${decimals > 0 ? '.' : ''}${digits.slice(cut)}`;
}

const wholeIn = (term: PrologTerm): string => (isInteger(term) ? term.text : wrong('integer', term));
const numberIn = (term: PrologTerm): number =>
  term.kind === 'number' ? Number(term.text) : wrong('number', term);

function fixed(term: PrologTerm, decimals: number): string {
  const value = numberIn(term);
  if (isInteger(term) || Math.abs(value) >= 1e21)
    return pointed(`${BigInt(isInteger(term) ? term.text : value)}${'0'.repeat(decimals)}`, decimals);
  // A tie goes to the even digit, where JavaScript rounds it up.
  const tie = new RegExp(`^(.*\\.\\d{${decimals}})50*$`)
    .exec(value.toFixed(MAX_DECIMALS))?.[1]
    ?.replace(/\.$/, '');
  return tie && /[02468]$/.test(tie) ? tie : value.toFixed(decimals);
}

function directive(letter: string, count: number | undefined, next: () => PrologTerm): string {
  const decimals = Math.min(count ?? 6, MAX_DECIMALS);
  switch (letter) {
    case 'w':
      return write(next());
    case 'p':
    case 'q':
      return writeQuoted(next());
    case 'a':
    case 's':
      return textIn(next());
    case 'd':
      return pointed(wholeIn(next()), count ?? 0);
    case 'D':
      return pointed(wholeIn(next()), count ?? 0, grouped);
    case 'f':
      return fixed(next(), decimals);
    case 'e':
      return numberIn(next())
        .toExponential(decimals)
        .replace(/(e[-+])(\d)$/, '$10$2');
    case 'r':
      return count && count > 1 && count <= 36
        ? BigInt(wholeIn(next())).toString(count)
        : fault('~r needs a radix');
    case 'c':
      return letterIn(next()).repeat(count ?? 1);
    case 'n':
      return '\n'.repeat(count ?? 1);
    case 'i':
      return (next(), '');
    case '~':
      return '~';
    default:
      return fault(`~${letter} is not supported`);
  }
}

interface Fill {
  readonly at: number;
  readonly letter: string;
}

/** The fills share the room, and the last takes what is over. Without any, the text is padded on its right. */
function padded(text: string, fills: readonly Fill[], room: number): string {
  if (room <= 0) return text;
  if (fills.length === 0) return text + ' '.repeat(room);
  const share = Math.floor(room / fills.length);
  return fills.reduceRight((result, { at, letter }, place) => {
    const width = place === fills.length - 1 ? room - share * place : share;
    return result.slice(0, at) + letter.repeat(width) + result.slice(at);
  }, text);
}

/** What `format` prints. Its columns count from the start of this text. */
export function formatted(pattern: string, args: readonly PrologTerm[]): string {
  let [text, used, lastStop] = ['', 0, 0];
  const fills: Fill[] = [];
  const next = (): PrologTerm => args[used++] ?? fault('too few arguments');
  for (const [whole, given, letter] of pattern.matchAll(DIRECTIVE)) {
    const count =
      given === '*'
        ? integerIn(next())
        : given?.startsWith('`')
          ? given.codePointAt(1)
          : given
            ? Number(given)
            : undefined;
    if (count !== undefined && bounded(count) < 0) fault('a count is negative');
    if (letter === undefined) text += whole;
    else if (letter === 't') fills.push({ at: text.length, letter: String.fromCodePoint(count || 32) });
    else if (letter === 'N') text += /[^\n]$/.test(text) ? '\n' : '';
    else if (letter === '|' || letter === '+') {
      const line = text.lastIndexOf('\n') + 1;
      const stop = letter === '+' ? Math.max(line, lastStop) + (count ?? 8) : line + (count ?? 0);
      text = padded(
        text,
        fills.splice(0).filter(({ at }) => at >= line),
        stop - text.length,
      );
      lastStop = text.length;
    } else text += directive(letter, count, next);
    bounded(text.length);
  }
  return used < args.length ? fault('too many arguments') : text;
}

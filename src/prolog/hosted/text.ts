import { readTerm } from '../reader.js';
import { Scanner, TextFault } from '../scanner.js';
import { atom, FAIL, integer, itemsOf, list, renamed, TRUE, type PrologTerm } from '../term.js';
import { writeQuoted } from '../writer.js';
import {
  bounded,
  equal,
  integerIn,
  isFree,
  itemsIn,
  oneOf,
  raise,
  wrong,
  type Hosted,
  type HostedTable,
} from './call.js';
import { asChars, asCodes, atomicIn, codeOf, letterIn, textIn } from './letters.js';

/** Undefined where the text has a fault. */
function tried(read: () => PrologTerm | undefined): PrologTerm | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TextFault) return undefined;
    throw error;
  }
}

const numberFrom = (text: string): PrologTerm | undefined =>
  tried(() => {
    const digits = text.replace(/^[-+]/, '');
    if (!/^\d/.test(digits) || new Scanner(digits).next().end < digits.length) return undefined;
    return readTerm(text.replace(/^\+/, ''));
  });

const surelyNumber = (text: string): PrologTerm =>
  numberFrom(text.trimStart()) ?? raise('syntax_error', 'illegal_number');

type Make = (text: string) => PrologTerm | undefined;

const giving = (result: PrologTerm, value: PrologTerm | undefined): PrologTerm =>
  value ? equal(result, value) : FAIL;

/** From the first argument to the second, or back where the first is unbound. */
const convert =
  (forth: Make, back: Make, read = atomicIn): Hosted =>
  (_, from, to) =>
    isFree(from) ? giving(from, back(textIn(to))) : giving(to, forth(read(from)));

/** The same, but the second argument is read whenever it can be. */
const spelling =
  (forth: Make, back: Make): Hosted =>
  (_, value, text) =>
    text.isGround
      ? giving(value, back(textIn(text)))
      : giving(text, forth(value.kind === 'number' ? atomicIn(value) : wrong('number', value)));

const mapped =
  (make: Make, read = atomicIn): Hosted =>
  (_, from, to) =>
    giving(to, make(read(from)));

const upper: Make = (text) =>
  atom([...text].map((letter) => (letter === 'ß' ? letter : letter.toUpperCase())).join(''));
const lower: Make = (text) => atom(text.toLowerCase());

const length: Hosted = (_, text, size) =>
  equal(isFree(size) ? size : integer(integerIn(size)), integer([...atomicIn(text)].length));

const concat: Hosted = (_, front, back, whole) => {
  const [start, end, text] = [front, back, whole].map((part) => (isFree(part) ? undefined : atomicIn(part)));
  if (start !== undefined && end !== undefined) {
    bounded(start.length + end.length);
    return text === undefined ? equal(whole, atom(start + end)) : text === start + end ? TRUE : FAIL;
  }
  if (text === undefined) return raise('instantiation_error');
  if (start !== undefined) return text.startsWith(start) ? equal(back, atom(text.slice(start.length))) : FAIL;
  if (end !== undefined)
    return text.endsWith(end) ? equal(front, atom(text.slice(0, text.length - end.length))) : FAIL;
  const letters = [...text];
  bounded(letters.length ** 2);
  const cutAt = (at: number): PrologTerm[] =>
    [letters.slice(0, at), letters.slice(at)].map((part) => atom(part.join('')));
  return oneOf(
    [front, back],
    Array.from({ length: letters.length + 1 }, (_, at) => cutAt(at)),
  );
};

const part: Hosted = (_, whole, before, size, after, sub) => {
  const letters = [...atomicIn(whole)];
  const wanted = isFree(sub) ? undefined : atomicIn(sub);
  const [first, given, left] = [before, size, after].map((term) =>
    isFree(term) ? undefined : integerIn(term),
  );
  const count = wanted === undefined ? given : [...wanted].length;
  const rows: PrologTerm[][] = [];
  let work = 0;
  for (let from = first ?? 0; from >= 0 && from <= Math.min(first ?? Infinity, letters.length); from++) {
    const only =
      count === undefined ? (left === undefined ? undefined : letters.length - left) : from + count;
    for (let to = only ?? from; to >= from && to <= Math.min(only ?? Infinity, letters.length); to++) {
      bounded((work += to - from + 1));
      const text = letters.slice(from, to).join('');
      if (wanted !== undefined && text !== wanted) continue;
      rows.push([
        ...[from, to - from, letters.length - to].map(integer),
        wanted === undefined ? atom(text) : sub,
      ]);
    }
  }
  return oneOf([before, size, after, sub], rows);
};

const join: Hosted = (_, parts, separator, whole) => {
  const [between, items] = [atomicIn(separator), itemsOf(parts)];
  if (items && !items.some(isFree)) {
    const texts = items.map(atomicIn);
    bounded(texts.reduce((sum, text) => sum + text.length + between.length, 0));
    return equal(isFree(whole) ? whole : atom(atomicIn(whole)), atom(texts.join(between)));
  }
  if (between === '' || isFree(whole)) return (itemsIn(parts), raise('instantiation_error'));
  return equal(parts, list(atomicIn(whole).split(between).map(atom)));
};

/** Padding is skipped before a field's end is sought, so a separator that also pads counts once in a row. */
const split: Hosted = (_, whole, separators, padding, fields) => {
  const [letters, ends, pads] = [[...textIn(whole)], new Set(textIn(separators)), new Set(textIn(padding))];
  const trimmed = (from: number, to: number): [number, number] => {
    while (from < to && pads.has(letters[from] ?? '')) from++;
    while (to > from && pads.has(letters[to - 1] ?? '')) to--;
    return [from, to];
  };
  const [first, last] = trimmed(0, letters.length);
  const found: PrologTerm[] = [];
  for (let from = first, to; from <= last; from = to + 1) {
    while (from < last && pads.has(letters[from] ?? '')) from++;
    for (to = from; to < last && !ends.has(letters[to] ?? '');) to++;
    found.push(atom(letters.slice(...trimmed(from, to)).join('')));
  }
  return equal(fields, list(found));
};

const termAsText: Hosted = (_, term, text) => {
  if (isFree(text)) return equal(text, atom(writeQuoted(term)));
  const read = tried(() => readTerm(textIn(text))) ?? raise('syntax_error', text);
  return equal(term, renamed(read, 'read'));
};

/** A string is an atom, so most of these have two names. */
export const textPredicates = (): HostedTable => ({
  'atom_chars/2': convert(asChars, atom),
  'atom_codes/2': convert(asCodes, atom),
  'string_chars/2': convert(asChars, atom, textIn),
  'string_codes/2': convert(asCodes, atom, textIn),
  'atom_string/2': convert(atom, atom, textIn),
  'string_to_atom/2': convert(atom, atom, textIn),
  'text_to_string/2': mapped(atom, textIn),
  'name/2': convert(asCodes, (text) => numberFrom(text) ?? atom(text)),
  'atom_number/2': convert(numberFrom, atom),
  'number_codes/2': spelling(asCodes, surelyNumber),
  'number_chars/2': spelling(asChars, surelyNumber),
  'number_string/2': spelling(atom, (text) => numberFrom(text.trim())),
  'char_code/2': (_, letter, code) =>
    isFree(letter)
      ? equal(letter, atom(letterIn(integer(integerIn(code)))))
      : equal(code, codeOf(letterIn(letter))),
  'string_code/3': (_, place, text, code) =>
    giving(code, [...textIn(text)].map(codeOf)[integerIn(place) - 1]),
  'upcase_atom/2': mapped(upper),
  'string_upper/2': mapped(upper, textIn),
  'downcase_atom/2': mapped(lower),
  'string_lower/2': mapped(lower, textIn),
  'atom_length/2': length,
  'string_length/2': length,
  'atom_concat/3': concat,
  'string_concat/3': concat,
  'sub_atom/5': part,
  'sub_string/5': part,
  'atomic_list_concat/3': join,
  'atomic_list_concat/2': (host, parts, whole) => join(host, parts, atom(''), whole),
  'split_string/4': split,
  'term_to_atom/2': termAsText,
  'term_string/2': termAsText,
});

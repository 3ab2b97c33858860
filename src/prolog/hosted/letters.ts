import { atom, integer, isInteger, list, nameOfAtom, type PrologTerm } from '../term.js';
import { write } from '../writer.js';
import { itemsIn, raise, wrong } from './call.js';

export const codeOf = (letter: string): PrologTerm => integer(letter.codePointAt(0) ?? 0);
export const asChars = (text: string): PrologTerm => list([...text].map(atom));
export const asCodes = (text: string): PrologTerm => list([...text].map(codeOf));

/** Of a character or its code. */
export function letterIn(term: PrologTerm): string {
  if (isInteger(term)) {
    const code = Number(term.text);
    const isLetter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isLetter ? String.fromCodePoint(code) : raise('representation_error', 'character_code');
  }
  const name = nameOfAtom(term) ?? '';
  return [...name].length === 1 ? name : wrong('character', term);
}

/** Of an atom or a number. */
export const atomicIn = (term: PrologTerm): string =>
  term.kind === 'number' ? write(term) : (nameOfAtom(term) ?? wrong('atom', term));

/** Of those, or of a list of characters or codes. */
export const textIn = (term: PrologTerm): string =>
  term.kind === 'list' || nameOfAtom(term) === '[]' ? itemsIn(term).map(letterIn).join('') : atomicIn(term);

import { atom, FAIL, indicatorOf, integer, TRUE, type PrologTerm } from '../term.js';
import { equal, isFree, oneOf, raise, wrong, type Hosted, type HostedTable } from './call.js';
import { codeOf, letterIn } from './letters.js';

const CLASSES: Readonly<Record<string, RegExp>> = {
  'alpha/0': /\p{L}/u,
  'alnum/0': /[\p{L}\p{N}]/u,
  'csym/0': /[\p{L}\p{N}_]/u,
  'csymf/0': /[\p{L}_]/u,
  'digit/0': /\d/,
  'digit/1': /\d/,
  'upper/0': /\p{Lu}/u,
  'upper/1': /\p{Lu}/u,
  'lower/0': /\p{Ll}/u,
  'lower/1': /\p{Ll}/u,
  'space/0': /\s/,
  'white/0': /[ \t]/,
  'punct/0': /[\p{P}\p{S}]/u,
  'graph/0': /[^\s\p{C}]/u,
  'end_of_line/0': /[\n\r]/,
};

const classify =
  (make: (letter: string) => PrologTerm): Hosted =>
  (_, subject, type) => {
    if (type.kind !== 'compound') return wrong('callable', type);
    const pattern = CLASSES[indicatorOf(type)] ?? raise('domain_error', 'char_type', type);
    const [detail] = type.args;
    const detailOf = (letter: string): PrologTerm =>
      type.name === 'digit'
        ? integer(Number(letter))
        : make(type.name === 'upper' ? letter.toLowerCase() : letter.toUpperCase());
    if (!isFree(subject)) {
      const letter = letterIn(subject);
      return !pattern.test(letter) ? FAIL : detail ? equal(detail, detailOf(letter)) : TRUE;
    }
    // Only ASCII is enumerated.
    const letters = Array.from({ length: 127 }, (_, code) => String.fromCharCode(code + 1));
    const rows = letters
      .filter((letter) => pattern.test(letter))
      .map((letter) => [make(letter), ...(detail ? [detailOf(letter)] : [])]);
    return oneOf([subject, ...type.args], rows);
  };

export const charTypePredicates = (): HostedTable => ({
  'char_type/2': classify(atom),
  'code_type/2': classify(codeOf),
});

import { atom, indicatorOf, itemsOf, NIL, TRUE, type PrologTerm } from '../term.js';
import { write, writeQuoted } from '../writer.js';
import { atomIn, bounded, equal, integerIn, raise, type Hosted, type HostedTable } from './call.js';
import { formatted } from './format.js';
import { asChars, asCodes, letterIn, textIn } from './letters.js';

type Printer = (...args: PrologTerm[]) => string;

const SINKS: Readonly<Record<string, (text: string) => PrologTerm>> = {
  'atom/1': atom,
  'string/1': atom,
  'chars/1': asChars,
  'codes/1': asCodes,
};

const format: Printer = (pattern, args) => formatted(textIn(pattern), itemsOf(args) ?? [args]);

const printing =
  (printer: Printer): Hosted =>
  ({ outside }, ...args) => {
    const text = printer(...args);
    if (text !== '') outside.print(text);
    return TRUE;
  };

const onStream =
  (printer: Printer): Hosted =>
  (host, stream, ...args) =>
    ['user_output', 'user_error'].includes(atomIn(stream))
      ? printing(printer)(host, ...args)
      : raise('existence_error', 'stream', stream);

/** Each has a form with a stream before its arguments. */
const PRINTERS: readonly (readonly [name: string, arity: number, printer: Printer])[] = [
  ['write', 1, write],
  ['writeln', 1, (term) => `${write(term)}\n`],
  ['writeq', 1, writeQuoted],
  ['print', 1, writeQuoted],
  ['put_char', 1, letterIn],
  ['nl', 0, () => '\n'],
  ['flush_output', 0, () => ''],
];

export const outputPredicates = (): HostedTable => ({
  ...Object.fromEntries(
    PRINTERS.flatMap(([name, arity, printer]) => [
      [`${name}/${arity}`, printing(printer)],
      [`${name}/${arity + 1}`, onStream(printer)],
    ]),
  ),
  'gl_print_spaces/2': onStream((count) => ' '.repeat(Math.max(0, bounded(integerIn(count))))),
  'format/1': printing((pattern) => format(pattern, NIL)),
  'format/2': printing(format),
  'format/3': (host, sink, pattern, args) => {
    const [make, result] = sink.kind === 'compound' ? [SINKS[indicatorOf(sink)], sink.args[0]] : [];
    return make && result
      ? equal(result, make(format(pattern, args)))
      : onStream(format)(host, sink, pattern, args);
  },
});

import type { Argument, Term } from '../kernel/term.js';
import { readTerm } from '../prolog/reader.js';
import { TextFault } from '../prolog/scanner.js';
import {
  applied,
  atom,
  compound,
  float,
  integer,
  itemsOf,
  list,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import { show, write } from '../prolog/writer.js';
import type { Mood } from './syntax.js';

function fromArgument(value: Argument): PrologTerm {
  if (typeof value === 'number' && Number.isFinite(value))
    return Number.isInteger(value) ? integer(value) : float(value);
  return typeof value === 'object' && value ? list(value.map(fromArgument)) : atom(String(value));
}

const converted = new WeakMap<Term, Compound>();

export function fromPercept(percept: Term): Compound {
  let term = converted.get(percept);
  if (term) return term;
  const [name, ...args] = percept;
  const [ended] = args;
  const isNegation = name === 'not' && typeof ended === 'object' && typeof ended?.[0] === 'string';
  term = isNegation ? compound(name, fromPercept(ended as Term)) : applied(name, args.map(fromArgument));
  converted.set(percept, term);
  return term;
}

function toArgument(term: PrologTerm): Argument {
  if (term.kind === 'number') return Number(term.text);
  const items = itemsOf(term);
  if (items) return items.map(toArgument);
  if (term.kind !== 'compound') return show(term);
  return term.args.length > 0 ? toAction(term) : term.name;
}

export const toAction = ({ name, args }: Compound): Term => [name, ...args.map(toArgument)];

/** `porter_1: lies(12, 'Red')`, with the mood after the sender. */
export const messageText = (sender: string, mood: Mood, content: PrologTerm): string =>
  `${show(atom(sender))}${mood} ${show(content)}`;

/** As `Mood(Sender, Content)`. Undefined for text of another form, which is a percept. */
export function readMessage(text: string, nameOf: (signature: string) => string): Compound | undefined {
  const [, sender, mood, content] =
    /^([\p{Ll}\p{Lo}][\p{L}\p{N}_]*|'(?:[^'\\]|\\.)*')([:!?]) ([^]+)$/u.exec(text) ?? [];
  if (sender === undefined || mood === undefined || content === undefined) return undefined;
  try {
    const term = readTerm(content);
    return term.isGround ? compound(mood, atom(nameOf(write(readTerm(sender)))), term) : undefined;
  } catch (error) {
    if (error instanceof TextFault) return undefined;
    throw error;
  }
}

import { orThrow } from '../../../input/problem.js';
import { parseTerm, type Argument, type Term } from '../../../kernel/term.js';
import { colorNamed } from '../colors.js';
import { CATALOGUE, PLACEHOLDER, type Message, type MessageFields, type MessageType } from './catalogue.js';
import { knownReading, type KnownNames } from './known-names.js';
import { readingsOf } from './readings.js';

type Field = keyof MessageFields;
type Fields = Partial<Record<Field, string | number>>;

const SENDER = 'Me';
const UNKNOWN = '_';

function fieldValue(field: Field, value: Argument | undefined): string | number | undefined {
  if (field === 'count' || field === 'block')
    return Number.isSafeInteger(value) && Number(value) >= 0 ? Number(value) : undefined;
  if (typeof value !== 'string' || value === UNKNOWN || value === '') return undefined;
  return field === 'color' ? colorNamed(value) : value;
}

const forms = Object.entries(CATALOGUE).map(([type, [term]]) => ({
  type: type as MessageType,
  term: orThrow(parseTerm(term)),
}));

const fieldIn = (pattern: Argument): Field | undefined =>
  typeof pattern === 'string' && pattern.startsWith('<') ? (pattern.slice(1, -1) as Field) : undefined;

const fieldsOf = (message: Message): Fields => message as Fields;

/** The sentence that is sent for each message: its words, with a field's name at every odd place. */
const templates = new Map(forms.map(({ type }) => [type, CATALOGUE[type][1].split(PLACEHOLDER)]));

export function messageToSentence(message: Message): string {
  const fields = fieldsOf(message);
  return (templates.get(message.type) as string[])
    .map((part, index) => (index % 2 === 0 ? part : String(fields[part as Field])))
    .join('');
}

/** `sender` stands where the specification writes `<Me>`. */
export function messageToTerm(message: Message, sender: string): Term {
  const fill = (pattern: Argument): Argument => {
    if (typeof pattern === 'object' && pattern) return pattern.map(fill);
    const field = fieldIn(pattern);
    return field ? (fieldsOf(message)[field] ?? null) : pattern === SENDER ? sender : pattern;
  };
  return fill(orThrow(parseTerm(CATALOGUE[message.type][0]))) as Term;
}

/** Undefined for a term that is no message, or one that speaks in another player's name. */
export function messageFromTerm(term: Term, sender: string): Message | undefined {
  for (const form of forms) {
    const fields: Fields = {};
    const matches = (pattern: Argument, value: Argument | undefined): boolean => {
      if (typeof pattern === 'object' && pattern) {
        return (
          typeof value === 'object' &&
          value?.length === pattern.length &&
          pattern.every((part, index) => matches(part, value[index]))
        );
      }
      const field = fieldIn(pattern);
      if (field) return (fields[field] = fieldValue(field, value)) !== undefined;
      return value === (pattern === SENDER ? sender : pattern);
    };
    if (matches(form.term, term)) return { type: form.type, ...fields } as Message;
  }
  return undefined;
}

/**
 * Undefined for other text, and for a sentence whose player or place is not among the `known`. A number there is
 * ignored, since `texts.map(messageFromSentence)` passes one.
 */
export function messageFromSentence(text: string, known?: KnownNames | number): Message | undefined {
  return knownReading(readingsOf(text), (typeof known === 'object' && known) || {});
}

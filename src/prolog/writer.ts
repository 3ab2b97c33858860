import { KEYWORDS, standardOperators } from './operators.js';
import { is, isNamed, type Compound, type Numeral, type PrologTerm } from './term.js';

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\t': '\\t' };
const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;
const BARE = /^([\p{Ll}\p{Lo}][\p{L}\p{N}_]*|\[\]|\{\}|[!;]|[-+*/\\^<>=~:?@#&$.]{1,100})$/u;

const inQuotes = (name: string): string =>
  `'${name.replace(/[\\'\p{Cc}]/gu, (letter) => ESCAPES[letter] ?? `\\x${letter.charCodeAt(0).toString(16)}\\`)}'`;

const quoted = (name: string): string =>
  BARE.test(name) && name !== '.' && !name.includes('/*') ? name : inQuotes(name);

const texts = new WeakMap<PrologTerm, string>();

/**
 * Without operators, for Prolog to read. `numbers` gathers the variables, so that terms which differ only in
 * their variables' names get the same text.
 */
export function canonical(term: PrologTerm, numbers = new Map<string, number>()): string {
  if (term.kind === 'number') return term.text;
  if (term.kind === 'variable') {
    if (!numbers.has(term.name)) numbers.set(term.name, numbers.size);
    return `V${numbers.get(term.name)}`;
  }
  let text = term.isGround ? texts.get(term) : undefined;
  if (text !== undefined) return text;
  const all = (parts: readonly PrologTerm[]): string =>
    parts.map((part) => canonical(part, numbers)).join(',');
  if (term.kind === 'list')
    text = `[${all(term.items)}${is(term.tail, '[]', 0) ? '' : `|${canonical(term.tail, numbers)}`}]`;
  else text = term.args.length > 0 ? `${inQuotes(term.name)}(${all(term.args)})` : inQuotes(term.name);
  if (term.isGround) texts.set(term, text);
  return text;
}

/** Keeps apart what would be read as one token. */
const joined = (left: string, right: string): string =>
  SYMBOL.test(left.at(-1) ?? '') && SYMBOL.test(right[0] ?? '') ? `${left} ${right}` : left + right;

interface Style {
  readonly name: (name: string) => string;
  readonly comma: string;
}

function withOperator(term: Compound, most: number, style: Style): string | undefined {
  const { name, args } = term;
  const [first, second] = args;
  const { infix, prefix } = standardOperators();
  const operator = args.length === 2 ? infix.get(name) : args.length === 1 ? prefix.get(name) : undefined;
  if (!operator || !first || name === '|' || name === 'not') return undefined;
  const operand = (part: PrologTerm, priority: number): string => {
    const isOperator =
      part.kind === 'compound' && part.args.length === 0 && (infix.has(part.name) || prefix.has(part.name));
    return isOperator ? `(${written(part, 0, style)})` : written(part, priority, style);
  };
  const right = operand(second ?? first, operator.right);
  const isWord = /^\w/.test(name);
  let text: string;
  if (!second && KEYWORDS.includes(/^[\p{L}\p{N}_]*/u.exec(right)?.[0] ?? '')) return undefined;
  if (!second) text = isWord || /^[\d(]/.test(right) ? `${name} ${right}` : joined(name, right);
  else if (name === ',') text = operand(first, operator.left) + style.comma + right;
  else if (isWord) text = `${operand(first, operator.left)} ${name} ${right}`;
  else text = joined(joined(operand(first, operator.left), name), right);
  return operator.priority > most ? `(${text})` : text;
}

/** SWI-Prolog turns to an exponent sooner than JavaScript. */
function numeral({ text }: Numeral): string {
  const size = text.includes('.') ? Math.abs(Number(text)) : 0;
  return size >= 1e15 || (size > 0 && size < 1e-4)
    ? Number(text)
        .toExponential()
        .replace(/^(-?\d)e/, '$1.0e')
    : text;
}

function written(term: PrologTerm, most: number, style: Style): string {
  if (term.kind === 'number') return numeral(term);
  if (term.kind === 'variable') return isNamed(term.name) ? term.name : '_';
  const all = (parts: readonly PrologTerm[]): string =>
    parts.map((part) => written(part, 999, style)).join(style.comma);
  if (term.kind === 'list')
    return `[${all(term.items)}${is(term.tail, '[]', 0) ? '' : `|${written(term.tail, 999, style)}`}]`;
  const { name, args } = term;
  if (args.length === 0) return style.name(name);
  if (name === '{}' && args.length === 1) return `{${written(args[0] as PrologTerm, 1200, style)}}`;
  return withOperator(term, most, style) ?? `${style.name(name)}(${all(args)})`;
}

/** As Prolog's `write` gives it. */
export const write = (term: PrologTerm): string => written(term, 1200, { name: (name) => name, comma: ',' });

/** As `writeq` gives it. */
export const writeQuoted = (term: PrologTerm): string => written(term, 1200, { name: quoted, comma: ',' });

/** For people, and still fit to be read back. */
export const show = (term: PrologTerm): string => written(term, 1200, { name: quoted, comma: ', ' });

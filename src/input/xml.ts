import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { right } from 'fp-ts/lib/Either.js';
import { lineFinder } from './decode.js';
import { MAX_DEPTH, messageOf, quote, refuse, type Parsed, type Problem } from './problem.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A decimal number, or NaN. `Number` alone would also take "", "0x10" and "Infinity". */
export const parseDecimal = (text: string): number => (DECIMAL.test(text) ? Number(text) + 0 : NaN);

/** An element whose readers note each fault and carry on, so that all are reported at once. */
export class XmlNode {
  constructor(
    private readonly element: XmlElement,
    private readonly lineAt: (offset: number) => number,
    readonly problems: Problem[],
  ) {}

  /** Without a namespace prefix. */
  get name(): string {
    return this.element.name.slice(this.element.name.indexOf(':') + 1);
  }

  get line(): number {
    return this.lineAt(this.element.start);
  }

  get text(): string {
    return this.element.text.trim();
  }

  get children(): XmlNode[] {
    return this.element.children
      .filter((child) => child instanceof XmlElement)
      .map((child) => new XmlNode(child, this.lineAt, this.problems));
  }

  is(name: string): boolean {
    return this.name.toLowerCase() === name.toLowerCase();
  }

  all(...names: string[]): XmlNode[] {
    return this.children.filter((child) => names.some((name) => child.is(name)));
  }

  /** The first child by one of these names that is not blank. */
  optional(...names: string[]): XmlNode | undefined {
    return this.all(...names).find((child) => child.text !== '');
  }

  required(name: string): XmlNode | undefined {
    return this.optional(name) ?? this.complain(`<${this.name}> has no <${name}>; add one`);
  }

  complain(message: string): undefined {
    this.problems.push({ line: this.line, message });
    return undefined;
  }

  number(): number | undefined {
    const value = parseDecimal(this.text);
    if (Number.isFinite(value)) return value;
    return this.complain(`<${this.name}> holds ${quote(this.text)}; write a number such as 12.5`);
  }

  count(): number | undefined {
    const value = parseDecimal(this.text);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    return this.complain(`<${this.name}> holds ${quote(this.text)}; write a whole number, 0 or more`);
  }

  flag(): boolean | undefined {
    if (/^(true|false|1|0)$/i.test(this.text)) return /^(true|1)$/i.test(this.text);
    return this.complain(`<${this.name}> holds ${quote(this.text)}; write true or false`);
  }
}

const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** The parser recurses and would take a DTD, so both limits are checked before it runs. */
function findExcess(text: string): { offset: number; message: string } | undefined {
  const tag = /<(?:"[^"<]*"|'[^'<]*'|[^<>"']+(?=["'>]))*>/y;
  let depth = 0;
  for (let offset = text.indexOf('<'); offset >= 0; offset = text.indexOf('<', offset + 1)) {
    const skipped = SKIPPED.find(([open]) => text.startsWith(open, offset));
    if (skipped) {
      offset = text.indexOf(skipped[1], offset);
      if (offset < 0) return undefined;
    } else if (text[offset + 1] === '!') {
      return { offset, message: 'a DTD is not allowed; remove the <!DOCTYPE>' };
    } else if (text[offset + 1] === '/') {
      depth--;
    } else {
      tag.lastIndex = offset;
      if (!tag.exec(text)?.[0].endsWith('/>') && ++depth > MAX_DEPTH) {
        return { offset, message: `elements are nested past the limit of ${MAX_DEPTH}` };
      }
    }
  }
  return undefined;
}

export const looksLikeXml = (text: string): boolean => text.trimStart().startsWith('<');

/** Parses a document and gives its root. */
export function readXml(original: string): Parsed<XmlNode> {
  // The text is decoded already, and editors leave blank lines before the declaration.
  const text = original.replace(/^\s*<\?xml\s[^>]*\?>/i, (declaration) => declaration.replace(/\S/g, ' '));
  const lineAt = lineFinder(text);
  const excess = findExcess(text);
  if (excess) return refuse(excess.message, lineAt(excess.offset));
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    return root ? right(new XmlNode(root, lineAt, [])) : refuse('the XML has no root element');
  } catch (error) {
    const cause = messageOf(error).replace(/ \(line \d+[^]*/, '');
    return refuse(`the XML is not well formed: ${cause}`, error instanceof XmlError ? error.line : undefined);
  }
}

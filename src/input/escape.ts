/** Control characters, and those that reorder text, would let a name or a message drive the terminal. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const spelledOut = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const printable = (text: string): string => text.replace(UNPRINTABLE, spelledOut);

/** XML allows these neither as they are nor as references. */
const NOT_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** For markup that a library has escaped. */
export const fitForXml = (text: string): string => text.replace(NOT_XML, spelledOut);

/** Keeps a user's text as text inside XML, SVG or HTML. */
export const escapeMarkup = (text: string): string =>
  fitForXml(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The lines of what a program printed, with any line end. */
export const linesIn = (printed: string): string[] =>
  printed === ''
    ? []
    : printed
        .replace(/\r?\n$/, '')
        .replaceAll('\t', '    ')
        .split(/\r?\n/);

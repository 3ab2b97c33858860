import { right } from 'fp-ts/lib/Either.js';
import { countWhile } from './count-while.js';
import { quote, refuse, type Parsed, type Problem } from './problem.js';

export const DAMAGED_GZIP = 'its gzip data is damaged or cut off; restore it from a copy';

export const isGzip = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

/** Tells UTF-16 by its byte-order mark, or by the zero byte of its first, ASCII, character. */
export function unicodeEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Where Windows-1252 differs from Latin-1, from 0x80 on. Some versions of Node's decoder take it for Latin-1. */
const WINDOWS_LETTERS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) => WINDOWS_LETTERS.charCodeAt(byte - 0x80) || byte);
  return new TextDecoder('utf-16le').decode(units);
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    return decoder.encoding === 'windows-1252' ? decodeWindows(bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file's text, and a warning if its encoding had to be guessed. */
export interface Decoded {
  readonly text: string;
  readonly guess?: Problem;
}

const guessed = (why: string, line?: number): Problem => ({
  line,
  message: `${why}; to be sure, save the file as UTF-8`,
});

/** Line by line, so that one line from a Windows editor does not garble a UTF-8 file's other letters. */
export function decodeWestern(bytes: Uint8Array): Decoded {
  const [unicode, encoder] = [new TextDecoder('utf-8', { ignoreBOM: true }), new TextEncoder()];
  let [text, start] = ['', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0];
  let guess: Problem | undefined;
  while (start < bytes.length) {
    const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
    let decoded = unicode.decode(line);
    // The replacement character may also be what was written.
    if (decoded.includes('\ufffd') && !encoder.encode(decoded).every((byte, at) => byte === line[at])) {
      decoded = decodeWindows(line);
      guess ??= guessAt(text, decoded);
    }
    text += decoded;
    start += line.length;
  }
  return { text, guess };
}

/** Shows the first doubtful word, so that the user can tell whether it came out right. */
function guessAt(before: string, line: string): Problem {
  const at = line.search(/\P{ASCII}/u);
  const word = /[^\s<>"',()]*$/.exec(line.slice(Math.max(0, at - 20), at))?.[0] ?? '';
  const rest = /^.[^\s<>"',()]*/su.exec(line.slice(at, at + 20))?.[0] ?? '';
  return guessed(
    `this is not UTF-8, so it is read as Windows-1252, which gives ${quote(word + rest)}`,
    withPlainLineEnds(before + line.slice(0, at)).split('\n').length,
  );
}

const declaredIn = (text: string): string | undefined =>
  /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(text)?.[1];

function decodeAny(bytes: Uint8Array): Decoded {
  const encoding = unicodeEncoding(bytes);
  const text = decodeStrictly(bytes, encoding);
  if (text === undefined) {
    const western = decodeWestern(bytes);
    const declared = declaredIn(western.text);
    const asDeclared = declared && decodeStrictly(bytes, declared);
    return asDeclared ? { text: asDeclared } : western;
  }
  if (text.startsWith('\ufeff')) return { text };
  if (encoding !== 'utf-8')
    return { text, guess: guessed('this has no byte-order mark, and is read as UTF-16') };
  const declared = text.length < bytes.length && declaredIn(text);
  return declared
    ? { text, guess: guessed(`this declares ${declared} but looks like UTF-8, and is read as that`, 1) }
    : { text };
}

const withPlainLineEnds = (text: string): string => text.replace(/\r*\n|\r/g, '\n');

/** A file's text with `\n` line ends, from UTF-8, UTF-16, a declared encoding or Windows-1252. */
export function decode(bytes: Uint8Array): Parsed<Decoded> {
  const { text, guess } = decodeAny(bytes);
  if (text.includes('\0')) return refuse('this is not a text file; save it as UTF-8 text');
  // DOS tools end a file with Ctrl-Z, and joined or re-saved files repeat the byte-order mark.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return right({ text: withPlainLineEnds(body.replaceAll('\ufeff', '')), guess });
}

/** Gives the line, from 1, of an offset in the text. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => countWhile(starts, (start) => start <= Math.max(0, offset));
}

import { right } from 'fp-ts/lib/Either.js';
import { countWhile } from './count-while.js';
import { refuse, type Parsed } from './problem.js';

/** Tells UTF-16 by its byte-order mark, or by the zero byte of its first, ASCII, character. */
export function unicodeEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Line by line, so that one line from a Latin-1 editor does not garble a UTF-8 file's other letters. */
function decodeWestern(bytes: Uint8Array): string {
  const [unicode, latin] = [new TextDecoder(), new TextDecoder('windows-1252')];
  let text = '';
  for (let start = 0; start < bytes.length;) {
    const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
    const decoded = unicode.decode(line);
    text += decoded.includes('\ufffd') ? latin.decode(line) : decoded;
    start += line.length;
  }
  return text;
}

function decodeLegacy(bytes: Uint8Array): string {
  const western = decodeWestern(bytes);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(western)?.[1];
  if (declared === undefined || /^utf/i.test(declared)) return western;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return western;
  }
}

/** A file's text with `\n` line ends, from UTF-8, UTF-16, a declared encoding or Latin-1. */
export function decode(bytes: Uint8Array): Parsed<string> {
  let text: string;
  try {
    text = new TextDecoder(unicodeEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = decodeLegacy(bytes);
  }
  if (text.includes('\0')) return refuse('this is not a text file; save it as UTF-8 text');
  // DOS tools end a file with Ctrl-Z, and joined or re-saved files repeat the byte-order mark.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return right(body.replaceAll('\ufeff', '').replace(/\r*\n|\r/g, '\n'));
}

/** Gives the line, from 1, of an offset in the text. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => countWhile(starts, (start) => start <= Math.max(0, offset));
}

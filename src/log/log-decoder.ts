import { Gunzip } from 'fflate/browser';
import { DAMAGED_GZIP, decodeWestern, isGzip, unicodeEncoding } from '../input/decode.js';
import { InputError } from '../input/problem.js';
import { LineSplitter } from './line-splitter.js';

/** Packed bytes may grow a thousandfold, so few are unpacked at a time. */
const PACKED_SLICE_BYTES = 1 << 14;
const NOTHING = new Uint8Array(0);

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Where the last letter begins, if the bytes end in the middle of one of UTF-8. */
function endOfWholeLetters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < Math.clz32(~(byte << 24)) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Gives the lines of a log whose bytes come in pieces, in any encoding, and gzipped or not. */
export class LogDecoder {
  private readonly splitter: LineSplitter;
  private gunzip: Gunzip | null | undefined;
  private readonly unpacked: Uint8Array[] = [];
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private halfLetter: Uint8Array = NOTHING;

  constructor(private readonly file: string) {
    this.splitter = new LineSplitter(file);
  }

  /** What has come since the last line end. */
  get unfinished(): string {
    return this.splitter.unfinished;
  }

  /** Takes the unfinished line for a whole one. */
  endLine(): string[] {
    return this.splitter.linesEndingIn('\n');
  }

  *linesEndingIn(chunk: Uint8Array): Generator<string[]> {
    if (this.gunzip === undefined)
      this.gunzip = isGzip(chunk) ? new Gunzip((bytes) => this.unpacked.push(bytes)) : null;
    for (const bytes of this.gunzip ? this.unpack(this.gunzip, chunk) : [chunk])
      if (bytes.length > 0) yield this.splitter.linesEndingIn(this.decode(bytes));
  }

  private *unpack(gunzip: Gunzip, chunk: Uint8Array): Generator<Uint8Array> {
    for (let start = 0; start < chunk.length; start += PACKED_SLICE_BYTES) {
      let isSound = true;
      try {
        gunzip.push(chunk.subarray(start, start + PACKED_SLICE_BYTES));
      } catch {
        isSound = false;
      }
      yield* this.unpacked.splice(0);
      if (!isSound) throw new InputError([{ file: this.file, message: DAMAGED_GZIP }]);
    }
  }

  /** A wrong guess of Windows-1252 needs no warning here, since the hashes would show it. */
  private decode(bytes: Uint8Array): string {
    this.decoder ??= new TextDecoder(unicodeEncoding(bytes), { ignoreBOM: true });
    if (this.decoder.encoding !== 'utf-8') return this.decoder.decode(bytes, { stream: true });
    const all = joined(this.halfLetter, bytes);
    const whole = all.subarray(0, endOfWholeLetters(all));
    this.halfLetter = all.subarray(whole.length);
    const text = this.decoder.decode(whole);
    return text.includes('\ufffd') ? decodeWestern(whole).text : text;
  }
}

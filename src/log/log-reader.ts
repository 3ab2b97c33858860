import { isLeft } from 'fp-ts/lib/Either.js';
import { check } from '../input/json.js';
import { InputError, quote } from '../input/problem.js';
import { isCutShort } from './cut-short.js';
import { isEnding, type LogEvent } from './event.js';
import { HashChain } from './hash-chain.js';
import { headerSchema, LOG_FORMAT, LOG_VERSION, type Header } from './header.js';

const MARK_OPENS = ',"hash":"';
const MARK_LENGTH = ',"hash":"01234567"}'.length;

/** A line was changed, lost or added after the log was written. */
export class DamagedLog extends InputError {
  constructor(
    file: string,
    line: number,
    /** The event that should stand there; null for the header. */
    readonly seq: number | null,
    cause: string,
  ) {
    super([{ file, line, message: `${cause}; restore the log from a copy, or run the game again` }]);
  }
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a log one line at a time, checking each against the hash chain. Iterate it once. */
export class LogReader implements Iterable<LogEvent> {
  readonly header: Header;
  private readonly lines: Iterator<string>;
  private readonly chain = new HashChain();
  /** Whether there was nothing more to read. */
  isThrough = false;
  private lineNumber = 0;
  private last: LogEvent | undefined;

  constructor(
    lines: Iterable<string>,
    readonly name: string,
  ) {
    this.lines = lines[Symbol.iterator]();
    try {
      this.header = this.readHeader();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The hash of everything read so far. */
  get hash(): string {
    return this.chain.digest;
  }

  /** What to tell the user once all is read, if the log stops before its run did. */
  get warning(): string | undefined {
    if (this.last && isEnding(this.last)) return undefined;
    const reach = this.last ? `event ${this.last.seq} at tick ${this.last.tick}` : 'its first line';
    return `${this.name}: the log was cut off before the run ended; it is whole up to ${reach}`;
  }

  /** The next event, or undefined after the last whole one. */
  read(): LogEvent | undefined {
    const line = this.nextLine();
    if (line === undefined) return undefined;
    const at = this.lineNumber;
    const seq = this.last ? this.last.seq + 1 : 0;
    const hasEnded = this.last !== undefined && isEnding(this.last);
    const event = this.unseal(line);
    if (event && !hasEnded && this.follows(event, seq)) return (this.last = event);

    // A writer that was killed leaves half a line, and only ever as the last.
    if (!hasEnded && isCutShort(line, seq) && this.nextLine() === undefined) return undefined;
    const stated = parseObject(line);
    const rubbish = stated ? undefined : /,"hash":"[\da-f]{8}"}(.+)/s.exec(line)?.[1];
    let cause = `event ${seq} was changed after it was written`;
    if (hasEnded) cause = 'this line follows the end of the run';
    else if (rubbish !== undefined)
      cause = `the line of event ${seq} is damaged: ${quote(rubbish)} follows its end`;
    else if (typeof stated?.seq === 'number' && stated.seq !== seq) {
      cause = `event ${seq} is missing: event ${stated.seq} stands in its place`;
    }
    throw new DamagedLog(this.name, at, seq, cause);
  }

  *[Symbol.iterator](): Iterator<LogEvent> {
    try {
      for (let event = this.read(); event; event = this.read()) yield event;
    } finally {
      this.close();
    }
  }

  close(): void {
    this.lines.return?.();
  }

  /** Bad input at the line that was read last. */
  fault(message: string): InputError {
    return new InputError([{ file: this.name, line: this.lineNumber || undefined, message }]);
  }

  private readHeader(): Header {
    const line = this.nextLine();
    if (line === undefined) throw this.fault('the file is empty, so it is no log');
    const stated = parseObject(line);
    if (stated?.format !== LOG_FORMAT) {
      throw this.fault(
        line.startsWith(`{"format":"${LOG_FORMAT}"`)
          ? 'the first line of the log is broken, so no event can be read; run the game again'
          : 'this is no bw4t log; `bw4t run --out FILE` records one, and `bw4t import` converts one of the Java server',
      );
    }
    if (typeof stated.version === 'number' && stated.version > LOG_VERSION) {
      throw this.fault(
        `the log has format version ${stated.version} and this bw4t-kernel reads up to version ${LOG_VERSION}; upgrade bw4t-kernel`,
      );
    }
    const header = check(headerSchema, this.unseal(line));
    if (isLeft(header)) {
      throw new DamagedLog(
        this.name,
        this.lineNumber,
        null,
        'the first line was changed after it was written',
      );
    }
    return header.right;
  }

  private follows(event: Record<string, unknown>, seq: number): event is LogEvent {
    const { tick, cause } = event;
    return (
      event.seq === seq &&
      typeof event.actor === 'string' &&
      typeof event.type === 'string' &&
      Number.isSafeInteger(tick) &&
      (tick as number) >= (this.last?.tick ?? 0) &&
      (cause === null || (Number.isInteger(cause) && (cause as number) >= 0 && (cause as number) < seq))
    );
  }

  private unseal(line: string): Record<string, unknown> | undefined {
    const cut = line.length - MARK_LENGTH;
    if (cut < 1 || !line.startsWith(MARK_OPENS, cut) || !line.endsWith('"}')) return undefined;
    const json = `${line.slice(0, cut)}}`;
    // Parsing first flattens the string, which makes hashing it several times faster.
    const value = parseObject(json);
    if (!value) return undefined;
    return line.startsWith(this.chain.add(json).mark, cut + MARK_OPENS.length) ? value : undefined;
  }

  private nextLine(): string | undefined {
    for (let next = this.lines.next(); !next.done; next = this.lines.next()) {
      this.lineNumber++;
      const line = next.value.trim();
      // DOS tools end a file with Ctrl-Z.
      if (line !== '' && line !== '\x1a') return line;
    }
    this.isThrough = true;
    return undefined;
  }
}

import type { World } from '../../../kernel/world.js';
import { LogDecoder } from '../../../log/log-decoder.js';
import { LogReader } from '../../../log/log-reader.js';
import { Recording } from '../../../time-travel/recording.js';

export type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

const SEALED = /"hash":"[\da-f]{8}"}\s*$/;

/** Reads a log as its bytes come, so that a large one is never in memory twice and a growing one can go on. */
export class LogFeed {
  bytesRead = 0;
  private readonly decoder: LogDecoder;
  /** The lines to be read, last first. */
  private lines: string[] = [];
  private opened: { reader: LogReader; log: Recording } | undefined;

  constructor(
    private readonly name: string,
    private readonly worldOf: (reader: LogReader) => World,
  ) {
    this.decoder = new LogDecoder(name);
  }

  async read(bytes: Bytes, isGrowing = false): Promise<Recording> {
    await bytes.pipeTo(new WritableStream({ write: (chunk) => this.take(chunk) }));
    // The writer may be in the middle of a line.
    const isWhole = !isGrowing || SEALED.test(this.decoder.unfinished);
    return this.readLines(isWhole ? this.decoder.endLine() : []);
  }

  private take(chunk: Uint8Array<ArrayBuffer>): void {
    this.bytesRead += chunk.length;
    for (const lines of this.decoder.linesEndingIn(chunk))
      if (lines.some((line) => line.trim() !== '')) this.readLines(lines);
  }

  private readLines(lines: string[]): Recording {
    this.lines = lines.reverse();
    if (!this.opened) {
      const next = (): IteratorResult<string> => {
        const value = this.lines.pop();
        return value === undefined ? { done: true, value } : { value };
      };
      const reader = new LogReader({ [Symbol.iterator]: () => ({ next }) }, this.name);
      this.opened = { reader, log: new Recording(this.worldOf(reader), reader.header) };
    }
    this.opened.log.readOn(this.opened.reader);
    return this.opened.log;
  }
}

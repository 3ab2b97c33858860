import type { Fact, LogEvent } from './event.js';
import { HashChain } from './hash-chain.js';
import { hashJson } from './hash-json.js';
import type { Header } from './header.js';

/** Receives each line of a log, without its line end, as it is written. */
export type LineSink = (line: string) => void;

/** The writing end of a log. It numbers, hashes and passes on; it keeps nothing. */
export class Journal {
  private readonly chain = new HashChain();
  private written = 0;

  constructor(
    header: Header,
    private readonly sink?: LineSink,
  ) {
    this.write(header);
  }

  get events(): number {
    return this.written;
  }

  get hash(): string {
    return this.chain.digest;
  }

  append(tick: number, actor: string, fact: Fact, cause: number | null): LogEvent {
    const event = Object.assign({ seq: this.written++, tick, actor, type: fact.type, cause }, fact);
    this.write(event);
    return event as LogEvent;
  }

  private write(value: object): void {
    if (!this.sink) return hashJson(this.chain, value);
    const json = JSON.stringify(value);
    this.chain.add(json);
    this.sink(`${json.slice(0, -1)},"hash":"${this.chain.mark}"}`);
  }
}

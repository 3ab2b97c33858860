import { appendFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onFile } from '../host/file-errors.js';
import { chunksOf, writeFile } from '../host/files.js';
import { linesOf } from '../host/log-file.js';
import { isGzip, unicodeEncoding } from '../input/decode.js';
import { check, readJson } from '../input/json.js';
import { fromFile, InputError, orThrow } from '../input/problem.js';
import { DESIGN_VERSION, designSchema, type Design } from './design.js';
import type { Row } from './episode.js';
import { rowsIn, rowsInOrder } from './rows-file.js';

const DESIGN = 'experiment.json';
const ROWS = 'rows.jsonl';
export const RESULTS = {
  episodes: 'episodes.csv',
  summary: 'summary.csv',
  report: 'report.html',
  plot: 'ticks.svg',
} as const;
/** Only where a moment is swept, several agents play, or a run has failed. */
export const EXTRAS = { cost: 'cost.svg', ranking: 'ranking.csv', failures: 'failures.csv' } as const;
const ALL = [DESIGN, ROWS, ...Object.values(RESULTS), ...Object.values(EXTRAS)];

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readDesign(folder: string): Design {
  const file = join(folder, DESIGN);
  const text = [...linesOf(file)].join('\n').trim();
  const value = parsed(text) as { version?: unknown } | undefined;
  if (typeof value?.version === 'number' && value.version > DESIGN_VERSION) {
    throw new InputError([
      {
        file,
        message: `it has format version ${value.version} and this bw4t-kernel reads up to version ${DESIGN_VERSION}; upgrade bw4t-kernel`,
      },
    ]);
  }
  return orThrow(
    fromFile(file, value === undefined ? readJson(text, designSchema) : check(designSchema, value)),
  );
}

export function readRow(folder: string, episode: number): Row | undefined {
  const [row] = rowsIn(join(folder, ROWS), (each) => each === episode);
  return row;
}

/** The design of the sweep that a folder holds. Null for results without one, and undefined for no results. */
export const begunIn = (folder: string): Design | null | undefined =>
  existsSync(join(folder, DESIGN))
    ? readDesign(folder)
    : ALL.some((name) => existsSync(join(folder, name)))
      ? null
      : undefined;

/** An experiment's folder: its design, and each row as soon as it is known. No row stays in memory. */
export class Store {
  /** The one that was asked for, under the rules and on the inputs with which the folder was begun. */
  readonly design: Design;
  /** The release that began the folder, which format 1 does not know. */
  readonly begunBy: string | undefined;
  readonly episodes: number;
  done = 0;
  private readonly isPlayed: Uint8Array;
  /** Where each field first occurs, so that the columns do not depend on the order in which rows came. */
  private readonly firsts = new Map<string, { episode: number; place: number }>();
  private readonly rowsFile: string;
  private hasAppended = false;

  /** Without `begun`, whatever results the folder has are replaced. */
  constructor(
    readonly folder: string,
    asked: Design,
    private begun: Design | undefined,
  ) {
    const { rules, files, sources = asked.sources } = begun ?? asked;
    this.design = { ...asked, rules, files, sources };
    this.episodes = asked.conditions.length * asked.seeds;
    this.isPlayed = new Uint8Array(this.episodes + 1);
    this.rowsFile = join(folder, ROWS);
    if (begun) for (const row of this.stored()) this.note(row);
    else {
      onFile(folder, () => mkdirSync(folder, { recursive: true }));
      for (const name of ALL) onFile(join(folder, name), () => rmSync(join(folder, name), { force: true }));
    }
    if (this.done === 0) this.keep(this.design);
    this.begunBy = this.begun?.release;
  }

  get fields(): string[] {
    return [...this.firsts]
      .sort(([, a], [, b]) => a.episode - b.episode || a.place - b.place)
      .map(([name]) => name);
  }

  has(episode: number): boolean {
    return this.isPlayed[episode] === 1;
  }

  add(rows: readonly Row[]): void {
    const lines = rows.filter((row) => this.note(row)).map((row) => `${JSON.stringify(row)}\n`);
    if (lines.length === 0) return;
    const start = this.hasAppended ? '' : this.reopen();
    onFile(this.rowsFile, () => appendFileSync(this.rowsFile, start + lines.join('')));
    this.hasAppended = true;
  }

  /** As they came. */
  stored(): Iterable<Row> {
    return rowsIn(this.rowsFile);
  }

  /** All the rows of a finished sweep, by episode. */
  inOrder(): Iterable<Row> {
    return rowsInOrder(this.rowsFile, this.episodes);
  }

  /** Takes a file that a program writes out of those by which it is known. False if it was none of them. */
  forget(of: string, name: string): boolean {
    const source = this.begun?.sources?.find((each) => each.of === of);
    if (!this.begun || !source?.files.some((file) => file.name === name)) return false;
    source.files = source.files.filter((file) => file.name !== name);
    this.keep(this.begun);
    return true;
  }

  /** The file is whole or absent, whenever the process dies. */
  write(name: string, text: string | Iterable<string>): string {
    const file = join(this.folder, name);
    writeFile(file, text, true);
    return file;
  }

  private keep(design: Design): void {
    this.begun = design;
    this.write(DESIGN, `${JSON.stringify(design, null, 2)}\n`);
  }

  /** What has to come before the next row: an end to half a line. Rows that were gzipped or saved as UTF-16 are turned back. */
  private reopen(): string {
    const [start] = existsSync(this.rowsFile) ? chunksOf(this.rowsFile) : [];
    if (start && (isGzip(start) || unicodeEncoding(start) !== 'utf-8'))
      this.write(ROWS, linesFor(this.stored()));
    return start ? '\n' : '';
  }

  /** False for a row that is known already, or none of this design. */
  private note(row: Row): boolean {
    const { episode } = row;
    if (episode < 1 || this.isPlayed[episode] !== 0) return false;
    this.isPlayed[episode] = 1;
    this.done++;
    Object.keys(row).forEach((name, place) => {
      if (episode < (this.firsts.get(name)?.episode ?? Infinity)) this.firsts.set(name, { episode, place });
    });
    return true;
  }
}

function* linesFor(rows: Iterable<Row>): Generator<string> {
  for (const row of rows) yield `${JSON.stringify(row)}\n`;
}

import { appendFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { check } from '../input/json.js';
import { fromFile, InputError, orThrow } from '../input/problem.js';
import { onFile } from '../host/file-errors.js';
import { writeFile } from '../host/files.js';
import { linesOf } from '../host/log-file.js';
import { DESIGN_VERSION, designSchema, type Design } from './design.js';
import type { Row } from './episode.js';

const DESIGN = 'experiment.json';
const ROWS = 'rows.jsonl';
export const RESULTS = {
  episodes: 'episodes.csv',
  summary: 'summary.csv',
  report: 'report.html',
  plot: 'ticks.svg',
} as const;
/** Only where the moment of an interrupt is swept. */
export const COST_PLOT = 'cost.svg';

export const rowSchema: z.ZodType<Row> = z
  .object({ episode: z.int() })
  .catchall(z.union([z.string(), z.number()]));

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readDesign(folder: string): Design {
  const file = join(folder, DESIGN);
  const value = parsed([...linesOf(file)].join('\n').trim()) as { version?: unknown } | undefined;
  if (typeof value?.version === 'number' && value.version > DESIGN_VERSION) {
    throw new InputError([
      {
        file,
        message: `it has format version ${value.version} and this bw4t-kernel reads up to version ${DESIGN_VERSION}; upgrade bw4t-kernel`,
      },
    ]);
  }
  return orThrow(fromFile(file, check(designSchema, value)));
}

/** The rows on disk, by episode. Half a line, which a killed sweep may leave, is a row yet to be played. */
export function readRows(folder: string): Map<number, Row> {
  const rows = new Map<number, Row>();
  for (const line of existsSync(join(folder, ROWS)) ? linesOf(join(folder, ROWS)) : []) {
    const { data } = rowSchema.safeParse(parsed(line));
    if (data) rows.set(data.episode, data);
  }
  return rows;
}

/** An experiment's folder: its design, and each row as soon as it is known. */
export class Store {
  readonly rows: Map<number, Row>;
  /** The one that was asked for, or the same under the earlier rules with which the folder was begun. */
  readonly design: Design;

  constructor(
    private readonly folder: string,
    design: Design,
    force: boolean,
  ) {
    const files = [DESIGN, ROWS, ...Object.values(RESULTS), COST_PLOT].map((name) => join(folder, name));
    const begun = !force && existsSync(join(folder, DESIGN)) ? readDesign(folder) : undefined;
    const isOurs =
      begun !== undefined &&
      begun.rules <= design.rules &&
      JSON.stringify({ ...begun, rules: design.rules }) === JSON.stringify(design);
    this.design = isOurs ? begun : design;
    if (!isOurs && !force && files.some((file) => existsSync(file))) {
      throw new InputError([
        {
          file: folder,
          message:
            'it holds the results of another grid, other files or other code; choose another --out, or replace them with --force',
        },
      ]);
    }
    if (!isOurs) {
      onFile(folder, () => mkdirSync(folder, { recursive: true }));
      for (const file of files) onFile(file, () => rmSync(file, { force: true }));
      this.write(DESIGN, `${JSON.stringify(design, null, 2)}\n`);
    }
    this.rows = readRows(folder);
    if (isOurs) this.append('\n');
  }

  add(rows: readonly Row[]): void {
    const fresh = rows.filter(({ episode }) => !this.rows.has(episode));
    this.append(fresh.map((row) => `${JSON.stringify(row)}\n`).join(''));
    for (const row of fresh) this.rows.set(row.episode, row);
  }

  /** The file is whole or absent, whenever the process dies. */
  write(name: string, text: string): string {
    const file = join(this.folder, name);
    writeFile(`${file}.part`, text, true);
    onFile(file, () => renameSync(`${file}.part`, file));
    return file;
  }

  private append(text: string): void {
    const file = join(this.folder, ROWS);
    onFile(file, () => appendFileSync(file, text));
  }
}

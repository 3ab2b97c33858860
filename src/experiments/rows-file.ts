import { existsSync } from 'node:fs';
import { linesOf } from '../host/log-file.js';
import { InputError } from '../input/problem.js';
import type { Row } from './episode.js';

/** So many rows may wait in memory for those before them. */
const ROWS_AHEAD = 100_000;
const EPISODE = /^\s*\{"episode":(\d+),/;

export function isRow(value: unknown): value is Row {
  if (typeof value !== 'object' || !Number.isSafeInteger((value as Row | null)?.episode)) return false;
  return Object.values(value as Row).every((cell) => typeof cell === 'string' || typeof cell === 'number');
}

/** Undefined for half a line, which a killed sweep may leave. That is a row yet to be played. */
function rowIn(line: string): Row | undefined {
  try {
    const value: unknown = JSON.parse(line.trim());
    return isRow(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The rows in the order in which they came. `isWanted` spares reading the others. */
export function* rowsIn(file: string, isWanted?: (episode: number) => boolean): Generator<Row> {
  for (const line of existsSync(file) ? linesOf(file) : []) {
    const glimpsed = isWanted && EPISODE.exec(line);
    const row = glimpsed && !isWanted(Number(glimpsed[1])) ? undefined : rowIn(line);
    if (row && (isWanted?.(row.episode) ?? true)) yield row;
  }
}

/** Episodes 1 to `count`, in order. Rows lie nearly so; the file is read again where one came much later. */
export function* rowsInOrder(file: string, count: number, rowsAhead = ROWS_AHEAD): Generator<Row> {
  const waiting = new Map<number, Row>();
  let next = 1;
  const isWanted = (episode: number): boolean =>
    episode >= next && episode <= Math.min(count, next + rowsAhead) && !waiting.has(episode);
  while (next <= count) {
    const first = next;
    for (const row of rowsIn(file, isWanted)) {
      waiting.set(row.episode, row);
      for (let due = waiting.get(next); due; due = waiting.get(next)) {
        waiting.delete(next++);
        yield due;
      }
    }
    if (next === first)
      throw new InputError([
        { file, message: `the row of episode ${next} is gone; the same command plays it again` },
      ]);
  }
}

import { asArgument } from '../host/shell-words.js';
import { printable } from '../input/escape.js';
import type { Table, World } from '../kernel/world.js';
import { stopIfUnread } from './output.js';

function tableLines(table: Table): string[] {
  const cells = table.map((row) =>
    row.map((cell) => printable(typeof cell === 'number' ? String(Math.round(cell * 100) / 100) : cell)),
  );
  const widths =
    cells[0]?.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)) ??
    [];
  const isNumeric = (column: number): boolean => typeof table[1]?.[column] === 'number';
  return cells.map((row) =>
    row
      .map((cell, column) => cell[isNumeric(column) ? 'padStart' : 'padEnd'](widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** Lines and tables for people. */
export function print(...blocks: readonly (string | Table)[]): void {
  const lines = blocks.flatMap((block) =>
    typeof block === 'string' ? [printable(block)] : ['', ...tableLines(block)],
  );
  process.stdout.write(`${lines.join('\n')}\n`);
}

export const printJson = (value: unknown): void =>
  void process.stdout.write(`${printable(JSON.stringify(value))}\n`);

/** Up to here nothing is printed, so that a fault in a log of ordinary size leaves no half of a list. */
const HELD_CHARACTERS = 1 << 24;
const PIECE_CHARACTERS = 1 << 16;

/** A JSON list that may be longer than a string can be, with any text before and after it. */
export function jsonList(before = ''): { add: (item: unknown) => void; close: (after?: string) => void } {
  let [text, comma, room] = [`${before}[`, '', HELD_CHARACTERS];
  return {
    add(item) {
      text += comma + JSON.stringify(item);
      comma = ',';
      if (text.length < room) return;
      process.stdout.write(printable(text));
      [text, room] = ['', PIECE_CHARACTERS];
      stopIfUnread();
    },
    close: (after = '') => void process.stdout.write(`${printable(`${text}]${after}`)}\n`),
  };
}

export function warn(...warnings: readonly (string | undefined)[]): void {
  for (const warning of warnings)
    if (warning !== undefined) process.stderr.write(`warning: ${printable(warning)}\n`);
}

/** The flag that a command on this run's log needs, since a log does not name a user's world. */
export const worldFlag = ({ locate }: Pick<World, 'locate'>): string[] =>
  locate ? ['--world', asArgument(locate().file ?? '')] : [];

export const rulesFlag = ({ rules }: { readonly rules?: unknown } = {}): string[] =>
  typeof rules === 'string' ? ['--rules', asArgument(rules)] : [];

/** Grouped by hand, since loading the locale takes longer than a game. */
export const counted = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;

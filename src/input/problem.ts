import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';

/** A fault or a doubt in something a user supplied: the cause and, where there is one, the mend. */
export interface Problem {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export type Parsed<T> = Either<readonly Problem[], T>;

/** A user's file as text, with the name to call it by. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

export const MAX_INPUT_BYTES = 16 * 1024 * 1024;
export const MAX_DEPTH = 64;
const PROBLEMS_SHOWN = 20;

export const refuse = (message: string, line?: number): Parsed<never> => left([{ line, message }]);

/** The value, unless making it turned up problems. */
export const unlessAny = <T>(problems: readonly Problem[], value: T): Parsed<T> =>
  problems.length > 0 ? left(problems) : right(value);

export const inFile = (file: string, problems: readonly Problem[]): Problem[] =>
  problems.map((problem) => ({ file, ...problem }));

export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values(),
];

export const fromFile = <T>(file: string, parsed: Parsed<T>): Parsed<T> =>
  isLeft(parsed) ? left(inFile(file, parsed.left)) : parsed;

function formatProblem({ file, line, column, message }: Problem): string {
  if (file === undefined) return line === undefined ? message : `line ${line}: ${message}`;
  return `${[file, line, column].filter((part) => part !== undefined).join(':')}: ${message}`;
}

/** One line a problem, cut short where a file has a great many. */
export function formatProblems(problems: readonly Problem[]): string[] {
  const more = problems.length - PROBLEMS_SHOWN;
  const lines = problems.slice(0, PROBLEMS_SHOWN).map(formatProblem);
  return more > 0 ? [...lines, `and ${more} more`] : lines;
}

/** Bad input. The message is complete and meant for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[] | string) {
    const list = typeof problems === 'string' ? [{ message: problems }] : problems;
    super(formatProblems(list).join('\n'));
    this.problems = list;
  }
}

export const refusal = (file: string, message: string): InputError => new InputError([{ file, message }]);

export function orThrow<T>(parsed: Parsed<T>): T {
  if (isLeft(parsed)) throw new InputError(parsed.left);
  return parsed.right;
}

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** Quotes a user's text for a message. */
export const quote = (text: string): string => JSON.stringify(clip(text, 60));

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

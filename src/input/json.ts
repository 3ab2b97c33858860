import { left, right } from 'fp-ts/lib/Either.js';
import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { z } from 'zod';
import { lineFinder } from './decode.js';
import { PLAIN_WORDING } from './plain-wording.js';
import { MAX_DEPTH, refuse, type Parsed, type Problem } from './problem.js';

function offsetPastDepthLimit(text: string): number | undefined {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const first = text[offset];
    if (first === '}' || first === ']') depth = Math.max(0, depth - 1);
    else if ((first === '{' || first === '[') && ++depth > MAX_DEPTH) return offset;
  }
  return undefined;
}

/** "robots[1].size: give at most 1000": a schema's complaint with the place that it is about. */
export function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return place === '' ? message : `${place.replace(/^\./, '')}: ${message}`;
}

/** Checks a value that came from a program, not from a file. */
export function check<T>(schema: z.ZodType<T>, value: unknown): Parsed<T> {
  const result = schema.safeParse(value, PLAIN_WORDING);
  if (result.success) return right(result.data);
  return left(result.error.issues.map((issue) => ({ message: describeIssue(issue) })));
}

function nearestNode(root: Node, path: readonly PropertyKey[]): Node {
  const keys = path.filter((key) => typeof key !== 'symbol');
  for (; keys.length > 0; keys.pop()) {
    const node = findNodeAtLocation(root, [...keys]);
    if (node) return node;
  }
  return root;
}

/** Reads hand-written JSON, where comments and trailing commas pass, and names the line of each fault. */
export function readJson<T>(text: string, schema: z.ZodType<T>): Parsed<T> {
  if (text.trim() === '') return refuse('this is empty, where JSON was expected', 1);
  const lineAt = lineFinder(text);
  const tooDeep = offsetPastDepthLimit(text);
  if (tooDeep !== undefined)
    return refuse(`values are nested past the limit of ${MAX_DEPTH}`, lineAt(tooDeep));

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !root) {
    const cause = error ? printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&') : 'value expected';
    return refuse(`this is not valid JSON: ${cause.toLowerCase()}`, lineAt(error?.offset ?? 0));
  }
  const result = schema.safeParse(getNodeValue(root), PLAIN_WORDING);
  if (result.success) return right(result.data);
  return left(
    result.error.issues.map((issue): Problem => {
      const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path;
      return { line: lineAt(nearestNode(root, path).offset), message: describeIssue(issue) };
    }),
  );
}

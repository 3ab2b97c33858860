import { clip, InputError, messageOf, type Source } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { MAX_PATH_STEPS, MAX_WORK } from './interpreter.js';
import { startProlog, type Prolog } from './prolog.js';
import type { Tree } from './tree.js';

type Lines = ReturnType<Prolog['ask']>;

/** A tree, or why there is none. */
export type Planned =
  { readonly tree: Tree; readonly reason?: undefined } | { readonly tree: null; readonly reason: string };

const PAST_SHOWN = 8;

function readTree(lines: Iterator<Lines[number], undefined>): Tree {
  const items: Tree[number][] = [];
  for (let line = lines.next().value; line && line[0] !== 'end'; line = lines.next().value) {
    if (line[0] === 'if')
      return [...items, { fluent: line[1], true: readTree(lines), false: readTree(lines) }];
    items.push(line[1]);
  }
  return items;
}

function whyNoTree(lines: Lines): string {
  const [why, step] = lines.at(-1) ?? [];
  const past = lines.slice(0, -1).map(([, action]) => action);
  const where =
    past.length === 0
      ? 'at the start'
      : `after ${past.length > PAST_SHOWN ? '…, ' : ''}${past.slice(-PAST_SHOWN).join(', ')}`;
  if (why === 'unsensed') return `${step} comes with no earlier sense of that fluent, ${where}`;
  return why === 'untrue' ? `the test ${step} fails ${where}` : `${step} is impossible ${where}`;
}

/** "syntax_error(operator_expected)" as words. */
const inWords = (error: string): string => clip(/^error\((.*),[^,]*\)$/.exec(error)?.[1] ?? error, 200);

const atomOf = (text: string): string => `'${text.replace(/[\\']/g, '\\$&').replace(/\s+/g, ' ')}'`;

/** An sGolog database, loaded and ready to plan. */
export class Database {
  private constructor(
    private readonly name: string,
    private readonly prolog: Prolog,
  ) {}

  /** Throws an InputError that names the line of a syntax error. */
  static async load({ name, text }: Source): Promise<Database> {
    const database = new Database(name, await startProlog());
    // Prolog counts the lines of all its input, the interpreter's too.
    const [first, trouble] = database.ask('sg_load', `${text}\n`);
    if (!trouble) return database;
    const [, line, error = ''] = /^(\d+) (.*)$/.exec(trouble[1]) ?? [];
    const message =
      trouble[0] === 'syntax'
        ? `syntax error: ${/syntax_error\((\w+)/.exec(error)?.[1]?.replaceAll('_', ' ') ?? inWords(error)}; check the brackets and the full stop of this clause`
        : `this clause cannot be added: ${inWords(error)}`;
    throw new InputError([
      {
        file: name,
        line: Math.min(Number(line) - Number(first?.[1]) + 1, text.trimEnd().split('\n').length),
        message,
      },
    ]);
  }

  /** The names of its procedures and primitive actions, as `name/arity`. */
  names(): string[] {
    const lines = this.ask(
      'forall(((clause(proc(P, _), _) ; clause(primitive_action(P), _)), nonvar(P), functor(P, N, A)), sg_say([name, N/A]))',
    );
    return lines.map(([, name]) => name);
  }

  /** `program` is a procedure's name, or any sGolog program. */
  plan(program: string): Planned {
    const lines = this.ask(`sg_plan(${atomOf(program)})`);
    const [keyword, rest = ''] = lines.at(-1) ?? ['thrown', 'the database stopped Prolog'];
    if (keyword === 'end') {
      const count = (wanted: string): number => lines.filter(([word]) => word === wanted).length;
      if (count('end') !== count('if') + 1)
        throw this.refuse(`the tree of ${program} came out garbled; remove what the database prints`);
      return { tree: readTree(lines.values()) };
    }
    if (keyword !== 'thrown') return { tree: null, reason: whyNoTree(lines) };

    const unknown = /^sg\(unknown\((.*)\)\)$/.exec(rest)?.[1];
    const troubles: Record<string, string> = {
      'sg(endless)': `the tree of ${program} has no end: a path passed the limit of ${MAX_PATH_STEPS} steps. Keep loops on sensed fluents out of the program, and run it again and again instead`,
      'sg(work)': `planning ${program} passed the limit of ${MAX_WORK} steps in all; look for an endless recursion, or split the procedure`,
      'sg(unbound)': `${program} has a variable where a step or a formula belongs; names start with a lower-case letter`,
    };
    throw this.refuse(
      unknown === undefined
        ? (troubles[rest] ?? `planning ${program} raised ${inWords(rest)}`)
        : unknownName('procedure or action', unknown, this.names()),
    );
  }

  private ask(goal: string, input?: string): Lines {
    try {
      return this.prolog.ask(goal, input);
    } catch (error) {
      throw this.refuse(`Prolog could not go on: ${messageOf(error)}`);
    }
  }

  private refuse(message: string): InputError {
    return new InputError([{ file: this.name, message }]);
  }
}

import { clip, messageOf } from '../input/problem.js';
import { callHosted, hosted, type Host, type Surroundings } from './hosted.js';
import { clausesFor } from './library.js';
import { readTerm } from './reader.js';
import {
  applied,
  argsOf,
  float,
  indicatorOf,
  isInteger,
  integer,
  itemsOf,
  list,
  type Compound,
  type PrologTerm,
} from './term.js';
import type { Theory } from './theory.js';
import { inContext, newFootprint, Translator } from './translate.js';
import { Runaway, type Trealla } from './trealla.js';
import { canonical, show, write } from './writer.js';

export const MAX_STEPS = 1_000_000;
/** About what a call to the host takes, in Prolog's own steps. */
const STEPS_PER_HOST_CALL = 80;
const MAX_ANSWER_DEPTH = 200;
/** Trealla frees retracted facts only when its query ends. */
const REQUESTS_PER_QUERY = 2000;

/** A query raised an error or passed a limit. The message goes on from "the query". */
export class QueryFault extends Error {}

export interface SolverHost extends Surroundings {
  /** Bounds work that may take long in a single step, which counting steps cannot. */
  readonly guard?: <T>(work: () => T) => T;
  /** A goal that was made at run time calls this predicate. */
  readonly onCall?: (indicator: string) => void;
}

function inWords(thrown: PrologTerm): string {
  const [error = thrown, place] = argsOf(thrown, 'error', 2) ?? [];
  const barred = argsOf(error, 'barred', 2);
  if (barred) return `calls ${write(barred[0])}, which is not available: ${write(barred[1])}`;
  const within = place && argsOf(place, '/', 2) ? ` in ${write(place).replace(/^gl_/, '')}` : '';
  return show(error) === 'instantiation_error'
    ? `has an unbound variable where a value is needed (instantiation_error${within})`
    : `raised ${clip(show(error), 200)}${within}`;
}

/** The term with these floats in place of its own, from left to right. */
function withFloats(term: PrologTerm, floats: Iterator<string>): PrologTerm {
  if (term.kind === 'variable') return term;
  const each = (part: PrologTerm): PrologTerm => withFloats(part, floats);
  if (term.kind === 'list') return list(term.items.map(each), each(term.tail));
  if (term.kind === 'compound') return applied(term.name, term.args.map(each));
  return isInteger(term) ? term : float(Number(floats.next().value));
}

/** One engine with a theory, and the facts that have come and gone since. */
export class Solver {
  /** The last `solve` touched chance, time, output or a global variable, so its answers must not be kept. */
  wasImpure = false;
  private readonly globals: Host['globals'] = new Map();
  private engine: Trealla | undefined;
  private supplied = new Set<string>();
  private query = 0;
  private requests = 0;
  /** Told to Prolog along with the next question. */
  private changes: string[] = [];
  private answers: PrologTerm[] = [];

  constructor(
    private readonly theory: Theory,
    private readonly host: SolverHost,
  ) {}

  change(how: 'assertz' | 'retract', fact: Compound, context: number): void {
    this.changes.push(`${how}(${canonical(inContext(fact, integer(context)))})`);
  }

  /** `wanted` as each solution of a translated goal binds it. Both are in canonical text. */
  solve(goal: string, wanted: string, isHeavy: boolean): PrologTerm[] {
    const { guard } = this.host;
    const engine = this.ready();
    const request = `ask([${[...this.changes.splice(0), ...this.supplies(goal)].join()}],${goal},${wanted}).\n`;
    const ask = (): void => void this.hear(engine.redo(this.query, request));
    [this.answers, this.wasImpure] = [[], false];
    try {
      if (isHeavy && guard) guard(ask);
      else ask();
    } catch (error) {
      if (error instanceof QueryFault) throw error;
      const why = error instanceof Runaway ? error.message : `could not be finished (${messageOf(error)})`;
      throw new QueryFault(`${why}; it may be endless`);
    }
    return this.answers;
  }

  /** The changes that give the engine what it lacks of the library for this goal. */
  private supplies(goal: string): string[] {
    return clausesFor(goal, this.supplied).map((clause) => `assertz(${clause})`);
  }

  private ready(): Trealla {
    if (!this.engine) {
      this.engine = this.theory.startEngine();
      this.supplied = new Set(this.theory.supplied);
    }
    const { engine } = this;
    if (this.requests++ % REQUESTS_PER_QUERY > 0) return engine;
    engine.maxSteps = MAX_STEPS;
    engine.onRead = (output) => (engine.spend(STEPS_PER_HOST_CALL), this.hear(output));
    if (this.query !== 0) engine.close(this.query);
    this.query = engine.open('gl_serve.', 'ask([],fail,[]).\n');
    return engine;
  }

  /** Takes what Prolog has written, and gives the reply if it called the host. */
  private hear(output: string): string {
    let floats = '';
    for (const line of output.split('\n')) {
      const mark = line[0];
      if (mark === '~') floats = line.slice(1);
      if (mark !== '=' && mark !== '!' && mark !== '?') continue;
      const read = readTerm(line.slice(1), MAX_ANSWER_DEPTH);
      const term = floats === '' ? read : withFloats(read, floats.trim().split(/ +/).values());
      floats = '';
      if (mark === '!') throw new QueryFault(inWords(term));
      if (mark === '?') return this.reply(...(itemsOf(term) as [PrologTerm, Compound]));
      this.answers.push(term);
    }
    return '';
  }

  private reply(variables: PrologTerm, call: Compound): string {
    const [context, unknown] = argsOf(call, 'translate', 2) ?? [];
    const footprint = newFootprint();
    this.wasImpure ||= indicatorOf(call) in hosted().impure;
    const goal =
      context && unknown
        ? new Translator(this.theory.own, context, footprint).goal(unknown)
        : callHosted({ outside: this.host, globals: this.globals }, call);
    for (const key of footprint.calls) this.host.onCall?.(key);
    const text = canonical(list([variables, goal]));
    this.engine?.spendOnText(text.length);
    return `[[${this.supplies(text).join()}],${text}].\n`;
  }
}

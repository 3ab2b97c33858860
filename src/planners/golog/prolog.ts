import { loadTrealla, Trealla, type Image } from '../../prolog/trealla.js';
import { INTERPRETER } from './interpreter.js';

export interface Prolog {
  /** Takes clauses and directives. */
  add(text: string): void;
  /** Runs a goal of the interpreter, and gives the lines that it reports, each as a keyword and the rest. */
  ask(goal: string): (readonly [keyword: string, rest: string])[];
}

let image: Image | undefined;

/** Trealla Prolog with the sGolog interpreter loaded. */
export async function startProlog(): Promise<Prolog> {
  await loadTrealla();
  const engine = new Trealla((image ??= Trealla.with(INTERPRETER).image()));
  return {
    add: (text) => engine.add(text),
    ask: (goal) =>
      [...engine.run(`once((${goal})), fail.`).matchAll(/^sg: (\w+) ?(.*)$/gm)].map(
        ([, keyword = '', rest = '']) => [keyword, rest] as const,
      ),
  };
}

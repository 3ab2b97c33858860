import { loadTrealla, Trealla, type Image } from '../../prolog/trealla.js';
import { INTERPRETER } from './interpreter.js';

export interface Prolog {
  /** Runs a goal of the interpreter, and gives the lines that it reports, each as a keyword and the rest. */
  ask(goal: string, input?: string): (readonly [keyword: string, rest: string])[];
}

let image: Image | undefined;

/** Trealla Prolog with the sGolog interpreter loaded. */
export async function startProlog(): Promise<Prolog> {
  await loadTrealla();
  const engine = new Trealla((image ??= Trealla.with(INTERPRETER).image()));
  return {
    ask: (goal, input) =>
      [...engine.run(`once((${goal})), fail.`, input).matchAll(/^sg: (\w+) ?(.*)$/gm)].map(
        ([, keyword = '', rest = '']) => [keyword, rest] as const,
      ),
  };
}

import { INTERPRETER } from './interpreter.js';

export interface Prolog {
  /** Runs a goal of the interpreter, and gives the lines that it reports, each as a keyword and the rest. */
  ask(goal: string): Promise<(readonly [keyword: string, rest: string])[]>;
}

/** Trealla's types name a package for this that it does not depend on. */
interface FileSystem {
  open(path: string, options: { write: boolean; create: boolean }): { writeString(text: string): void };
}

export const DATABASE_FILE = '/database.pl';

/** Trealla Prolog with the sGolog interpreter loaded, and a database waiting in its own private file system. */
export async function startProlog(database: string): Promise<Prolog> {
  const { load, Prolog: Trealla } = await import('trealla');
  await load();
  const engine = new Trealla({ quiet: true });
  // Trealla lets Prolog evaluate JavaScript, through this method. A database is data, so it may not.
  Object.assign(engine, { _host_call: (): number => 0 });
  await engine.consultText(INTERPRETER);
  (engine.fs as FileSystem).open(DATABASE_FILE, { write: true, create: true }).writeString(`${database}\n`);
  return {
    async ask(goal) {
      // By default Trealla pauses every 20 ms of wall time, which can garble the line that it is writing.
      const { stdout = '' } = await engine.queryOnce(goal, { autoyield: 0 });
      return [...stdout.matchAll(/^sg: (\w+) ?(.*)$/gm)].map(
        ([, keyword = '', rest = '']) => [keyword, rest] as const,
      );
    },
  };
}

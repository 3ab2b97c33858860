import { INTERPRETER } from './interpreter.js';

export interface Prolog {
  /** Runs a goal of the interpreter, and gives the lines that it reports, each as a keyword and the rest. */
  ask(goal: string): Promise<(readonly [keyword: string, rest: string])[]>;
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
  engine.fs.open(DATABASE_FILE, { write: true, create: true }).writeString(`${database}\n`);
  return {
    async ask(goal) {
      const { stdout = '' } = await engine.queryOnce(goal);
      return [...stdout.matchAll(/^sg: (\w+) ?(.*)$/gm)].map(
        ([, keyword = '', rest = '']) => [keyword, rest] as const,
      );
    },
  };
}

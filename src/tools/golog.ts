import { fileURLToPath } from 'node:url';
import { formatProblems, type Source } from '../input/problem.js';
import { Database, type Planned } from '../planners/golog/plan-tree.js';
import { leavesOf } from '../planners/golog/tree.js';
import { diskFiles } from '../launch/inputs.js';

/** The conditional action tree of a procedure, from a database's path, its bundled name or its text. */
export async function golog(
  database: string | URL | Source,
  procedure: string,
): Promise<Planned & { readonly leaves: number; readonly warnings: readonly string[] }> {
  const given = database instanceof URL ? fileURLToPath(database) : database;
  const planned = (await Database.load(typeof given === 'string' ? diskFiles.read(given) : given)).plan(
    procedure,
  );
  return {
    leaves: planned.tree ? leavesOf(planned.tree) : 0,
    ...planned,
    warnings: formatProblems(planned.warnings),
  };
}

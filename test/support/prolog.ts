import { Chance } from '../../src/kernel/chance.js';
import { Reader, readTerm } from '../../src/prolog/reader.js';
import { Scanner } from '../../src/prolog/scanner.js';
import { Solver } from '../../src/prolog/solver.js';
import { argsOf, indicatorOf, itemsOf, TRUE, variablesOf } from '../../src/prolog/term.js';
import { Theory } from '../../src/prolog/theory.js';
import { loadTrealla } from '../../src/prolog/trealla.js';
import { canonical, writeQuoted } from '../../src/prolog/writer.js';

/** One engine with these clauses. `ask` gives each solution as "X=1 Y=a", for the variables that do not begin with "_". */
export async function prologWith(clauses = '', seed = 1) {
  await loadTrealla();
  const scanner = new Scanner(clauses);
  const reader = new Reader(scanner);
  const read = [];
  while (!scanner.isAtEnd) {
    const clause = reader.term();
    scanner.expect('.');
    read.push(argsOf(clause, ':-', 2) ?? [clause, TRUE]);
  }
  const theory = new Theory(new Set(read.map(([head]) => indicatorOf(head))));
  for (const [head, body] of read) theory.addClause(head, body);
  const printed = [];
  const host = { chance: new Chance(seed, 'test'), seconds: () => 1.5, print: (text) => printed.push(text) };
  const solver = new Solver(theory, host);
  const ask = (text) => {
    const [goal, numbers] = [readTerm(text), new Map()];
    const names = [...variablesOf(goal)].filter((name) => !name.startsWith('_'));
    const call = `gl_call(0,${canonical(goal, numbers)},[])`;
    const wanted = `[${names.map((name) => `V${numbers.get(name)}`)}]`;
    return solver.solve(call, wanted, false).map((values) =>
      itemsOf(values)
        .map((value, place) => `${names[place]}=${writeQuoted(value).replace(/\b_\w+/g, '_')}`)
        .join(' '),
    );
  };
  return { ask, printed, solver };
}

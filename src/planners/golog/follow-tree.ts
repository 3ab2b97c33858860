import { isLeft } from 'fp-ts/lib/Either.js';
import { InputError } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { cascade, plan, type Act } from '../../intentions/acts.js';
import { parseTerm, type Argument, type Term } from '../../kernel/term.js';
import { actionsOf, branchOf, subtreesOf, type Tree } from './tree.js';

/** What a tree's names mean to an agent. `sense` needs no binding: percepts arrive by themselves. */
export interface Bindings<B> {
  readonly actions: Readonly<Record<string, (...args: Argument[]) => Act<B>>>;
  readonly fluents: Readonly<Record<string, (beliefs: B, ...args: Argument[]) => boolean>>;
}

function termOf(text: string): Term {
  const term = parseTerm(text);
  return isLeft(term) ? [text] : term.right;
}

function bound<T>(kind: string, name: string, table: Readonly<Record<string, T>>): T {
  if (!Object.hasOwn(table, name))
    throw new InputError(`no binding: ${unknownName(kind, name, Object.keys(table))}`);
  return table[name] as T;
}

/** A tree as an act. Each branch is read from the beliefs when it is reached. Throws for a name with no binding. */
export function followTree<B>(tree: Tree, { actions, fluents }: Bindings<B>): Act<B> {
  const built = new Map<Tree, Act<B>>();
  for (const part of subtreesOf(tree)) {
    const steps = actionsOf(part)
      .map(termOf)
      .filter(([name]) => name !== 'sense' || Object.hasOwn(actions, name))
      .map(([name, ...args]) => bound('action', name, actions)(...args));
    const branch = branchOf(part);
    if (branch) {
      const [name, ...args] = termOf(branch.fluent);
      const holds = bound('fluent', name, fluents);
      steps.push(
        plan(`branch_on(${branch.fluent})`, (beliefs: B) =>
          built.get(holds(beliefs, ...args) ? branch.true : branch.false),
        ),
      );
    }
    built.set(part, cascade(...steps));
  }
  return built.get(tree) as Act<B>;
}

import { z } from 'zod';

export interface Branch {
  readonly fluent: string;
  readonly true: Tree;
  readonly false: Tree;
}

/** A conditional action tree: actions as text, of which the last item may be a branch on a fluent. */
export type Tree = readonly (string | Branch)[];

export const treeSchema: z.ZodType<Tree> = z.lazy(() =>
  z.array(z.union([z.string(), z.object({ fluent: z.string(), true: treeSchema, false: treeSchema })])),
);

export function branchOf(tree: Tree): Branch | undefined {
  const last = tree.at(-1);
  return typeof last === 'object' ? last : undefined;
}

export const actionsOf = (tree: Tree): string[] => tree.filter((item) => typeof item === 'string');

export function leavesOf(tree: Tree): number {
  const branch = branchOf(tree);
  return branch ? leavesOf(branch.true) + leavesOf(branch.false) : 1;
}

/** The tree and all those below it. */
export function* subtreesOf(tree: Tree): Generator<Tree> {
  for (const stack = [tree]; stack.length > 0;) {
    const next = stack.pop() as Tree;
    const branch = branchOf(next);
    if (branch) stack.push(branch.false, branch.true);
    yield next;
  }
}

export function treeLines(tree: Tree, indent = ''): string[] {
  const branch = branchOf(tree);
  const arms = branch
    ? [
        `${indent}if ${branch.fluent}`,
        ...treeLines(branch.true, `${indent}  `),
        `${indent}else`,
        ...treeLines(branch.false, `${indent}  `),
      ]
    : [];
  return tree.length === 0
    ? [`${indent}(nothing)`]
    : [...actionsOf(tree).map((action) => indent + action), ...arms];
}

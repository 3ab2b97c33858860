import { writeFile } from '../host/files.js';
import { golog as planTree } from '../tools/golog.js';
import { treeSvg } from '../planners/golog/draw-tree.js';
import { treeLines } from '../planners/golog/tree.js';
import { print, printJson, warn } from './terminal.js';

export async function golog(
  file: string,
  { proc, svg, force, json }: { proc: string; svg?: string; force?: boolean; json?: boolean },
): Promise<void> {
  const planned = await planTree(file, proc);
  const { tree, leaves, reason, warnings } = planned;
  warn(...warnings);
  if (!tree) process.exitCode = 1;
  else if (svg !== undefined) writeFile(svg, treeSvg(tree), force);
  if (json) printJson(planned);
  else if (!tree) print(`No tree: ${reason}.`);
  else
    for (const line of [...treeLines(tree), '', `${leaves} ${leaves === 1 ? 'leaf' : 'leaves'}`]) print(line);
}

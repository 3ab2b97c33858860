import { writeFile } from '../host/files.js';
import { lintMap, showMap } from '../tools/map-tools.js';
import { newMap, type MapLayout } from '../worlds/bw4t/map/new-map.js';
import { print, printJson } from './terminal.js';

interface Flags {
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
  readonly world?: string;
  readonly seed?: number;
}

function deliver(format: string, text: string, { out, force, json }: Flags): void {
  if (out !== undefined) writeFile(out, text, force);
  if (json) printJson(out === undefined ? { [format]: text } : { file: out });
  else if (out === undefined) process.stdout.write(text);
  else print(`Wrote ${out}`);
}

export const create = (flags: Flags & MapLayout): void => deliver('xml', newMap(flags), flags);

export const show = async (input: string, flags: Flags): Promise<void> =>
  deliver('svg', await showMap(input, { world: flags.world, seed: flags.seed }), flags);

export async function lint(input: string, { json, world, seed }: Flags): Promise<void> {
  const problems = await lintMap(input, { world, seed });
  if (problems.length > 0) process.exitCode = 1;
  if (json) printJson({ ok: problems.length === 0, problems });
  else print(...(problems.length > 0 ? problems : [`${input}: no problems`]));
}

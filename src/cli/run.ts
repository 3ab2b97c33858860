import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../input/problem.js';
import type { LiveRun } from '../kernel/run.js';
import { launch, planRun, type CommonOptions, type Plan } from '../node/start-run.js';
import { playOut, report } from './play-out.js';

export interface RunFlags extends CommonOptions {
  readonly json?: boolean;
  readonly log?: boolean;
}

/** Records under a name in runs/ that no file has, even if another run is choosing one at this moment. */
export function launchIntoRuns(plan: Plan, input: string | undefined): { game: LiveRun; out: string } {
  const stem = `${parse(input ?? plan.world.name).name.replace(/[^\w-]+/g, '-')}-seed${plan.header.seed}`;
  for (let attempt = 1; ; attempt++) {
    const out = join('runs', `${stem}${attempt > 1 ? `-${attempt}` : ''}.jsonl`);
    if (existsSync(out)) continue;
    try {
      return { game: launch(plan, { out }), out };
    } catch (error) {
      if (!existsSync(out)) throw error;
    }
  }
}

export async function run(input: string | undefined, { json, log, ...options }: RunFlags): Promise<void> {
  if (!log && options.out !== undefined)
    throw new InputError('--out and --no-log contradict each other; give one');
  const plan = await planRun({ ...options, input });
  const { game, out } =
    log && options.out === undefined
      ? launchIntoRuns(plan, input)
      : { game: launch(plan, options), out: options.out };
  report(game, await playOut(game), out, json);
}

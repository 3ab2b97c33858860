import { refuseTaken } from '../host/files.js';
import { InputError } from '../input/problem.js';
import { recordTo } from '../host/new-log-path.js';
import { launch, planRun, type CommonOptions } from '../launch/start-run.js';
import { oversightFor, playOut, report } from './play-out.js';

interface Flags extends CommonOptions {
  readonly world?: string;
  readonly json?: boolean;
  readonly log?: boolean;
  readonly export?: boolean;
}

const pageBeside = (log: string): string => `${log.replace(/\.jsonl$/, '')}.html`;

export async function run(
  input: string | undefined,
  { json, log, export: exports, ...options }: Flags,
): Promise<void> {
  const { force } = options;
  if (!log && options.out !== undefined)
    throw new InputError('--out and --no-log contradict each other; give one');
  if (exports && options.out !== undefined) refuseTaken(pageBeside(options.out), force);
  const plan = await planRun({ ...options, input }, undefined, undefined, oversightFor(options));
  const { made: game, out } = log
    ? await recordTo(options.out, input ?? plan.world.name, `seed${plan.header.seed}`, (path) =>
        launch(plan, { out: path, force }),
      )
    : { made: launch(plan, {}), out: undefined };
  const result = await playOut(game);
  const page = exports && out !== undefined ? pageBeside(out) : undefined;
  if (page !== undefined) {
    const { exportPage } = await import('../time-travel/export-page.js');
    await exportPage([out ?? ''], page, { force, world: options.world, rules: options.rules }).catch(
      (error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        throw new InputError([
          ...error.problems,
          { file: out, message: 'the game is recorded here, and `bw4t debug` opens it' },
        ]);
      },
    );
  }
  report(game, result, { log: out, page, json, code: options });
}

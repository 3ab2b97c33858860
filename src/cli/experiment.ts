import { basename, resolve } from 'node:path';
import type { Code } from '../experiments/design.js';
import { startEpisode } from '../experiments/replay-episode.js';
import { runExperiment, type ExperimentOptions } from '../experiments/run-experiment.js';
import { startWorker, type WorkerOptions } from '../experiments/queue/start-worker.js';
import { readRows } from '../experiments/store.js';
import { summaryTable } from '../experiments/results/summary.js';
import { recordTo } from '../host/new-log-path.js';
import { flagOf } from '../kernel/settings.js';
import { interruptibly, playOut, report, untilInterrupted } from './play-out.js';
import { progressBar } from './progress.js';
import { asArgument, commandLine, counted, print, printJson, warn } from './terminal.js';

export async function experiment(
  inputs: string[],
  { json, ...options }: ExperimentOptions & { world?: string; json?: boolean },
): Promise<void> {
  const [bar, stopper] = [progressBar(), new AbortController()];
  const result = await interruptibly(
    () =>
      runExperiment({
        ...options,
        inputs,
        signal: stopper.signal,
        onProgress: bar.update,
        onWarning: warn,
      }).finally(bar.clear),
    () => stopper.abort(),
  );
  const { episodes, done, resumed, code, summary, files } = result;
  const errors = summary?.conditions.reduce((sum, condition) => sum + condition.errors, 0) ?? 0;
  if (errors > 0)
    warn(`${counted(errors, 'episode')} had an error; see the last column of ${files?.episodes}`);
  if (json) return printJson(result);
  if (!summary || !files)
    return print(`Stopped after ${done} of ${episodes} episodes. The same command goes on from there.`);
  const flags = Object.entries(code).flatMap(([option, values]) =>
    values.flatMap((value) => [flagOf(option), asArgument(value)]),
  );
  print(
    `${counted(episodes, 'episode')}${resumed > 0 ? `, of which ${resumed} were there already` : ''}. ± is a 95% confidence interval.`,
    summaryTable(summary),
    '',
    `Rows:    ${files.episodes}`,
    `Report:  ${files.report}`,
    ...(files.cost === undefined ? [] : [`Cost:    ${files.cost}`]),
    `A row's log: ${commandLine('episode', asArgument(options.out), '1', ...flags)}`,
  );
}

export async function episode(
  folder: string,
  number: number,
  { json, ...options }: Code & { json?: boolean; out?: string; force?: boolean },
): Promise<void> {
  const { made: run, out } = await recordTo(
    options.out,
    basename(resolve(folder)),
    `episode${number}`,
    (path) => startEpisode(folder, number, { ...options, out: path }),
  );
  const result = await playOut(run);
  const hash = readRows(folder).get(number)?.hash;
  if (hash !== undefined && hash !== result.hash)
    warn(
      `the row has the hash ${hash}: its agent, statechart or world does not repeat itself, or bw4t-kernel has changed since`,
    );
  report(run, result, { log: out, json });
}

export async function worker({ json, ...options }: WorkerOptions & { json?: boolean }): Promise<void> {
  const started = await startWorker({ ...options, onWarning: warn });
  const { threads } = started;
  await untilInterrupted(() =>
    json
      ? printJson({ threads })
      : print(`Waiting for episodes with ${counted(threads, 'thread')}. Press Ctrl-C to stop.`),
  );
  await started.close();
}

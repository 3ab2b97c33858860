import { basename, resolve } from 'node:path';
import type { Code } from '../experiments/code.js';
import { thisRelease } from '../experiments/fingerprint.js';
import { startWorker, type WorkerOptions } from '../experiments/queue/start-worker.js';
import { startEpisode } from '../experiments/replay-episode.js';
import { describeFailure, episodeCommand, fairShare } from '../experiments/results/failures.js';
import { RANKING_NOTE, rankingTable } from '../experiments/results/ranking.js';
import { summaryTable } from '../experiments/results/summary.js';
import {
  runExperiment,
  type ExperimentOptions,
  type ExperimentResult,
} from '../experiments/run-experiment.js';
import { readDesign, readRow } from '../experiments/store.js';
import { recordTo } from '../host/new-log-path.js';
import { expectUserCode } from '../host/pulse.js';
import { playOut, report } from './play-out.js';
import { progressBar } from './progress.js';
import { interruptibly, untilInterrupted } from './signals.js';
import { counted, print, printJson, warn } from './terminal.js';

const FAILURES_PRINTED = 20;
/** Of more, such as a class's agents, the example names only the first row's. */
const FILES_NAMED = 4;

function failureLines({ failures, files }: ExperimentResult): string[] {
  if (!failures?.count) return [];
  const shown = fairShare(failures.listed, FAILURES_PRINTED);
  const rest =
    shown.length < failures.count ? `, of which ${shown.length} follow; ${files?.failures} has all` : '';
  return [
    '',
    `${counted(failures.count, 'failed run')}${rest}:`,
    ...shown.flatMap((failure) => [`  ${describeFailure(failure)}`, `    ${failure.command}`]),
  ];
}

export async function experiment(
  inputs: string[],
  { json, ...options }: ExperimentOptions & { world?: string; json?: boolean },
): Promise<void> {
  const [bar, stopper] = [progressBar(), new AbortController()];
  // The report of a large sweep holds this thread as long as a user's loop would.
  expectUserCode();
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
  const pieces = Object.entries(code).flatMap(([kind, values]) =>
    values
      .slice(0, values.length > FILES_NAMED ? 1 : undefined)
      .map((of) => ({ kind: kind as keyof Code, of })),
  );
  print(
    `${counted(episodes, 'episode')}${resumed > 0 ? `, of which ${resumed} were there already` : ''}. ± is a 95% confidence interval.`,
    summaryTable(summary),
    ...(summary.ranking.length > 0 ? ['', RANKING_NOTE, rankingTable(summary.ranking, 50)] : []),
    ...failureLines(result),
    '',
    `Rows:    ${files.episodes}`,
    `Report:  ${files.report}`,
    ...(files.cost === undefined ? [] : [`Cost:    ${files.cost}`]),
    `A row's log: ${episodeCommand(options.out, 1, pieces)}`,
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
  const [hash, { release }] = [readRow(folder, number)?.hash, readDesign(folder)];
  const player = release === undefined ? 'an earlier release' : `release ${release}`;
  if (hash !== undefined && hash !== result.hash)
    warn(
      release === thisRelease()
        ? `the row has the hash ${hash}: its agent, statechart or world does not repeat itself, or a turn ran out of time`
        : `the row has the hash ${hash}, which differs: ${player} of bw4t-kernel played it, and this is ${thisRelease()}`,
    );
  const only = (given: readonly string[] = []): string | undefined =>
    given.length === 1 ? given[0] : undefined;
  const { agent, agentCommand, policy, rules } = options;
  const code = {
    agent: only(agent),
    agentCommand: only(agentCommand),
    policy: only(policy),
    rules: only(rules),
  };
  report(run, result, { log: out, json, code });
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

import { asArgument, commandLine } from '../host/shell-words.js';
import { InputError } from '../input/problem.js';
import { check as search, checkLog, type CheckOptions } from '../checking/check.js';
import { formatInterrupt } from '../intentions/study.js';
import type { Trial } from '../kernel/trial.js';
import { givenWorld } from '../launch/choose-world.js';
import { progressBar } from './progress.js';
import { counted, print, printJson, rulesFlag, warn, worldFlag } from './terminal.js';

function shrunkTo({ script, interrupts }: Trial): string {
  if (interrupts)
    return `, and shrunk to the interrupt${interrupts.length > 1 ? 's' : ''} ${interrupts.map(formatInterrupt).join(', ')}`;
  return script ? `, and shrunk to ${counted(script.length, 'action')}` : '';
}

export async function check(
  input: string | undefined,
  { json, log, ...options }: CheckOptions & { json?: boolean; log?: string },
): Promise<void> {
  if (log !== undefined && (input ?? options.runs ?? options.seed) !== undefined)
    throw new InputError('--log checks a recorded run, so it takes no input, --runs or --seed');
  const world = givenWorld(options);
  const flags = worldFlag(world ?? {});
  const bar = progressBar();
  const report = await (
    log === undefined
      ? search({ ...options, world, input, onRun: bar.update })
      : checkLog(log, { ...options, world })
  ).finally(bar.clear);
  const { runs, violations, invariants, coverage, warnings } = report;
  warn(...warnings);
  if (violations.length > 0) process.exitCode = 1;
  if (json) return printJson(report);

  const met = Object.entries(coverage).map(
    ([what, count]) =>
      `${count.toLocaleString('en')} ${what.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`,
  );
  if (invariants.length === 0) warn('this world has no invariants, so the runs show only that nothing threw');
  if (violations.length === 0)
    print(
      `${invariants.length === 1 ? 'The invariant' : `All ${invariants.length} invariants`} held in ${counted(runs, 'run')}.`,
      ...(met.length > 0 ? [`They met ${met.join(', ')}.`] : []),
    );
  for (const { invariant, reason, seq, tick, story, trial, log: path } of violations) {
    print(`Broken: ${invariant}. At tick ${tick}, event ${seq}: ${reason}.`);
    if (trial) print(`Found in run ${runs}${shrunkTo(trial)}:`, ...story.map((line) => `  ${line}`));
    if (path !== null)
      print(
        trial
          ? `See it: ${commandLine('debug', asArgument(path), ...flags, ...rulesFlag(options))}`
          : `Its causes: ${commandLine('why', asArgument(path), String(seq), ...flags)}`,
      );
  }
}

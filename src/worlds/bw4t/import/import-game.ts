import { assemble } from '../../../authoring/assemble.js';
import { formatProblems, fromFile, inFile, orThrow, type Source } from '../../../input/problem.js';
import { DEFAULT_POLICY } from '../../../intentions/policy.js';
import { Engine } from '../../../kernel/engine.js';
import { resultOf, type RunResult } from '../../../players/result.js';
import { DEFAULT_MAX_TICKS, type Host } from '../../../players/run.js';
import type { World } from '../../../kernel/world.js';
import { formatTerm } from '../../../kernel/term.js';
import { LABELS, LOG_FORMAT, LOG_VERSION, type Header } from '../../../log/header.js';
import { weigh, withActions } from './evidence.js';
import { recordedSetup } from './recorded-setup.js';
import { Reenactment } from './reenact.js';
import { readServerLog, type ServerCounts } from './server-log.js';
import { readMap } from '../map/read-map.js';
import type { Bw4tSummary } from '../reports/summary.js';
import type { View } from '../view.js';
import { bw4t as definition } from '../world.js';

const SEED = 1;
const REFUSALS_NAMED = 5;

export interface Imported extends RunResult, Bw4tSummary {
  readonly reconstructed: true;
  /** The Java server's own summary. */
  readonly server: readonly (ServerCounts & { readonly name: string })[];
  /** Each way in which the re-enactment differs from the record, in a sentence. */
  readonly differences: readonly string[];
  readonly warnings: readonly string[];
}

/** Re-enacts a log of the Java server. `openOutput` is called only once both files are found sound. */
export function importGame({ name: file, text }: Source, map: Source, openOutput: () => Host): Imported {
  const log = withActions(orThrow(fromFile(file, readServerLog(text))));
  const setup = recordedSetup(log, file, orThrow(readMap(map)), SEED);
  const bw4t = assemble(definition) as World<unknown, View>;
  const header: Header = {
    format: LOG_FORMAT,
    version: LOG_VERSION,
    world: bw4t.name,
    rules: bw4t.rules,
    seed: SEED,
    // However long the record's pauses and trips, the re-enactment fits.
    maxTicks: DEFAULT_MAX_TICKS + 100_000 * log.actions.length,
    latency: 0,
    policy: DEFAULT_POLICY,
    players: setup.robots.map(({ name }) => ({ name, agent: LABELS.imported })),
    reconstructed: true,
    setup,
  };
  const evidence = weigh(log, setup);
  const host = openOutput();
  const engine = new Engine(bw4t, header, {}, host.write);
  const refused = new Reenactment(engine, setup, evidence).play(log.actions);
  host.close?.();

  const result = resultOf(engine, []) as RunResult & Bw4tSummary;
  const differences = result.players.flatMap((ours) =>
    Object.entries(log.summary.get(ours.name) ?? {}).flatMap(([field, theirs]) => {
      const counted = ours[field as keyof ServerCounts];
      return counted === theirs
        ? []
        : [`${ours.name}: ${field} is ${counted} here and ${String(theirs)} on the server`];
    }),
  );
  if (log.isFinished !== (result.outcome === 'completed'))
    differences.push(
      `the server's game was ${log.isFinished ? '' : 'not '}finished, and ours ended as ${result.outcome}`,
    );
  const doubts = [
    ...log.warnings,
    ...[...evidence.failed].map(({ line, robot, action }) => ({
      line,
      message: `${robot}'s ${formatTerm(action)} must have failed, as the game went on`,
    })),
    ...refused.slice(0, REFUSALS_NAMED).map(({ line, robot, action, reason }) => ({
      line,
      message: `${robot}'s ${formatTerm(action)} was refused: ${reason}`,
    })),
    ...(refused.length > REFUSALS_NAMED
      ? [{ message: `${refused.length - REFUSALS_NAMED} more actions were refused` }]
      : []),
  ];
  const server = [...log.summary].map(([name, counts]) => ({ name, ...counts }));
  return {
    ...result,
    reconstructed: true,
    server,
    differences,
    warnings: formatProblems(inFile(file, doubts)),
  };
}

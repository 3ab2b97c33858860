import { assemble } from '../../../authoring/assemble.js';
import { formatProblems, fromFile, inFile, orThrow, type Source } from '../../../input/problem.js';
import { DEFAULT_POLICY } from '../../../intentions/policy.js';
import { Engine } from '../../../kernel/engine.js';
import { resultOf, type RunResult } from '../../../players/result.js';
import { DEFAULT_MAX_TICKS, type Host } from '../../../players/run.js';
import type { World } from '../../../kernel/world.js';
import { lookUp } from '../../../kernel/look-up.js';
import { LABELS, LOG_FORMAT, LOG_VERSION, type Header } from '../../../log/header.js';
import { doubtsOf } from './doubts.js';
import { fitMap } from './fit-map.js';
import { infer, type Inference } from './inference/infer.js';
import { recordedSetup } from './recorded-setup.js';
import { Reenactment, rehearse } from './reenact.js';
import { readServerLog, type ServerCounts } from './server-log.js';
import { readMap } from '../map/read-map.js';
import type { Bw4tSummary } from '../reports/summary.js';
import type { View } from '../view.js';
import { bw4t as definition } from '../world.js';

const SEED = 1;

export interface Imported extends RunResult, Bw4tSummary {
  readonly reconstructed: true;
  /** The Java server's own summary. */
  readonly server: readonly (ServerCounts & { readonly name: string })[];
  /** Each way in which the re-enactment differs from the record, in a sentence. */
  readonly differences: readonly string[];
  readonly warnings: readonly string[];
}

/** The map that the user named, or else the bundled ones that a log may have been played on. */
export interface Maps {
  readonly sources: readonly Source[];
  readonly isChosen: boolean;
}

function premisesOf({ pace, grippers }: Inference): string[] {
  const rate = `the server is taken to have run at about ${Math.round(pace.ticksPerSecond)} ticks a second`;
  return [
    pace.laps === 0 ? `${rate}, as no trip shows its pace` : `${rate}, by the times of its trips`,
    "the blocks' spots are drawn, and the robots start where the map has them: the record gives no positions",
    ...[...grippers].flatMap(([name, count]) =>
      count > 1 ? `${name} is taken to have ${count} grippers` : [],
    ),
  ];
}

/** Re-enacts a log of the Java server. `openOutput` is called only once both files are found sound. */
export function importGame({ name: file, text }: Source, maps: Maps, openOutput: () => Host): Imported {
  const record = orThrow(fromFile(file, readServerLog(text)));
  const fit = fitMap(
    record,
    file,
    maps.sources.map((map) => orThrow(readMap(map))),
    maps.isChosen,
  );
  const { log } = fit;
  const stock = recordedSetup(log, file, fit.map, SEED);
  const inference = infer(log, stock);
  const robots = stock.robots.map((robot) => ({
    ...robot,
    grippers: lookUp(inference.grippers, robot.name),
  }));
  const setup = { ...stock, robots };
  const bw4t = assemble(definition) as World<unknown, View>;
  const header: Header = {
    format: LOG_FORMAT,
    version: LOG_VERSION,
    world: bw4t.name,
    rules: bw4t.rules,
    seed: SEED,
    // However long the record's pauses and trips, the re-enactment fits.
    maxTicks: DEFAULT_MAX_TICKS + 100_000 * log.entries.length,
    latency: 0,
    policy: DEFAULT_POLICY,
    players: setup.robots.map(({ name }) => ({ name, agent: LABELS.imported })),
    reconstructed: true,
    setup,
  };
  const ticks = rehearse(() => new Engine(bw4t, header), setup, inference);
  const host = openOutput();
  const engine = new Engine(bw4t, header, {}, host.write);
  const reenactment = new Reenactment(engine, setup, inference, ticks);
  reenactment.play([...fit.premises, ...premisesOf(inference)]);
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
  const isWon = result.outcome === 'completed';
  if (log.ending !== 'unsaid' && (log.ending === 'finished') !== isWon)
    differences.push(
      `the server's game was ${isWon ? 'not ' : ''}finished, and ours ended as ${result.outcome}`,
    );
  else if (!inference.endsAsRecorded) differences.push("ours was won before the record's last putDown");
  const server = [...log.summary].map(([name, counts]) => ({ name, ...counts }));
  return {
    ...result,
    reconstructed: true,
    server,
    differences,
    warnings: formatProblems(inFile(file, doubtsOf(fit, inference, reenactment, isWon))),
  };
}

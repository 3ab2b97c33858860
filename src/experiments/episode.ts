import { messageOf } from '../input/problem.js';
import { ActorFault, WorldFault } from '../kernel/world-fault.js';
import { Refusals } from '../players/refusals.js';
import type { Plan } from '../players/run.js';
import { launch } from '../launch/start-run.js';
import { episodeOf, type Design } from './design.js';
import { InterruptMeter } from './interrupts/meter.js';
import { Refusal } from './plan-episode.js';

/** One line of episodes.csv. */
export type Row = { readonly episode: number } & Readonly<Record<string, string | number>>;

/** Where a row keeps its agents' warnings. They are no errors, and no column. */
export const DOUBTS = 'agent warnings';

const rowOf = (design: Design, episode: number, fields: Record<string, string | number>): Row => {
  const { options, labels } = episodeOf(design, episode);
  return { episode, ...labels, seed: options.seed ?? 0, ...fields };
};

export const failedRow = (design: Design, episode: number, error: unknown): Row =>
  rowOf(design, episode, { outcome: 'error', error: messageOf(error) });

export async function playEpisode(
  design: Design,
  episode: number,
  plan: (episode: number) => Promise<Plan>,
): Promise<Row> {
  let hasOwnMachines = false;
  try {
    const planned = await plan(episode);
    hasOwnMachines = planned.header.ownMachines !== undefined;
    // These were given once, before the sweep.
    const known = new Set(planned.warnings);
    const run = launch(planned, {});
    const meter = new InterruptMeter();
    const refusals = new Refusals(run.header, run.world);
    run.engine.listen((event) => {
      meter.take(event);
      refusals.take(event);
    });
    const { outcome, ticks, events, hash, faults } = await run.finish();
    const stuck = (outcome === 'timeout' ? refusals.stuck : []).map(({ player, tick, text, streak }) => ({
      player,
      tick,
      reason: `${text} (${streak} refusals in a row)`,
    }));
    const { doubts } = run.turns;
    const error = [...faults, ...stuck]
      .map(({ player, tick, reason }) => `${player} at tick ${tick}: ${reason}`)
      .concat(run.warnings.filter((warning) => !known.has(warning) && !doubts.includes(warning)))
      .join('; ');
    const metrics = Object.fromEntries(
      Object.entries(run.world.metrics(run.engine.view, run.header.setup, ticks)).map(([name, value]) => [
        name,
        Number.isFinite(value) ? value : '',
      ]),
    );
    return rowOf(design, episode, {
      outcome,
      ticks,
      hash,
      events,
      ...metrics,
      // A user's world may have had a metric of such a name first.
      ...Object.fromEntries(Object.entries(meter.close().columns).filter(([name]) => !(name in metrics))),
      error,
      ...(doubts.length > 0 && { [DOUBTS]: doubts.join('\n') }),
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const isOfRules = hasOwnMachines && error instanceof ActorFault;
    // A user's world that fails leaves no row worth keeping, in this episode or the others.
    if (error instanceof WorldFault && design.ownWorld && !isOfRules)
      throw new Refusal(
        `${error.message} (episode ${episode}, seed ${episodeOf(design, episode).options.seed})`,
      );
    return failedRow(design, episode, error);
  }
}

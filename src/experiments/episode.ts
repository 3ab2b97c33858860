import { messageOf } from '../input/problem.js';
import { ActorFault, WorldFault } from '../kernel/world-fault.js';
import { Refusals } from '../players/refusals.js';
import type { Plan } from '../players/run.js';
import { isInput, type LogEvent } from '../log/event.js';
import { launch } from '../launch/start-run.js';
import { episodeOf, type Design } from './design.js';
import { Unfit } from './plan-episode.js';

/** One line of episodes.csv. */
export type Row = { readonly episode: number } & Readonly<Record<string, string | number>>;

/** Counts interrupts, and the ticks from each to the start of the act that handles it. */
class InterruptMeter {
  private readonly waiting = new Map<string, number>();
  private interrupts = 0;
  private preemptions = 0;
  private delay = 0;

  take(event: LogEvent): void {
    if (!isInput(event)) return;
    if (event.type === 'stop') this.preemptions++;
    if (
      !event.interrupt &&
      (this.waiting.size === 0 || event.intention === undefined || event.type === 'defer')
    )
      return;
    const key = `${String(event.intention)} ${event.actor}`;
    if (event.interrupt) {
      this.interrupts++;
      this.waiting.set(key, event.tick);
    } else {
      this.delay += event.tick - (this.waiting.get(key) ?? event.tick);
      this.waiting.delete(key);
    }
  }

  /** One that is never handled counts until the end of the run. */
  read(end: number): Record<string, number | string> {
    const { interrupts, preemptions } = this;
    const delay = [...this.waiting.values()].reduce((sum, since) => sum + end - since, this.delay);
    return {
      interrupts,
      preemptions,
      interruptDelay: interrupts === 0 ? '' : Math.round((100 * delay) / interrupts) / 100,
    };
  }
}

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
    const error = [...faults, ...stuck]
      .map(({ player, tick, reason }) => `${player} at tick ${tick}: ${reason}`)
      .concat(run.warnings.filter((warning) => !known.has(warning)))
      .join('; ');
    const metrics = Object.entries(run.world.metrics(run.engine.view, run.header.setup, ticks));
    return rowOf(design, episode, {
      outcome,
      ticks,
      hash,
      events,
      ...Object.fromEntries(metrics.map(([name, value]) => [name, Number.isFinite(value) ? value : ''])),
      ...meter.read(ticks),
      error,
    });
  } catch (error) {
    if (error instanceof Unfit) throw error;
    const isOfRules = hasOwnMachines && error instanceof ActorFault;
    // A user's world that fails leaves no row worth keeping, in this episode or the others.
    if (error instanceof WorldFault && design.ownWorld && !isOfRules)
      throw new Unfit(
        `${error.message} (episode ${episode}, seed ${episodeOf(design, episode).options.seed})`,
      );
    return failedRow(design, episode, error);
  }
}

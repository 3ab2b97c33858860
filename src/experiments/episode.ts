import { InputError, messageOf } from '../input/problem.js';
import { Refusals } from '../players/refusals.js';
import type { Plan } from '../players/run.js';
import { isInput, type LogEvent } from '../log/event.js';
import { launch, planRun } from '../launch/start-run.js';
import { episodeOf, fingerprint, isPolicyFile, type Code, type Design } from './design.js';

/** One line of episodes.csv. */
export type Row = { readonly episode: number } & Readonly<Record<string, string | number>>;

/** Whoever plays the episode lacks the user's code, or has other rules. That is no result of the episode. */
export class Unfit extends InputError {}

const fingerprints = new WeakMap<Code, ReadonlyMap<string, string>>();

/** An episode reads only the design's own files, and runs only the code that was given here. */
export async function planEpisode(design: Design, episode: number, code: Code): Promise<Plan> {
  const own =
    fingerprints.get(code) ??
    new Map([...(code.agent ?? []), ...(code.policy ?? [])].map((path) => [fingerprint(path), path]));
  fingerprints.set(code, own);
  const ourCopy = (path: string, flag: string): string => {
    const found = own.get(design.code.find((file) => file.path === path)?.sha256 ?? '');
    if (found === undefined)
      throw new Unfit(`the experiment needs ${path}; pass that very file with ${flag}`);
    return found;
  };
  const { options } = episodeOf(design, episode);
  const plan = await planRun(
    {
      ...options,
      policy: isPolicyFile(options.policy) ? ourCopy(options.policy, '--policy') : options.policy,
    },
    {
      files: {
        read(path) {
          const file = design.files.find((each) => each.path === path);
          if (!file) throw new InputError(`${path} is not among the experiment's files`);
          return file;
        },
        beside: (file, path) => design.paths.find((each) => each.file === file && each.path === path)?.found,
      },
      permit(choice) {
        const { agent, agentCommand } = choice;
        if (agentCommand !== undefined && !code.agentCommand?.includes(agentCommand)) {
          throw new Unfit(`the experiment needs the command "${agentCommand}"; pass it with --agent-command`);
        }
        return typeof agent === 'string' ? { agent: ourCopy(agent, '--agent') } : choice;
      },
    },
  );
  if (plan.header.rules !== design.rules)
    throw new Unfit(
      `the experiment has version ${design.rules} of the rules, and this bw4t-kernel version ${plan.header.rules}`,
    );
  return plan;
}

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

export async function playEpisode(design: Design, episode: number, code: Code): Promise<Row> {
  try {
    const run = launch(await planEpisode(design, episode, code), {});
    const meter = new InterruptMeter();
    const refusals = new Refusals(run.header);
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
      .join('; ');
    return rowOf(design, episode, {
      outcome,
      ticks,
      hash,
      events,
      ...run.world.metrics(run.engine.view, run.header.setup, ticks),
      ...meter.read(ticks),
      error,
    });
  } catch (error) {
    if (error instanceof Unfit) throw error;
    return failedRow(design, episode, error);
  }
}

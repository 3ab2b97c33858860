import { InputError } from '../input/problem.js';
import { makeDesign, type Code } from './design.js';
import { playHere, playOnQueue, type Sweep } from './dispatch.js';
import { layOut, type Grid } from './grid.js';
import { COST_PLOT, RESULTS, Store } from './store.js';
import type { Summary } from './results/summary.js';

const BATCH_AT_MOST = 10;
const BATCHES_AT_LEAST = 64;

export interface ExperimentOptions extends Grid {
  /** The folder for the results. An unfinished sweep of the same grid in it goes on. */
  readonly out: string;
  /** A JSON file of grid options. Those given here come first. */
  readonly grid?: string;
  readonly force?: boolean;
  readonly workers?: number;
  /** A Redis address. The episodes are then played by `startWorker`s. */
  readonly queue?: string;
  /** Stops the sweep. The rows so far are kept. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
  readonly onWarning?: (warning: string) => void;
}

export interface ExperimentResult {
  readonly episodes: number;
  readonly done: number;
  /** How many rows were in the folder already. */
  readonly resumed: number;
  /** The users' files and commands that `replayEpisode` and `startWorker` need. */
  readonly code: Omit<Code, 'world'> & { readonly world: readonly string[] };
  /** Both are null for a sweep that was stopped. */
  readonly summary: Summary | null;
  readonly files: Readonly<Record<keyof typeof RESULTS, string> & { cost?: string }> | null;
}

/** Plays every condition of a grid on the same seeds, and writes the rows, a summary and a report. */
export async function runExperiment({
  out,
  grid: file,
  force = false,
  workers,
  queue,
  signal,
  onProgress,
  onWarning,
  ...grid
}: ExperimentOptions): Promise<ExperimentResult> {
  const { design: asked, code, warnings } = await makeDesign(layOut(grid, file));
  warnings.forEach((warning) => onWarning?.(warning));
  const store = new Store(out, asked, force);
  const { design } = store;
  if (design.rules !== asked.rules)
    onWarning?.(
      `${out} was begun under version ${design.rules} of the rules, and keeps to them; for version ${asked.rules}, choose another --out`,
    );
  const episodes = design.conditions.length * design.seeds;
  const numbers = Array.from({ length: episodes }, (_, index) => index + 1);
  const missing = numbers.filter((episode) => !store.rows.has(episode));
  const size = Math.min(BATCH_AT_MOST, Math.ceil(missing.length / BATCHES_AT_LEAST));
  const sweep: Sweep = {
    design,
    signal,
    batches: Array.from({ length: missing.length && Math.ceil(missing.length / size) }, (_, index) =>
      missing.slice(index * size, (index + 1) * size),
    ),
    has: (episode) => store.rows.has(episode),
    take(result) {
      if ('unfit' in result) throw new InputError(result.unfit);
      store.add(result.rows);
      onProgress?.(store.rows.size, episodes);
    },
  };
  if (missing.length > 0)
    await (queue === undefined ? playHere(sweep, code, workers) : playOnQueue(sweep, queue, onWarning));

  const rows = numbers.flatMap((episode) => store.rows.get(episode) ?? []);
  const { worlds, ...programs } = code;
  const world = worlds.flatMap((own) => ('bundled' in own ? own.bundled.file : []));
  const standing = {
    episodes,
    done: rows.length,
    resumed: episodes - missing.length,
    code: { ...programs, world },
  };
  if (rows.length < episodes) return { ...standing, summary: null, files: null };
  const [{ doubtsIn, episodesCsv, summarise, summaryCsv }, { reportHtml, ticksPlot }, { costPlot }] =
    await Promise.all([import('./results/summary.js'), import('./results/report.js'), import('./results/cost.js')]);
  for (const doubt of doubtsIn(rows)) onWarning?.(doubt);
  const policies = new Set(design.conditions.map(({ labels }) => labels.policy));
  if (policies.size > 1 && !rows.some(({ interrupts, preemptions }) => interrupts || preemptions))
    onWarning?.(
      'no episode had an interrupt or stopped an act, so this says little of the policies; they rule only agents that use the scheduler',
    );
  const summary = summarise(design, rows);
  const cost = costPlot(design, rows, summary);
  const files = {
    episodes: store.write(RESULTS.episodes, episodesCsv(design, rows)),
    summary: store.write(RESULTS.summary, summaryCsv(summary)),
    report: store.write(RESULTS.report, reportHtml(design, summary, cost)),
    plot: store.write(RESULTS.plot, ticksPlot(summary)),
    ...(cost !== undefined && { cost: store.write(COST_PLOT, cost) }),
  };
  return { ...standing, summary, files };
}

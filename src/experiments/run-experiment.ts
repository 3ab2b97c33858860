import { stampOf } from '../host/files.js';
import type { Code, Piece } from './code.js';
import { playHere, type Sweep } from './dispatch.js';
import { contentHash, shownPath } from './fingerprint.js';
import { layOut, type Grid } from './grid.js';
import { makeDesign } from './make-design.js';
import { playOnQueue } from './queue/offer.js';
import type { Results } from './results/write-results.js';
import { refuseFolder, strangerIn, vetRows } from './resume.js';
import { begunIn, Store } from './store.js';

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
  /** These are null for a sweep that was stopped. */
  readonly summary: Results['summary'] | null;
  readonly files: Results['files'] | null;
  readonly failures: Results['failures'] | null;
}

function* batchesFor(store: Store): Generator<number[]> {
  const size = Math.min(BATCH_AT_MOST, Math.ceil((store.episodes - store.done) / BATCHES_AT_LEAST));
  let batch: number[] = [];
  for (let episode = 1; episode <= store.episodes; episode++) {
    if (store.has(episode) || batch.push(episode) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** A program may name a file that it writes. That shows only as it plays, and must not bar the sweep from going on. */
function outputWatcher(
  store: Store,
  pieces: readonly Piece[],
  onWarning: ExperimentOptions['onWarning'],
): () => void {
  const stamps = new Map(
    pieces.flatMap(({ of, files }) =>
      files.filter(({ role }) => role === 'data').map((file) => [{ ...file, of }, '']),
    ),
  );
  return () => {
    for (const [file, stamp] of stamps) {
      stamps.set(file, stampOf([file.path]));
      if (stamps.get(file) === stamp || contentHash(file.path) === file.sha256) continue;
      stamps.delete(file);
      if (store.forget(file.of, file.name))
        onWarning?.(
          `${shownPath(file.path)} changed during the sweep, so it is taken for output of ${file.of}; if that reads it, begin again with --force`,
        );
    }
  };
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
  const { design: asked, code, needs, warnings } = await makeDesign(layOut(grid, file));
  warnings.forEach((warning) => onWarning?.(warning));
  const begun = force ? undefined : begunIn(out);
  const stranger = begun === null ? 'another experiment' : begun && strangerIn(begun, asked, code);
  if (stranger !== undefined) throw refuseFolder(out, stranger);
  const store = new Store(out, asked, begun ?? undefined);
  (await vetRows(store, asked, code, signal)).forEach((warning) => onWarning?.(warning));

  const { design, episodes, done: resumed } = store;
  const noteOutputs = outputWatcher(store, code.pieces, onWarning);
  const sweep: Sweep = {
    design,
    code,
    signal,
    batches: batchesFor(store),
    take(rows) {
      store.add(rows);
      noteOutputs();
      onProgress?.(store.done, episodes);
    },
  };
  if (resumed < episodes)
    await (queue === undefined
      ? playHere(sweep, workers)
      : playOnQueue(sweep, (episode) => store.has(episode), queue, onWarning));

  const given = (kind: Piece['kind']): string[] =>
    code.pieces.filter((piece) => piece.kind === kind).map(({ of }) => of);
  const standing = {
    episodes,
    done: store.done,
    resumed,
    code: {
      agent: given('agent'),
      agentCommand: given('agentCommand'),
      policy: given('policy'),
      rules: given('rules'),
      world: given('world'),
    },
  };
  if (store.done < episodes) return { ...standing, summary: null, files: null, failures: null };
  const { writeResults } = await import('./results/write-results.js');
  return { ...standing, ...writeResults(store, needs, onWarning) };
}

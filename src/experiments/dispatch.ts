import { InputError } from '../input/problem.js';
import type { Job } from './episode-player.js';
import type { Row } from './episode.js';
import { openPool } from './pool.js';

/** The episodes that are left, and where their rows go. */
export interface Sweep extends Job {
  readonly batches: IterableIterator<readonly number[]>;
  readonly signal: AbortSignal | undefined;
  readonly take: (rows: readonly Row[]) => void;
}

export async function playHere(
  { design, code, batches, signal, take }: Sweep,
  threads: number | undefined,
): Promise<void> {
  const [job, pool] = [{ design, code }, openPool(code, threads)];
  const stop = (): void => void pool.close();
  signal?.addEventListener('abort', stop);
  const work = async (): Promise<void> => {
    for (const episodes of batches) {
      if (signal?.aborted) return;
      const { rows, unfit, failed = unfit } = await pool.play(job, episodes);
      take(rows);
      if (failed !== undefined) throw new InputError(failed);
    }
  };
  try {
    await Promise.all(Array.from({ length: pool.threads }, work));
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}

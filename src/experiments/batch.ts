import type { Code, Design } from './design.js';
import { playEpisode, Unfit, type Row } from './episode.js';

export interface Batch {
  readonly design: Design;
  readonly episodes: readonly number[];
  readonly code: Code;
}

export type BatchResult = { readonly rows: readonly Row[] } | { readonly unfit: string };

/** What each thread of the pool runs. */
export default async function playBatch({ design, episodes, code }: Batch): Promise<BatchResult> {
  const rows: Row[] = [];
  try {
    for (const episode of episodes) rows.push(await playEpisode(design, episode, code));
    return { rows };
  } catch (error) {
    if (error instanceof Unfit) return { unfit: error.message };
    throw error;
  }
}

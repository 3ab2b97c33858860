import type { Design, ReadyCode } from './design.js';
import { playEpisode, type Row } from './episode.js';
import { episodePlanner, Unfit } from './plan-episode.js';

export interface Batch {
  readonly design: Design;
  readonly episodes: readonly number[];
  readonly code: ReadyCode;
}

export type BatchResult = { readonly rows: readonly Row[] } | { readonly unfit: string };

/** What each thread of the pool runs. */
export default async function playBatch({ design, episodes, code }: Batch): Promise<BatchResult> {
  const rows: Row[] = [];
  try {
    const plan = await episodePlanner(design, code);
    for (const episode of episodes) rows.push(await playEpisode(design, episode, plan));
    return { rows };
  } catch (error) {
    if (error instanceof Unfit) return { unfit: error.message };
    throw error;
  }
}

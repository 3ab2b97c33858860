import type { LiveRun, Run } from '../players/run.js';
import type { Output } from '../host/node-host.js';
import { launch } from '../launch/start-run.js';
import { readyCode, type Code } from './code.js';
import { episodePlanner } from './plan-episode.js';
import { readDesign } from './store.js';

export async function startEpisode(
  folder: string,
  episode: number,
  options: Code & Output,
): Promise<LiveRun> {
  const { plan } = await episodePlanner(readDesign(folder), readyCode(options));
  return launch(await plan(episode), options);
}

/** One row of an experiment as a run, ready to play. The folder is data, so a user's agent or world is passed again. */
export const replayEpisode = (folder: string, episode: number, options: Code & Output = {}): Promise<Run> =>
  startEpisode(folder, episode, options);

import type { LiveRun, Run } from '../players/run.js';
import type { Output } from '../host/node-host.js';
import { launch } from '../launch/start-run.js';
import type { Code } from './design.js';
import { planEpisode } from './episode.js';
import { readDesign } from './store.js';

export const startEpisode = async (
  folder: string,
  episode: number,
  options: Code & Output,
): Promise<LiveRun> => launch(await planEpisode(readDesign(folder), episode, options), options);

/** One row of an experiment as a run, ready to play. The folder is data, so a user's agent is passed again. */
export const replayEpisode = (folder: string, episode: number, options: Code & Output = {}): Promise<Run> =>
  startEpisode(folder, episode, options);

import { parentPort, workerData } from 'node:worker_threads';
import { labelled } from '../host/prints.js';
import { beforeUserCode, startPulse, type Pulse } from '../host/pulse.js';
import {
  areSurroundingsChanged,
  pendingWork,
  spoilSurroundings,
  watchSurroundings,
} from '../host/surroundings.js';
import { EpisodePlayer } from './episode-player.js';
import type { Order, Report } from './lane.js';

// The inside of a lane.

const MAX_HELD_CHARACTERS = 1 << 20;

const report = (news: Report): void => parentPort?.postMessage(news);

let player: EpisodePlayer | undefined;
let hasUserCode = false;

/** False where this thread is no longer as good as new. */
async function play(using: EpisodePlayer, episode: number, isInline: boolean): Promise<boolean> {
  let [isSeated, isInDoubt, held] = [false, false, ''];
  const print = (): void => void (held && report({ printed: held }), (held = ''));
  const timers = pendingWork('Timeout');
  const result = await using.play(episode, {
    inline: isInline ? { onSeat: () => (isSeated = true), onDoubt: () => (isInDoubt = true) } : undefined,
    // What is played inline may be played again, and should print once.
    printer(name, tick, text) {
      held += labelled(name, tick, text);
      if (!isSeated || held.length > MAX_HELD_CHARACTERS) print();
    },
  });
  const isChanged = hasUserCode && areSurroundingsChanged();
  // In booths, the players would not have shared what one of them changed.
  if (isInDoubt || (isSeated && isChanged)) return (report({ doubt: true }), false);
  print();
  const isSpent = isChanged || (hasUserCode && pendingWork('Timeout') > timers);
  report({ ...result, isSpent });
  return !isSpent && 'row' in result;
}

async function serve(order: Order): Promise<void> {
  if ('episodes' in order) {
    for (const { episode, isInline } of order.episodes)
      if (!player || !(await play(player, episode, isInline))) break;
    return;
  }
  await player?.close();
  player = order.job && new EpisodePlayer(order.job);
  if (order.job?.code.pieces.some(({ kind, program }) => kind === 'world' && program?.reach === 'loose'))
    spoilSurroundings();
  if (!order.job) report({ closed: true });
}

startPulse((workerData as { pulse: Pulse }).pulse);
beforeUserCode(() => {
  hasUserCode = true;
  watchSurroundings();
});
let serving = Promise.resolve();
parentPort?.on('message', (order: Order) => void (serving = serving.then(() => serve(order))));

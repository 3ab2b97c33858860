import type { ActionError, Turn } from '../../kernel/agent.js';
import { NervousSystem } from '../../players/nervous-system.js';
import type { Playback } from './playback.js';
import { TurnRecorder, type TurnRecord } from './turn-record.js';

/** Why `actedTurns` is not all, for whoever shows them. */
export const ONLY_ACTED =
  "without the agent's code the log does not tell every wake-up, so these are the turns in which it acted, each with all that reached it since the one before";

/** The turns in which a player acted, and its last, from the log alone. */
export function* actedTurns(playback: Playback, player: string): Generator<TurnRecord, void, void> {
  const { world, header, view, clock } = playback;
  const nerves = new NervousSystem(world, header.setup, view, () => undefined, [player]);
  playback.listen((event) => nerves.observe(event));
  const perception = nerves.perceptionOf(player);
  const recorder = new TurnRecorder(perception);
  const errors: ActionError[] = [];
  const begin = (outcome?: Turn['outcome']): TurnRecord => {
    const percepts = perception.look(clock.now, true)?.percepts ?? [];
    return recorder.begin({ tick: clock.now, percepts, errors: errors.splice(0), outcome });
  };
  let open: TurnRecord | undefined;
  let busyUntil = -1;

  for (let next = playback.peek(); next; next = playback.peek()) {
    playback.advanceTo(next.tick);
    for (const deed of playback.deedsAt(next.tick).get(player) ?? []) {
      // What had to wait behind an action that takes time is of the same turn.
      if (!open || (!deed.forced && deed.tick > busyUntil)) {
        if (open) yield open;
        open = begin();
      }
      open.recorded.push(deed);
      busyUntil = Math.max(busyUntil, deed.tick + playback.costOf(deed));
      if (deed.left) {
        open[deed.left.voluntary ? 'leave' : 'fault'] = deed.left.reason;
        return yield open;
      }
      if (deed.forced) continue;
      open.actions = [...open.actions, deed.action];
      if (deed.refusal !== undefined) errors.push({ action: deed.action, reason: deed.refusal });
    }
    playback.finishTick();
  }
  if (open) yield open;
  if (playback.ending) yield begin(playback.ending.outcome);
}

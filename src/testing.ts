import type { Invariant } from './kernel/invariant.js';
import { Recording, type Log } from './time-travel/recording.js';
import type { Trial } from './kernel/trial.js';
import { attempt, judge } from './checking/play-trial.js';
import type { AgentOptions } from './launch/start-run.js';
import { worldNamed, type WorldName, type Worlds } from './worlds/registry.js';

export type { DoorAnswer, DoorInput, DoorMessage } from '../machines/door.js';
export { doorMachine } from '../machines/door.js';
export type { Invariant, Trial };
export { check, checkLog } from './checking/check.js';
export { explore } from './checking/explore.js';
export { always, never, within } from './checking/temporal.js';
export { latencies, maps, schedules, teams, trials } from './worlds/bw4t/trials.js';

/** A world's own invariants. */
export const invariantsOf = (world: WorldName = 'bw4t'): readonly Invariant[] => worldNamed(world).invariants;

/** Plays a trial in memory. `players` may bring one's own door, or an agent in place of the script. */
export async function playTrial<Name extends WorldName = 'bw4t'>(
  trial: Trial,
  players: AgentOptions = {},
): Promise<Log<Worlds[Name]['state']>> {
  const { log, mishap } = await attempt(trial, players);
  if (mishap) throw new Error(mishap.reason);
  return log as Log as Log<Worlds[Name]['state']>;
}

/** Throws where the run breaks any of these invariants or, given none, any of its world's. */
export function assertHolds(log: Log, ...invariants: readonly Invariant[]): void {
  if (!(log instanceof Recording)) throw new TypeError('assertHolds takes what openLog or playTrial gives');
  const broken = judge(log, invariants.length > 0 ? invariants : log.world.invariants);
  if (broken.length > 0)
    throw new Error(
      broken
        .map(({ invariant, reason, seq, tick }) => `${invariant}: ${reason} (event ${seq}, tick ${tick})`)
        .join('\n'),
    );
}

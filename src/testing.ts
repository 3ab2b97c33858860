import type { Invariant } from './kernel/invariant.js';
import { Recording, type Log } from './time-travel/recording.js';
import type { Trial } from './kernel/trial.js';
import { attempt, judge } from './checking/play-trial.js';
import type { AgentOptions } from './launch/start-run.js';
import { chooseWorld, type TypesOf, type WorldChoice, type WorldOption } from './launch/choose-world.js';
import { DEFAULT_WORLD } from './worlds/registry.js';

export type { DoorAnswer, DoorInput, DoorMessage } from '../machines/door.js';
export { doorMachine } from '../machines/door.js';
export { dropZoneMachine } from '../machines/drop-zone.js';
export { robotMachine } from '../machines/robot.js';
export type { Invariant, Trial };
export { check, checkLog } from './checking/check.js';
export { assertConforms } from './checking/conformance.js';
export { explore } from './checking/explore.js';
export { always, never, within } from './checking/temporal.js';
export { latencies, maps, schedules, teams, trials } from './worlds/bw4t/trials.js';

/** A world's own invariants. */
export const invariantsOf = (world: WorldChoice = DEFAULT_WORLD): readonly Invariant[] =>
  chooseWorld(world).invariants;

/** What the rules of each trial hold its log to. */
const inForce = new WeakMap<Log, readonly Invariant[]>();

/** Plays a trial in memory. `players` may bring one's own world or door, or an agent in place of the script. */
export async function playTrial<Choice extends WorldChoice = 'bw4t'>(
  trial: Trial,
  players: AgentOptions & WorldOption<Choice> = {},
): Promise<Log<TypesOf<Choice>['state']>> {
  const { log, mishap, invariants } = await attempt(trial, players);
  if (mishap) throw new Error(mishap.reason);
  inForce.set(log, invariants);
  return log;
}

/** Throws where the run breaks any of these invariants or, given none, its world's under the rules of its trial. */
export function assertHolds(log: Log, ...invariants: readonly Invariant[]): void {
  if (!(log instanceof Recording)) throw new TypeError('assertHolds takes what openLog or playTrial gives');
  const broken = judge(log, invariants.length > 0 ? invariants : (inForce.get(log) ?? log.world.invariants));
  if (broken.length > 0)
    throw new Error(
      broken
        .map(({ invariant, reason, seq, tick }) => `${invariant}: ${reason} (event ${seq}, tick ${tick})`)
        .join('\n'),
    );
}

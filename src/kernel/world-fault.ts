import { InputError, type Problem } from '../input/problem.js';

/** Where a user's world is defined and, given an error, the line of it that threw. */
export type Locator = (error?: unknown) => Pick<Problem, 'file' | 'line'>;

/** A user's world threw, or broke its contract with the kernel. */
export class WorldFault extends InputError {
  constructor(problems: readonly Problem[]) {
    // What XState throws may run over several lines.
    super(problems.map((problem) => ({ ...problem, message: problem.message.replace(/\s*\n\s*/g, ' ') })));
  }
}

/** An actor threw or never came to rest. `check` counts that as a finding about the rules. */
export class ActorFault extends WorldFault {}

/** Errors of the kernel's listeners. They may pass through a world's code, which is not to blame for them. */
export const passingThrough = new WeakSet<object>();

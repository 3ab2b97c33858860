/** A thread that loops cannot say so. It shows signs of life in shared memory, and another thread watches them. */

const [BEATS, AGENTS_AT_WORK, POLICY_MILLISECONDS] = [0, 1, 2];
const BEAT_MILLISECONDS = 50;

export type Pulse = Int32Array<SharedArrayBuffer>;

export const newPulse = (): Pulse => new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));

let own = newPulse();
let onUserCode: (() => void) | undefined;

const beat = (): void => void Atomics.add(own, BEATS, 1);

/** From now on this thread beats, for as long as its event loop turns. */
export function startPulse(pulse: Pulse, onBeat?: () => void): void {
  own = pulse;
  beat();
  setInterval(() => (beat(), onBeat?.()), BEAT_MILLISECONDS).unref();
}

export const beforeUserCode = (prepare: () => void): void => void (onUserCode = prepare);

export function expectUserCode(): void {
  onUserCode?.();
  onUserCode = undefined;
}

/** Counts the agents of this thread that owe an answer. */
export function agentsAtWork(change: 1 | -1): void {
  beat();
  Atomics.add(own, AGENTS_AT_WORK, change);
}

/** Does one call of a user's policy, which has so many seconds. */
export function asPolicy<T>(seconds: number, work: () => T): T {
  beat();
  Atomics.store(own, POLICY_MILLISECONDS, Math.ceil(seconds * 1000));
  try {
    return work();
  } finally {
    Atomics.store(own, POLICY_MILLISECONDS, 0);
  }
}

export interface Stillness {
  readonly seconds: number;
  readonly isInAgent: boolean;
  /** What is wrong, where a policy has used up its time. */
  readonly overdue: string | undefined;
}

/** Counts its own looks and not the clock, so that time in which the process was suspended is no stillness. */
export function watchPulse(pulse: Pulse, onStill: (stillness: Stillness) => void): NodeJS.Timeout {
  let [beats, looks] = [0, 0];
  return setInterval(() => {
    const latest = Atomics.load(pulse, BEATS);
    // A thread that has yet to start is not still.
    looks = latest === beats && latest !== 0 ? looks + 1 : 0;
    beats = latest;
    const [still, limit] = [looks * 2 * BEAT_MILLISECONDS, Atomics.load(pulse, POLICY_MILLISECONDS)];
    if (looks === 0) return;
    onStill({
      seconds: still / 1000,
      isInAgent: Atomics.load(pulse, AGENTS_AT_WORK) > 0,
      overdue:
        limit > 0 && still > limit
          ? `the policy gave no answer within the limit of ${limit / 1000} s (see --turn-timeout)`
          : undefined,
    });
  }, 2 * BEAT_MILLISECONDS);
}

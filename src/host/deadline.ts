export const DEFAULT_TURN_SECONDS = 10;
const LAST_TURN_SECONDS = 1;
const SLICE_SECONDS = 0.25;

/**
 * The work's result, or what `onLate` gives or throws once the time is up. Time is counted in slices, so that a
 * suspended process loses one at most, and an answer that is waiting is read before time is called.
 */
export function within<T>(seconds: number, work: Promise<T>, onLate: () => T): Promise<T> {
  if (seconds === Infinity) return work;
  return new Promise((resolve, reject) => {
    const slices = Math.max(2, Math.ceil(seconds / SLICE_SECONDS));
    let [left, isSettled] = [slices, false];
    const timer = setInterval(
      () => {
        if (--left > 0) return;
        clearInterval(timer);
        setImmediate(() => isSettled || resolve(Promise.resolve().then(onLate)));
      },
      (seconds * 1000) / slices,
    );
    const settled =
      <Value>(settle: (value: Value) => void) =>
      (value: Value): void => {
        isSettled = true;
        clearInterval(timer);
        settle(value);
      };
    work.then(settled(resolve), settled(reject));
  });
}

/** An agent's last turn needs no answer. */
export const briefly = (answer: PromiseLike<unknown>): Promise<unknown> =>
  within(LAST_TURN_SECONDS, Promise.resolve(answer), () => undefined);

export const hangs =
  (seconds: number, hint = '') =>
  (): never => {
    throw new Error(
      `it gave no answer within the limit of ${seconds} s for a turn (see --turn-timeout)${hint}`,
    );
  };

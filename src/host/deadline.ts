export const DEFAULT_TURN_SECONDS = 10;
const LAST_TURN_SECONDS = 1;

/** The work's result, or what `onLate` gives or throws once the time is up. */
export async function within<T>(seconds: number, work: Promise<T>, onLate: () => T): Promise<T> {
  if (seconds === Infinity) return work;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, seconds * 1000))).then(onLate);
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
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

export const DEFAULT_TURN_SECONDS = 10;

/** The work's result, or what `onLate` gives or throws once the time is up. */
export async function within<T>(seconds: number, work: Promise<T>, onLate: () => T): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, seconds * 1000))).then(onLate);
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

export const hangs = (seconds: number) => (): never => {
  throw new Error(`it gave no answer within the limit of ${seconds} s for a turn (see --turn-timeout)`);
};

const BAR_WIDTH = 24;

const duration = (seconds: number): string =>
  seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

/** A progress bar with the time left, on standard error. Into a file or a pipe it writes a line now and then. */
export function progressBar(): { update: (done: number, total: number) => void; clear: () => void } {
  const { isTTY } = process.stderr;
  let first: { at: number; done: number } | undefined;
  let shownAt = performance.now();
  return {
    update(done, total) {
      const now = performance.now();
      first ??= { at: now, done };
      if (now - shownAt < (isTTY ? 100 : 5000) || done === first.done) return;
      shownAt = now;
      const left = (((now - first.at) / 1000) * (total - done)) / (done - first.done);
      const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
      const line = `[${bar}] ${done} of ${total}, ${duration(left)} left`;
      process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    },
    clear: () => void (isTTY && process.stderr.write('\r\x1b[K')),
  };
}

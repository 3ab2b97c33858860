import type { Work } from '../../time-travel/inspect/work.js';

/** How long work may keep the page from drawing. */
export const SLICE_MILLISECONDS = 10;

/** Does work a slice at a time, the first at once. Gives a function that gives it up. */
export function inSlices<Result>(work: Work<Result, unknown>, onDone: (result: Result) => void): () => void {
  // A timer would wait 4 ms between slices.
  const { port1, port2 } = new MessageChannel();
  const stop = (): void => ((port1.onmessage = null), port1.close());
  const slice = (): void => {
    for (const end = performance.now() + SLICE_MILLISECONDS; performance.now() < end;) {
      const step = work.next();
      if (step.done) return (stop(), onDone(step.value));
    }
    port2.postMessage(undefined);
  };
  port1.onmessage = slice;
  slice();
  return stop;
}

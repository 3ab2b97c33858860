/** Long work that yields now and then, so that a page can draw in between. */
export type Work<Result = void, Progress = void> = Generator<Progress, Result, void>;

/** How many events or moments are taken between two yields. */
export const STRIDE = 64;

export function toTheEnd<Result>(work: Work<Result, unknown>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { Window } from '../../../time-travel/inspect/track-summary.js';

/** The ticks that the tracks show. Tick 5 reaches from 5 to 6. */
export class Zoom {
  /** Undefined for the whole run, however it grows. */
  private readonly chosen = signal<Window | undefined>(undefined);

  readonly window = computed((): Window => {
    const [chosen, end] = [this.chosen.value, this.lastTick.value + 1];
    return chosen && chosen.to <= end ? chosen : { from: 0, to: end };
  });

  constructor(
    private readonly lastTick: ReadonlySignal<number>,
    private readonly tick: ReadonlySignal<number>,
  ) {
    effect(() => {
      const [now, { from, to }] = [tick.value + 0.5, this.window.peek()];
      if (now < from || now > to) this.show(now - (to - from) / 2, to - from);
    });
  }

  show(from: number, ticks: number): void {
    const end = this.lastTick.peek() + 1;
    const length = Math.max(1, ticks);
    const start = Math.max(0, Math.min(end - length, from));
    this.chosen.value = length < end ? { from: start, to: Math.min(end, start + length) } : undefined;
  }

  /** A factor below 1 zooms in. The tick `around` stays where it is; without one, the present comes to the middle. */
  scale(factor: number, around?: number): void {
    const { from, to } = this.window.peek();
    const length = Math.max(1, (to - from) * factor);
    this.show(
      around === undefined
        ? this.tick.peek() + 0.5 - length / 2
        : around - ((around - from) * length) / (to - from),
      length,
    );
  }

  pan(share: number): void {
    const { from, to } = this.window.peek();
    this.show(from + share * (to - from), to - from);
  }
}

import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../input/problem.js';
import { doubtsOf, isValue } from '../../../time-travel/inspect/condition.js';
import { nextStop, type Stop } from '../../../time-travel/inspect/moments.js';
import { parseCondition, type Condition } from '../../../time-travel/inspect/parse-condition.js';
import { probeOf } from '../../../time-travel/inspect/state-root.js';
import type { Work } from '../../../time-travel/inspect/work.js';
import type { Place } from '../place.js';
import { inSlices } from '../slices.js';

export interface Watch {
  readonly text: string;
  /** Whether it is a breakpoint. */
  readonly stops: boolean;
}

/** The values and conditions that the user keeps an eye on. */
export class Watches {
  readonly list = signal<readonly Watch[]>([]);
  /** The one that is being run to. */
  readonly sought = signal<string | undefined>(undefined);
  private giveUp: (() => void) | undefined;
  private readonly roots = computed(() => {
    const { rootAt, log } = this.place.branch.value;
    return Object.keys(rootAt(log.timeline.viewAfter(1), { count: 1, tick: 0 }));
  });

  constructor(private readonly place: Place) {}

  /** Throws an InputError. */
  parse(text: string): Condition {
    return parseCondition(text, this.roots.value);
  }

  /** A condition is a breakpoint from the start, and a value is not. Throws an InputError. */
  add(text: string, stops = !isValue(this.parse(text))): void {
    this.parse(text);
    if (!this.list.value.some((watch) => watch.text === text))
      this.list.value = [...this.list.value, { text, stops }];
  }

  /** Looks from the present moment for where any of these stops. */
  *scan(texts: readonly string[], direction: 1 | -1): Work<Stop | undefined, number> {
    const [branch, from] = [this.place.branch.peek(), this.place.moment.peek()];
    const probes = texts.map((text) => probeOf(this.parse(text), branch.rootAt));
    const inquest = texts.some((text) => /\bactors\b/.test(text)) ? branch.inquest.peek() : undefined;
    for (const work = inquest?.followActors(); work && !work.next().done;) yield from.tick;
    const gap = inquest?.findings.gap;
    if (gap)
      this.place.notice.value = `The actors' contexts are not known from event ${gap.seq} on: ${gap.reason}`;
    try {
      const stop = yield* nextStop(branch.log, probes, from, direction);
      // That a value ceases to be known is no change of it.
      return gap && stop?.count === gap.seq + 1 ? undefined : stop;
    } catch (error) {
      this.place.notice.value = `The search stopped: ${messageOf(error)}`;
      return undefined;
    }
  }

  /** To the next change of a value, or to where a condition comes to hold. */
  runTo(text: string, direction: 1 | -1): void {
    const { place } = this;
    const [condition, branch] = [this.parse(text), place.branch.value];
    this.cancel();
    [this.sought.value, place.direction.value, place.notice.value] = [text, 0, ''];
    this.giveUp = inSlices(this.scan([text], direction), (stop) => {
      this.sought.value = undefined;
      if (place.branch.value !== branch) return;
      if (stop) return place.goTo(stop);
      const doubts = doubtsOf(condition, branch.stateAt(place.moment.value));
      const verdict = `${text} does not ${isValue(condition) ? 'change' : 'come to hold'} ${direction > 0 ? 'after' : 'before'} this moment`;
      place.notice.value ||= [verdict, ...doubts].join('; ');
    });
  }

  cancel(): void {
    this.giveUp?.();
    this.sought.value = undefined;
  }
}

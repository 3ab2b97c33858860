import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { readFilter, type Filter } from '../../../time-travel/inspect/filter.js';
import { STRIDE, type Work } from '../../../time-travel/inspect/work.js';
import type { Branch } from '../branch.js';
import { isRoutine } from '../log-index.js';
import { inSlices } from '../slices.js';

function* matchesOf({ log }: Branch, filter: Filter): Work<number[]> {
  const found: number[] = [];
  for (const event of log.events) {
    // A filter that only leaves events out does not bring the routine ones in.
    if ((filter.isPicking || !isRoutine(log, event)) && filter.matches(event)) found.push(event.seq);
    if (event.seq % STRIDE === 0) yield;
  }
  return found;
}

/** The filter, and the events that it lets through. */
export class Search {
  readonly text = signal('');
  readonly isSearching = signal(false);
  readonly stopsPlayback = signal(true);
  private readonly matches = signal<readonly number[] | undefined>(undefined);

  readonly filter = computed(() => {
    if (this.text.value.trim() === '') return undefined;
    const branch = this.branch.value;
    const { types, addresses } = branch.index.value;
    const tell = branch.tell.bind(branch);
    return readFilter(this.text.value, { types, addresses, marks: branch.marks.value, tell });
  });
  /** Undefined where all events are. */
  readonly listed = computed(() => this.matches.value ?? this.branch.value.index.value.notable);
  /** The events at which playback stops. */
  readonly stops = computed(() =>
    this.stopsPlayback.value && this.filter.value?.isPicking ? this.matches.value : undefined,
  );

  constructor(private readonly branch: ReadonlySignal<Branch>) {
    let searched: Branch | undefined;
    effect(() => {
      const [filter, shown] = [this.filter.value, branch.value];
      this.isSearching.value = filter !== undefined;
      // The last matches stay until the new ones are there, unless they are of another log.
      if (!filter || searched !== shown) this.matches.value = filter && [];
      searched = shown;
      return (
        filter &&
        untracked(() =>
          inSlices(
            matchesOf(shown, filter),
            (seqs) => ([this.matches.value, this.isSearching.value] = [seqs, false]),
          ),
        )
      );
    });
  }
}

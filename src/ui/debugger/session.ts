import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { ForkRequest } from '../../log/page-data.js';
import type { Branch } from './branch.js';
import { Search } from './events/search.js';
import { NO_CHANGES } from './forks/draft.js';
import { Place } from './place.js';
import { Watches } from './state/watches.js';
import { Playback } from './timeline/playback.js';
import { tracksOf } from './timeline/track-list.js';
import { Zoom } from './timeline/zoom.js';

export const TABS = ['Agent', 'State', 'Sequence', 'Statechart', 'Knowledge', 'Chat', 'Fork'] as const;

/** Where more logs come from. */
export interface Source {
  readFile(file: File): Promise<Branch>;
  /** An exported page has no server to play one. */
  readonly fork?: (request: ForkRequest) => Promise<{ branch: Branch; warnings: readonly string[] }>;
}

/** All that the page keeps: the user's place, the open logs, and the tools at work on them. */
export class Session extends Place {
  readonly open = signal<readonly Branch[]>([]);
  readonly closed = signal<readonly number[]>([]);
  readonly tab = signal<(typeof TABS)[number]>('Agent');
  readonly bookmarks = signal<readonly number[]>([]);
  /** The actors of the sequence diagram, once the user has chosen them. */
  readonly lifelines = signal<readonly string[] | undefined>(undefined);
  readonly draft = signal(NO_CHANGES);
  readonly showsKeys = signal(false);
  readonly tracks = computed(() => tracksOf(this.branch.value));

  readonly search: Search;
  readonly watches: Watches;
  readonly playback: Playback;
  readonly zoom: Zoom;

  constructor(
    open: readonly Branch[],
    shown: readonly Branch[],
    readonly source: Source,
  ) {
    super();
    [this.open.value, this.shown.value] = [open, shown];
    this.search = new Search(this.branch);
    this.watches = new Watches(this);
    this.playback = new Playback(this, this.watches, this.search);
    this.zoom = new Zoom(this.lastTick, this.playhead);
    this.introduce();
    effect(() => {
      for (const branch of this.shown.value) untracked(() => branch.study());
    });
    const trouble = computed(() =>
      this.shown.value
        .flatMap(({ problems, lost }) => [...problems.value, lost.value])
        .filter(Boolean)
        .join('. '),
    );
    effect(() => {
      if (trouble.value) this.notice.value = [this.notice.peek(), trouble.value].filter(Boolean).join('. ');
    });
    this.keepUp();
  }

  /** Whoever stands at the end of a growing log stays at its end. */
  private keepUp(): void {
    let [end, events] = [0, 0];
    effect(() => {
      const [branch, lastTick] = [this.branch.value, this.lastTick.value];
      void branch.index.value;
      const isAtEnd = this.tick.peek() >= end && this.seq.peek() === undefined;
      if (branch.isGrowing.peek() && isAtEnd && branch.log.events.length > events)
        untracked(() => this.goToTick(lastTick));
      [end, events] = [lastTick, branch.log.events.length];
    });
  }

  /** Puts one branch or two on the stage. */
  show(branches: readonly Branch[], side = branches.length - 1): void {
    batch(() => {
      this.open.value = [...new Set([...this.open.value, ...branches])];
      this.shown.value = [...new Set(branches)];
      this.showSide(Math.min(side, this.shown.value.length - 1));
      this.goToTick(this.tick.value);
      const { players } = this.branch.value;
      if (!players.includes(this.player.value)) this.select(`player:${players[0]}`);
    });
  }

  close(branch: Branch): void {
    const [open, shown] = [this.open, this.shown].map(({ value }) =>
      value.filter((each) => each !== branch),
    ) as [Branch[], Branch[]];
    if (open.length === 0) return;
    batch(() => {
      [this.open.value, this.closed.value] = [open, [...this.closed.value, branch.id]];
      if (this.shown.value.includes(branch)) this.show(shown.length > 0 ? shown : open.slice(0, 1));
    });
  }

  /** Says what is wrong with the shown logs, and opens a failure of `check` on its messages. */
  introduce(): void {
    const { log, players } = this.branch.value;
    const { focus } = log.header;
    const warnings = this.shown.value.flatMap((each) => each.log.warnings);
    this.notice.value = [focus?.reason ?? [], warnings].flat().join('. ');
    this.select(`player:${players[0]}`);
    if (!focus) return;
    this.explain(focus.seq);
    this.tab.value = 'Sequence';
  }

  /** With `matching`, to the next event that the filter lets through. */
  stepEvent(direction: 1 | -1, matching = false): void {
    const among = matching ? this.search.listed.value : this.branch.value.index.value.notable;
    this.explain(this.neighbour(direction, among));
  }

  toggleBookmark(): void {
    const [ticks, tick] = [this.bookmarks.value, this.tick.value];
    this.bookmarks.value = ticks.includes(tick)
      ? ticks.filter((each) => each !== tick)
      : [...ticks, tick].sort((a, b) => a - b);
  }

  stepBookmark(direction: 1 | -1): void {
    const [ticks, tick] = [this.bookmarks.value, this.tick.value];
    this.goToTick(
      (direction > 0 ? ticks.find((each) => each > tick) : ticks.findLast((each) => each < tick)) ?? tick,
    );
  }
}

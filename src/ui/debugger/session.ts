import { batch, computed, effect, signal } from '@preact/signals';
import { countWhile } from '../../input/count-while.js';
import { firstDifference } from '../../log/difference.js';
import { nameIn } from '../../log/event.js';
import type { ForkRequest } from '../../log/page-data.js';
import type { Branch } from './branch.js';
import { search } from './events/filter.js';

export const TABS = ['Agent', 'Knowledge', 'Statechart', 'Chat', 'Fork'] as const;

export type Forker = (request: ForkRequest) => Promise<{ branch: Branch; warnings: readonly string[] }>;

/** Where the user is in time, and what they are looking at. */
export class Session {
  readonly branches = signal<readonly Branch[]>([]);
  /** Which branch the lists and panels show. */
  readonly side = signal(0);
  readonly tick = signal(0);
  /** The event that the user stands on. Without one, the whole tick has happened. */
  readonly seq = signal<number | undefined>(undefined);
  /** The event whose causes are shown. */
  readonly explained = signal<number | undefined>(undefined);
  readonly actor = signal('');
  readonly player = signal('');
  readonly tab = signal<(typeof TABS)[number]>('Agent');
  readonly filter = signal('');
  /** Undefined with no filter, when all events match. */
  readonly matches = signal<readonly number[] | undefined>(undefined);
  readonly isSearching = signal(false);
  /** 1 plays forward, -1 backward and 0 pauses. */
  readonly direction = signal(0);
  readonly speed = signal(2);
  readonly notice = signal('');

  readonly branch = computed(
    () => this.branches.value[this.side.value] ?? (this.branches.value[0] as Branch),
  );
  readonly lastTick = computed(() => Math.max(...this.branches.value.map(({ log }) => log.lastTick)));
  /** How many of the shown branch's events have happened. */
  readonly count = computed(() => this.countOf(this.branch.value));
  readonly parting = computed(() => {
    const [a, b] = this.branches.value.map(({ log }) => log.events.values());
    return (
      a &&
      b &&
      firstDifference(
        () => a.next().value,
        () => b.next().value,
      )
    );
  });

  constructor(
    branches: readonly Branch[],
    /** Undefined in an exported page, which has no server. */
    readonly forker: Forker | undefined,
  ) {
    this.branches.value = branches;
    const { log, players } = this.branch.value;
    this.player.value = players[0] ?? '';
    this.notice.value = [log.header.focus?.reason, ...branches.flatMap((each) => each.log.warnings)]
      .filter(Boolean)
      .join('. ');
    if (log.header.focus) this.explain(log.header.focus.seq);
    effect(() => this.refilter());
    effect(() => this.animate());
  }

  countOf(branch: Branch): number {
    const seq = this.seq.value;
    return seq !== undefined && branch === this.branch.value
      ? seq + 1
      : branch.log.timeline.countThrough(this.tick.value);
  }

  goToTick(tick: number): void {
    batch(() => {
      this.tick.value = Math.max(0, Math.min(this.lastTick.value, Math.round(tick) || 0));
      this.seq.value = undefined;
    });
  }

  goToEvent(seq: number | undefined): void {
    const event = this.branch.value.log.events[seq ?? -1];
    if (!event) return;
    batch(() => {
      [this.tick.value, this.seq.value, this.direction.value] = [event.tick, event.seq, 0];
    });
  }

  /** Goes to an event, shows its causes, and turns the panels to whoever did it. */
  explain(seq: number | undefined): void {
    const event = this.branch.value.log.events[seq ?? -1];
    if (!event) return;
    batch(() => {
      this.goToEvent(event.seq);
      this.explained.value = event.seq;
      this.select(event.actor);
    });
  }

  select(address: string): void {
    if (address === 'kernel') return;
    const branch = this.branch.value;
    const actors = branch.log.world.actors(branch.viewAfter(this.count.value), branch.log.header.setup);
    // A player stands for the first actor of its name, which is its body.
    const body =
      address.startsWith('player:') && actors.find((each) => nameIn(each.address) === nameIn(address));
    this.actor.value = body ? body.address : address;
    if (branch.players.includes(nameIn(address))) this.player.value = nameIn(address);
  }

  showSide(side: number): void {
    batch(() => {
      [this.side.value, this.seq.value, this.explained.value] = [side, undefined, undefined];
    });
  }

  /** To the next event, or the one before; with `matching`, to the next that the filter lets through. */
  stepEvent(direction: 1 | -1, matching = false): void {
    const count = this.count.value;
    const last = this.branch.value.log.events[count - 1];
    // Between two events, a step back lands on the one that happened last.
    const edge =
      direction > 0
        ? count
        : this.seq.value === undefined && last && last.tick < this.tick.value
          ? count - 1
          : count - 2;
    const matches = matching ? this.matches.value : undefined;
    if (!matches) return this.explain(edge);
    this.explain(
      matches[
        direction > 0
          ? countWhile(matches, (seq) => seq < edge)
          : countWhile(matches, (seq) => seq <= edge) - 1
      ],
    );
  }

  toggle(direction: 1 | -1): void {
    if (direction > 0 && this.tick.value >= this.lastTick.value) this.goToTick(0);
    this.direction.value = this.direction.value === direction ? 0 : direction;
  }

  private refilter(): (() => void) | undefined {
    const [filter, branch] = [this.filter.value, this.branch.value];
    this.isSearching.value = filter.trim() !== '';
    this.matches.value = filter.trim() === '' ? undefined : [];
    if (filter.trim() === '') return undefined;
    return search(filter, branch, (seqs) => ([this.matches.value, this.isSearching.value] = [seqs, false]));
  }

  private animate(): (() => void) | undefined {
    const pace = this.direction.value * this.speed.value * this.branch.value.log.world.ticksPerSecond;
    if (pace === 0) return undefined;
    let [last, owed] = [performance.now(), 0];
    const step = (now: number): void => {
      owed += (Math.max(0, now - last) / 1000) * pace;
      last = now;
      const target = this.tick.peek() + Math.trunc(owed);
      owed -= Math.trunc(owed);
      frame = requestAnimationFrame(step);
      this.goToTick(target);
      if (pace > 0 ? target >= this.lastTick.peek() : target <= 0) this.direction.value = 0;
    };
    let frame = requestAnimationFrame(step);
    return () => cancelAnimationFrame(frame);
  }
}

import { batch, computed, signal } from '@preact/signals';
import { countWhile } from '../../input/count-while.js';
import { firstDifference } from '../../log/difference.js';
import { nameIn } from '../../log/event.js';
import type { Moment } from '../../time-travel/inspect/moments.js';
import type { Branch } from './branch.js';

const READABLE_EVENTS = 50;
const LAG_MILLISECONDS = 150;

/** Where the user is: in which runs, at which moment, and with which actor. */
export class Place {
  /** The one or two on the stage. */
  readonly shown = signal<readonly Branch[]>([]);
  /** Which of the shown branches the lists and panels are about. */
  readonly side = signal(0);
  readonly tick = signal(0);
  /** Where time has got to while the panels are yet to follow. */
  private readonly ahead = signal<number | undefined>(undefined);
  private lag: number | undefined;
  /** The event that the user stands on. Without one, the whole tick has happened. */
  readonly seq = signal<number | undefined>(undefined);
  /** The event whose causes stay in view while the user goes through them. */
  readonly explained = signal<number | undefined>(undefined);
  readonly actor = signal('');
  readonly player = signal('');
  /** 1 plays forward, -1 backward and 0 pauses. */
  readonly direction = signal<1 | 0 | -1>(0);
  readonly notice = signal('');

  readonly branch = computed(() => this.shown.value[this.side.value] ?? (this.shown.value[0] as Branch));
  readonly lastTick = computed(() => Math.max(...this.shown.value.map(({ lastTick }) => lastTick)));
  /** The tick of the map and the cursor. */
  readonly playhead = computed(() => this.ahead.value ?? this.tick.value);
  readonly moment = computed(() => this.momentIn(this.branch.value, this.tick.value));
  /** How many of the branch's events have happened. */
  readonly count = computed(() => this.moment.value.count);
  readonly parting = computed(() => {
    const [a, b] = this.shown.value.map(({ index, log }) => (void index.value, log.events.values()));
    return (
      a &&
      b &&
      firstDifference(
        () => a.next().value,
        () => b.next().value,
      )
    );
  });

  /** The other branch is as many events into the tick, so that up to their parting both are after the same one. */
  momentIn(branch: Branch, at = this.playhead.value): Moment {
    const [seq, own, { timeline }] = [this.seq.value, this.branch.value, branch.log];
    const [tick, through] = [Math.min(at, branch.lastTick), timeline.countThrough(at)];
    if (seq === undefined) return { tick, count: through };
    const into = seq + 1 - own.log.timeline.countThrough(at - 1);
    return { tick, count: Math.min(through, timeline.countThrough(at - 1) + into) };
  }

  goToTick(tick: number, keepsPlaying = false): void {
    batch(() => {
      if (!keepsPlaying) this.direction.value = 0;
      this.tick.value = Math.max(0, Math.min(this.lastTick.peek(), Math.round(tick) || 0));
      this.seq.value = this.explained.value = this.ahead.value = undefined;
    });
  }

  /** A step of a drag or of playback. Where events fly by too fast to read, the panels follow only now and then. */
  rushTo(tick: number, keepsPlaying = false): void {
    const { timeline } = this.branch.value.log;
    const passed = Math.abs(timeline.countThrough(tick) - timeline.countThrough(this.playhead.value));
    const isStopping = this.direction.value !== 0 && !keepsPlaying;
    if (passed <= READABLE_EVENTS || this.seq.value !== undefined || isStopping)
      return this.goToTick(tick, keepsPlaying);
    this.ahead.value = Math.max(0, Math.min(this.lastTick.value, tick));
    this.lag ??= window.setTimeout(() => this.settle(), LAG_MILLISECONDS);
  }

  /** Brings the panels up to the playhead. */
  settle(): void {
    this.lag = void clearTimeout(this.lag);
    if (this.ahead.value !== undefined) this.goToTick(this.ahead.value, true);
  }

  goToEvent(seq: number | undefined): void {
    const event = this.branch.value.log.events[seq ?? -1];
    if (!event) return;
    batch(() => {
      [this.tick.value, this.seq.value, this.direction.value] = [event.tick, event.seq, 0];
      this.ahead.value = undefined;
    });
  }

  goTo({ count, tick }: Moment): void {
    if (this.branch.value.log.events[count - 1]?.tick === tick) this.explain(count - 1);
    else this.goToTick(tick);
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

  goToParting(): void {
    const { events = [], seq, tick } = this.parting.value ?? {};
    batch(() => {
      if (events[this.side.value]?.tick !== tick) this.showSide(1 - this.side.value);
      this.explain(seq);
    });
  }

  select(address: string): void {
    if (address === 'kernel') return;
    const branch = this.branch.value;
    this.actor.value = branch.index.value.exchanges.lifelineOf(address);
    if (branch.players.includes(nameIn(address))) this.player.value = nameIn(address);
  }

  showSide(side: number): void {
    batch(() => {
      [this.side.value, this.seq.value, this.explained.value] = [side, undefined, undefined];
    });
  }

  /** The next of these events, or the one before. */
  neighbour(direction: 1 | -1, among: readonly number[] | undefined): number | undefined {
    const count = this.count.value;
    const last = this.branch.value.log.events[count - 1];
    // Between two events, a step back lands on the one that happened last.
    const isBetween = this.seq.value === undefined && last && last.tick < this.tick.value;
    const edge = direction > 0 ? count : isBetween ? count - 1 : count - 2;
    if (!among) return edge;
    return among[
      direction > 0 ? countWhile(among, (seq) => seq < edge) : countWhile(among, (seq) => seq <= edge) - 1
    ];
  }
}

import { batch, computed, signal, type Signal } from '@preact/signals';
import { InterruptMeter } from '../../experiments/interrupts/meter.js';
import type { Inversion } from '../../experiments/interrupts/waits.js';
import { sentenceOf } from '../../intentions/sentence.js';
import type { Violation } from '../../kernel/judge.js';
import { playerColor } from '../../kernel/player-color.js';
import { nameIn, type LogEvent } from '../../log/event.js';
import { Inquest, type Findings } from '../../time-travel/inspect/inquest.js';
import type { Moment } from '../../time-travel/inspect/moments.js';
import { stateRoot } from '../../time-travel/inspect/state-root.js';
import { TrackRecorder, type Track } from '../../time-travel/inspect/tracks.js';
import { STRIDE, type Work } from '../../time-travel/inspect/work.js';
import type { Recording } from '../../time-travel/recording.js';
import type { KnownTurns } from '../../time-travel/turns/packed-turns.js';
import { TurnShelf } from './agent/turn-shelf.js';
import { LogIndex } from './log-index.js';
import { inSlices } from './slices.js';

/** Further than this, a copy from the timeline is nearer. */
const FOLDED_ON = 256;

export interface Mark {
  readonly seq: number;
  readonly tick: number;
}

/** What came with a log, since the page could not work it out. */
export interface Extras {
  readonly turns?: ReadonlyMap<string, KnownTurns>;
  readonly findings?: Findings;
  readonly isPortrait?: boolean;
  /** False for a log that the user handed to the page. */
  readonly isServed?: boolean;
  readonly isFollowed?: boolean;
}

/** One log. What takes long to work out from it arrives in signals. */
export class Branch {
  readonly index: Signal<LogIndex>;
  readonly inquest: Signal<Inquest>;
  readonly findings = signal<Findings | undefined>(undefined);
  readonly readings = signal<readonly Track[]>([]);
  readonly inversions = signal<readonly Inversion[]>([]);
  readonly problems = signal<readonly string[]>([]);
  readonly isBusy = signal(true);
  readonly isGrowing = signal(false);
  /** Why a growing log is no longer followed. */
  readonly lost = signal('');
  readonly players: readonly string[];
  turns: TurnShelf;
  private readonly recorder: TrackRecorder;
  private readonly order: ReadonlyMap<string, number>;
  private cached: { count: number; view: unknown } | undefined;
  private stopStudy: (() => void) | undefined;

  /** `check` names its failure in the log, which holds even where the page lacks the rules. */
  readonly violations = computed((): readonly (Mark & Pick<Violation, 'reason'>)[] => {
    const found = (this.findings.value?.violations ?? []).map((each) => ({
      ...each,
      reason: `${each.invariant}: ${each.reason}`,
    }));
    const { focus } = this.log.header;
    const tick = this.log.events[focus?.seq ?? -1]?.tick;
    const isNew = focus && tick !== undefined && !found.some(({ reason }) => reason === focus.reason);
    return [...(isNew ? [{ ...focus, tick }] : []), ...found].sort((a, b) => a.seq - b.seq);
  });
  readonly marks = computed(() => ({
    ...this.index.value.marks,
    inversion: this.inversions.value.map(({ seq, from }): Mark => ({ seq, tick: from })),
    violation: this.violations.value,
  }));

  constructor(
    readonly name: string,
    /** Its number in a link, and on the server. */
    readonly id: number,
    readonly log: Recording,
    readonly extras: Extras,
  ) {
    this.index = signal(new LogIndex(log));
    this.inquest = signal(new Inquest(log, extras.findings));
    this.turns = new TurnShelf(log, extras.turns ?? new Map(), !extras.isPortrait);
    this.recorder = new TrackRecorder(log);
    this.players = log.world.players(log.header.setup);
    this.order = new Map(this.players.map((player, place) => [player, place]));
  }

  /** Whoever reads this is told when the log grows. */
  get lastTick(): number {
    void this.index.value;
    return this.log.lastTick;
  }

  /** Begins the long work, if it has not begun. */
  study(): void {
    this.stopStudy ??= inSlices(this.work(), () => (this.isBusy.value = false));
  }

  /** The log has more events. */
  grow(findings: Findings | undefined): void {
    const { log, extras, stopStudy } = this;
    this.turns = new TurnShelf(log, extras.turns ?? new Map(), !extras.isPortrait);
    batch(() => {
      this.index.value = new LogIndex(log);
      if (findings) this.inquest.value = new Inquest(log, findings);
      if (!stopStudy) return;
      stopStudy();
      [this.stopStudy, this.isBusy.value] = [undefined, true];
      this.study();
    });
  }

  /** For reading only, and at once: a step forward folds the same view on, so what has not changed stays the same. */
  viewAfter(count: number): unknown {
    const [{ world, header, events, timeline }, { cached }] = [this.log, this];
    if (!cached || count < cached.count || count > cached.count + FOLDED_ON)
      return (this.cached = { count, view: timeline.viewAfter(count) }).view;
    while (cached.count < count) world.evolve(cached.view, events[cached.count++] as LogEvent, header.setup);
    return cached.view;
  }

  readonly rootAt = (view: unknown, moment: Moment): object =>
    stateRoot(this.log, this.inquest.peek(), view, moment);

  /** Whoever reads this is told when more is known of the actors. */
  stateAt(moment: Moment, view = this.viewAfter(moment.count)): object {
    void this.findings.value;
    return this.rootAt(view, moment);
  }

  tell(event: LogEvent): string {
    return sentenceOf(this.log.world, this.log.header.setup, event);
  }

  colorOf(address: string): string | undefined {
    const place = this.order.get(nameIn(address));
    return place === undefined ? undefined : playerColor(place);
  }

  private *work(): Work {
    const [{ recorder, log }, inquest] = [this, this.inquest.peek()];
    yield* recorder.catchUp();
    this.readings.value = recorder.tracks;
    const meter = new InterruptMeter();
    for (const event of log.events) {
      meter.take(event);
      if (event.seq % STRIDE === 0) yield;
    }
    this.inversions.value = meter.close().inversions;
    yield* inquest.followActors();
    this.findings.value = inquest.findings;
    yield* inquest.followInvariants();
    this.findings.value = inquest.findings;
    this.problems.value = [recorder.problem ?? [], inquest.findings.warnings].flat();
  }
}

import { effect, signal, untracked } from '@preact/signals';
import type { Stop } from '../../../time-travel/inspect/moments.js';
import type { Search } from '../events/search.js';
import type { Place } from '../place.js';
import { SLICE_MILLISECONDS } from '../slices.js';
import type { Watches } from '../state/watches.js';

const STOPPED = 'Stopped at ';

/** Plays the run in real time, up to a breakpoint or a match of the filter. */
export class Playback {
  readonly speed = signal(2);

  constructor(
    private readonly place: Place,
    private readonly watches: Watches,
    search: Search,
  ) {
    effect(() => {
      const direction = this.place.direction.value;
      if (direction === 0) return undefined;
      const { branch } = place;
      const breakpoints = watches.list.value.flatMap(({ text, stops }) => (stops ? text : []));
      const pace = this.speed.value * branch.value.log.world.ticksPerSecond;
      const matches = search.stops.value;
      void branch.value.index.value;
      return untracked(
        () => (
          place.settle(),
          this.play(direction, pace, breakpoints, matches && place.neighbour(direction, matches))
        ),
      );
    });
  }

  toggle(direction: 1 | -1): void {
    const { tick, lastTick } = this.place;
    const wasPlaying = this.place.direction.value === direction;
    if (!wasPlaying && direction > 0 && tick.value >= lastTick.value) this.place.goToTick(0);
    if (this.place.notice.value.startsWith(STOPPED)) this.place.notice.value = '';
    this.place.direction.value = wasPlaying ? 0 : direction;
  }

  private play(
    direction: 1 | -1,
    pace: number,
    breakpoints: readonly string[],
    match: number | undefined,
  ): () => void {
    const { place } = this;
    const isPast = (tick: number, edge: number): boolean => direction * (tick - edge) >= 0;
    const event = place.branch.value.log.events[match ?? -1];
    let stop = event && { tick: event.tick, count: event.seq + 1, why: 'a match of the filter' };
    let scan = breakpoints.length > 0 ? this.watches.scan(breakpoints, direction) : undefined;
    /** Playback waits for the scan, so that no breakpoint is passed. */
    let cleared = place.playhead.value;
    const take = (found: Stop | undefined): void => {
      scan = undefined;
      if (found && (!stop || direction * (found.tick - stop.tick || found.count - stop.count) <= 0))
        stop = { ...found, why: `the breakpoint ${breakpoints[found.probe]}` };
    };
    let [last, owed] = [performance.now(), 0];
    const step = (now: number): void => {
      owed += (Math.max(0, now - last) / 1000) * pace;
      last = now;
      let target = place.playhead.value + direction * Math.trunc(owed);
      owed -= Math.trunc(owed);
      for (
        const end = performance.now() + SLICE_MILLISECONDS;
        scan && !isPast(cleared, target) && performance.now() < end;
      ) {
        const next = scan.next();
        if (next.done) take(next.value);
        else cleared = next.value;
      }
      if (scan && isPast(target, cleared)) target = cleared;
      frame = requestAnimationFrame(step);
      if (target === place.playhead.value && (scan || !stop || !isPast(target, stop.tick))) return;
      if (!stop || !isPast(target, stop.tick))
        return place.rushTo(target, direction > 0 ? target < place.lastTick.value : target > 0);
      place.goTo(stop);
      place.notice.value = STOPPED + stop.why;
    };
    let frame = requestAnimationFrame(step);
    return () => cancelAnimationFrame(frame);
  }
}

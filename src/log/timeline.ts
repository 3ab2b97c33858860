import { countWhile } from '../input/count-while.js';
import type { LogEvent } from './event.js';

const CHECKPOINTS_AT_MOST = 1024;
const FIRST_SPACING = 256;

/** Every event of a run, with copies of the view along the way, so that a seek never starts from the first. */
export class Timeline<View> {
  private readonly list: LogEvent[] = [];
  private checkpoints: View[] = [];
  private spacing = FIRST_SPACING;

  constructor(
    private readonly latest: View,
    private readonly evolve: (view: View, event: LogEvent) => void,
    private readonly copy: (view: View) => View,
  ) {
    this.checkpoints.push(copy(latest));
  }

  get events(): readonly LogEvent[] {
    return this.list;
  }

  get lastTick(): number {
    return this.list.at(-1)?.tick ?? 0;
  }

  append(event: LogEvent): void {
    this.evolve(this.latest, event);
    if (this.list.push(event) % this.spacing !== 0) return;
    if (this.checkpoints.push(this.copy(this.latest)) > CHECKPOINTS_AT_MOST) {
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
      this.spacing *= 2;
    }
  }

  /** How many events have happened once this tick is over. */
  countThrough(tick: number): number {
    return countWhile(this.list, (event) => event.tick <= tick);
  }

  /** The view after the first `count` events. The caller owns it. */
  viewAfter(count: number): View {
    const nearest = Math.min(Math.floor(count / this.spacing), this.checkpoints.length - 1);
    const view = this.copy(this.checkpoints[nearest] as View);
    for (const event of this.list.slice(nearest * this.spacing, count)) this.evolve(view, event);
    return view;
  }
}

import type { Surroundings } from './act-stack.js';
import type { Act } from './acts.js';
import { replaces, sameAct } from './anatomy.js';
import type { Effectors } from './effectors.js';
import type { Frame, Need } from './frame.js';
import { Intention, type Grounds } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';

/** The intentions that stand, and how each comes and goes. */
export class Roster<B extends Mind> {
  /** In the order in which they were intended, each followed by its parts. */
  all: readonly Intention<B>[] = [];
  private readonly around: Surroundings<B>;
  private nextId = 0;

  constructor(
    around: Surroundings<B>,
    private readonly effectors: Effectors<B>,
    private readonly notebook: Notebook,
    /** Told of each intention that has gone, however it ended. */
    private readonly onGone: (intention: Intention<B>) => void,
  ) {
    this.around = { pendingFor: (frame) => this.pendingFor(frame), ...around };
  }

  get contenders(): Intention<B>[] {
    return this.all.filter((each) => each.isContender);
  }

  equalTo(act: Act<B>): Intention<B> | undefined {
    return this.all.find((other) => !other.parent && sameAct(other.act, act));
  }

  /** Equal acts are one intention. */
  intend(act: Act<B>, grounds: Grounds): Intention<B> {
    const equal = this.equalTo(act);
    if (equal) return equal;
    const intention = new Intention(this.nextId++, act, undefined, grounds, this.notebook, this.around);
    for (const other of this.all)
      if (!other.parent && !other.isOver && replaces(act, other.act))
        this.abandon(other, { by: act.name, reason: 'that takes its place', after: intention.note });
    this.all = [...this.all, intention];
    return intention;
  }

  /** The parts take their whole's place in the order, so a `doAll` within a `doAll` does not fall behind. */
  fork(whole: Intention<B>, members: readonly Act<B>[]): void {
    whole.stack.settle();
    whole.signal({ type: 'cleared' });
    for (const member of members)
      whole.parts.add(
        new Intention(this.nextId++, member, whole, { after: whole.note }, this.notebook, this.around),
      );
    whole.stack.handOver();
    const place = this.all.indexOf(whole) + 1;
    this.all = [...this.all.slice(0, place), ...whole.parts, ...this.all.slice(place)];
  }

  /** Its act is done. The last part to finish finishes the `doAll`. */
  complete(first: Intention<B>, grounds: Grounds): void {
    for (let done: Intention<B> | undefined = first; done;) {
      const { parent, stack }: Intention<B> = done;
      done.signal({ type: 'complete' }, done === first ? grounds : { after: done.note });
      if (stack.last) parent?.stack.top?.done.push(stack.last);
      this.remove(done);
      if (parent?.parts.size === 0) parent.stack.pop();
      done = parent?.stack.last && parent;
    }
  }

  /** Gives it up, with all its parts. */
  abandon(intention: Intention<B>, grounds: Grounds): void {
    for (const part of [...intention.parts]) this.abandon(part, grounds);
    if (!intention.isOver) intention.signal({ type: 'abandon' }, grounds);
    this.effectors.release(intention, true);
    this.remove(intention);
  }

  remove(intention: Intention<B>): void {
    this.all = this.all.filter((other) => other !== intention);
    intention.parent?.parts.delete(intention);
    this.onGone(intention);
  }

  /** Logs them afresh. They are numbered from 0, as for any agent that takes a robot over. */
  takeUp(): void {
    this.notebook.clear();
    this.nextId = 0;
    for (const intention of this.all.toSorted((a, b) => a.id - b.id)) {
      intention.takeUp(this.nextId++);
      intention.isKnown = true;
      const running = this.effectors.runningFor(intention);
      if (running) running.note = this.notebook.last;
    }
  }

  private pendingFor(frame: Frame<B>): Need<B> | undefined {
    return this.all.map(({ stack }) => stack.preparationFor(frame)).find(Boolean);
  }
}

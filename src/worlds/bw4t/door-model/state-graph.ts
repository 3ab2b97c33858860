import type { DoorModel, Step } from './door-model.js';
import type { Configuration } from './network.js';

/** A list of whole numbers that takes four bytes for each. */
class Numbers {
  items = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const full = this.items;
      this.items = new Int32Array(2 * full.length);
      this.items.set(full);
    }
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index] as number;
  }
}

/** Sees each step that is found, and gives true to end the search. */
export type Watcher = (state: number, now: Configuration, step: Step, next: Configuration) => boolean;

/** The configurations of a model and the steps between them, numbered breadth first from 0. */
export class StateGraph {
  private readonly keys: string[] = [];
  private readonly numbers = new Map<string, number>();
  /** By state: the state and the step by which it was first reached, and where its edges begin. */
  private readonly parents = new Numbers();
  private readonly parentSteps = new Numbers();
  private readonly firstEdges = new Numbers();
  /** By edge. */
  private readonly targets = new Numbers();
  private readonly steps = new Numbers();
  private isFull = false;

  constructor(
    readonly model: DoorModel,
    private readonly maxStates: number,
  ) {
    this.number(model.network.start(model.cast.strays), -1, -1);
  }

  get size(): number {
    return this.keys.length;
  }

  get status(): 'complete' | 'full' | 'growing' {
    return this.isFull ? 'full' : this.firstEdges.length === this.size ? 'complete' : 'growing';
  }

  /** Goes on until there are this many states. */
  grow(size: number, watch: Watcher): void {
    let isEnded = false;
    while (!isEnded && this.status === 'growing' && this.size < size) {
      const state = this.firstEdges.length;
      const now = this.at(state);
      this.firstEdges.push(this.targets.length);
      this.model.expand(now, (step, next) => {
        isEnded ||= watch(state, now, step, next);
        const target = isEnded ? undefined : this.number(next, state, step.number);
        if (target === undefined) return;
        this.targets.push(target);
        this.steps.push(step.number);
      });
    }
  }

  at(state: number): Configuration {
    const key = this.keys[state] as string;
    const now: number[] = [];
    for (let at = 0; at < key.length; at++) now.push(key.charCodeAt(at));
    return now;
  }

  /** A state's edges are those from its first up to the next state's first. */
  firstEdge(state: number): number {
    return state < this.firstEdges.length ? this.firstEdges.at(state) : this.targets.length;
  }

  target(edge: number): number {
    return this.targets.at(edge);
  }

  step(edge: number): Step {
    return this.model.steps[this.steps.at(edge)] as Step;
  }

  /** The fewest steps from the start. */
  wayTo(state: number): Step[] {
    const way: Step[] = [];
    for (let at = state; at > 0; at = this.parents.at(at))
      way.push(this.model.steps[this.parentSteps.at(at)] as Step);
    return way.reverse();
  }

  private number(now: Configuration, parent: number, step: number): number | undefined {
    const key = String.fromCharCode(...now);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.isFull ||= this.size >= this.maxStates;
    if (this.isFull) return undefined;
    this.numbers.set(key, this.size);
    this.parents.push(parent);
    this.parentSteps.push(step);
    return this.keys.push(key) - 1;
  }
}

import type { Fact, Step } from '../../planners/belief/operator.js';
import { thingOf } from './goals.js';
import type { Move } from './outlook.js';
import { containerState } from './setup.js';

export const heldProblem = (mate: string, item: string): string => `${mate} holds ${item}`;

const mayPass = (problem: string): boolean => /^\S+ holds \S+$/.test(problem);

/** A goal, and how a robot has fared with it. */
export class Errand {
  /** The whole plan, since a failure may lead back to an earlier step. */
  steps: readonly Step[] = [];
  /** How often a mate has got in its way, counted once between two of its own steps. */
  setbacks = 0;
  /** The mates that have done so and have the right of way. */
  readonly rivals = new Set<string>();
  /** What it has last reported, unless that is the goal reached. */
  problem: string | undefined;
  isClosed = false;
  /** The items and robots whose whereabouts it is about. */
  readonly things: ReadonlySet<string>;
  private hasStepped = false;

  constructor(
    readonly number: number,
    readonly priority: number,
    readonly facts: readonly Fact[],
  ) {
    this.things = new Set(facts.flatMap((fact) => thingOf(fact) ?? []));
  }

  noteStep(): void {
    this.hasStepped = true;
  }

  noteReport(problem: string | undefined): void {
    this.problem = problem;
    this.isClosed = problem === undefined || !mayPass(problem);
  }

  /** A mate did this. `senior` is its name if it has the right of way. */
  noteMove(move: Move, senior: string | undefined): void {
    if (!this.isCrossedBy(move)) return;
    if (this.hasStepped) this.setbacks++;
    this.hasStepped = false;
    if (senior !== undefined) this.rivals.add(senior);
  }

  private isCrossedBy([kind, subject, value]: Move): boolean {
    if (kind === 'triedPickUp') return this.things.has(value);
    const door = containerState(subject);
    const isNeeded = (): boolean => this.steps.some(({ pre }) => pre.some(({ fluent }) => fluent === door));
    return (
      kind === 'containerState' &&
      (this.facts.some((fact) => fact.fluent === door && fact.value !== value) ||
        (value === 'closed' && isNeeded()))
    );
  }
}

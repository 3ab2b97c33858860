import { counterexampleOf, isReal, type Counterexample } from './counterexample.js';
import type { DoorModel, Step } from './door-model.js';
import { findLoop } from './fair-loop.js';
import { endlessFaults, idleRefusal, overfilling, type Flaw, type Questions } from './faults.js';
import { Boundless } from './limits.js';
import { StateGraph } from './state-graph.js';

export interface Outcome {
  readonly states: number;
  readonly violation?: Counterexample;
  /** Why the search is not complete, though it found nothing. */
  readonly stopped?: string;
  /** Whether that is for want of counting timers exactly. */
  readonly isTooCoarse?: boolean;
}

export const hasPassed = ({ violation, stopped }: Outcome): boolean => !violation && stopped === undefined;

interface Finding {
  readonly flaw: Flaw;
  readonly way: readonly Step[];
  /** Given if the fault lasts for ever. */
  readonly loop?: readonly Step[];
}

/**
 * Loops are looked for at the end, so that a door with two faults gets the graver however it is written. A
 * huge search looks at this size too, and at each fourfold, so as not to keep an early loop waiting.
 */
const FIRST_LOOK = 500_000;

function endlessFault(graph: StateGraph, questions: Questions): Finding | undefined {
  for (const faults of endlessFaults(graph.model, questions)) {
    const [nearest] = faults
      .flatMap((flaw) => [findLoop(graph, flaw) ?? []].flat().map((loop) => ({ flaw, ...loop })))
      .sort((a, b) => a.state - b.state);
    if (nearest) return { flaw: nearest.flaw, way: graph.wayTo(nearest.state), loop: nearest.steps };
  }
  return undefined;
}

/** Visits every configuration of a model. Too many robots in a place comes before any other fault. */
export function search(model: DoorModel, questions: Questions, maxStates: number): Outcome {
  const graph = new StateGraph(model, maxStates);
  let [found, refusal]: (Finding | undefined)[] = [];
  let stopped: string | undefined;
  for (let size = FIRST_LOOK; !found && stopped === undefined && graph.status === 'growing'; size *= 4) {
    try {
      graph.grow(size, (state, now, step, next) => {
        const refused = questions.liveness && !refusal && idleRefusal(model, now, step);
        if (refused) refusal = { flaw: refused, way: [...graph.wayTo(state), step] };
        const flaw = overfilling(model, questions, now, step, next);
        if (flaw) found = { flaw, way: [...graph.wayTo(state), step] };
        return flaw !== undefined;
      });
    } catch (error) {
      if (!(error instanceof Boundless)) throw error;
      stopped = error.message;
    }
    found ??= refusal ?? endlessFault(graph, questions);
  }
  const states = graph.size;
  if (!found) return { states, stopped: graph.status === 'full' ? 'it stopped at --max-states' : stopped };
  const { flaw, way, loop } = found;
  if (isReal(model, way, loop)) return { states, violation: counterexampleOf(model, flaw, way, loop) };
  return {
    states,
    stopped:
      'timers pile up, and the verdict turns on how many; give each an id, and cancel it before it is set again',
    isTooCoarse: true,
  };
}

// The entry point bw4t-kernel/world. It runs in a browser too.

export { defineWorld, type DefinedWorld } from './authoring/define-world.js';
export type { ActorSnapshot, ActorView } from './authoring/actor-view.js';
export type { Figure } from './authoring/drawing.js';
export { Observer } from './authoring/observer.js';
export { InputError } from './input/problem.js';
export type { Agent, AgentFactory, Reply, Seat, Turn } from './kernel/agent.js';
export type { Sense } from './kernel/senses.js';
export type { Term } from './kernel/term.js';
export type { Simulation, Stage } from './kernel/world.js';
export type { LogEvent } from './log/event.js';

export {
  achieve,
  act,
  believe,
  cascade,
  condition,
  disbelieve,
  doAll,
  doOne,
  ifThen,
  pDoAll,
  plan,
  whileDo,
  type Act,
} from './intentions/acts.js';
export { defineAgent } from './intentions/define-agent.js';
export { Mind } from './intentions/mind.js';
export type { Policy } from './intentions/policy.js';
export {
  higher,
  onFailure,
  onPercept,
  whenDo,
  whenDue,
  wheneverDo,
  whenFree,
} from './intentions/reactions.js';
export { reduce, type ActTerm } from './intentions/reduce.js';

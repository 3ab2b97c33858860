import { defineWorld } from '../../authoring/define-world.js';
import { ePartnerAgent } from './agents/epartner-agent.js';
import { evolve } from './evolve.js';
import { roomInvariants } from './invariants/rooms.js';
import { thingInvariants } from './invariants/things.js';
import { Bw4tSenses } from './percepts/senses.js';
import { actors } from './reports/actors.js';
import { draw } from './reports/draw.js';
import { knowledge } from './reports/knowledge.js';
import { describe } from './reports/describe.js';
import { explain } from './reports/explain.js';
import { readings } from './reports/readings.js';
import { suggestions } from './reports/suggestions.js';
import { showState, stateOf } from './reports/state.js';
import { metricsOf, showSummary, summaryOf } from './reports/summary.js';
import { prepare } from './setup/prepare.js';
import { setupSchema } from './setup/setup.js';
import { Bw4tSimulation } from './simulation/simulation.js';
import { teams } from './team/teams.js';
import { copyView, initialView } from './view.js';

/** Blocks World for Teams. */
export const bw4t = defineWorld({
  name: 'bw4t',
  // The simulation branches on the version. Under 1, every goTo starts a new trip, and no futile run stalls.
  rules: 2,
  earlierRules: { 1: {} },
  prepare: { read: prepare, schema: setupSchema, defaultInput: 'default' },
  mechanics: {
    initialView,
    copyView,
    evolve,
    start: (stage) => new Bw4tSimulation(stage),
    cost: ({ messageCost }, [name]) => (name === 'sendMessage' ? messageCost : 0),
    replaceable: ['door', 'robot', 'dropZone'],
    actors,
  },
  players: ({ robots, epartners }) => [...robots, ...epartners].map(({ name }) => name),
  senses: (setup, view, nerves) => new Bw4tSenses(setup, view, nerves),
  teams: Object.fromEntries(teams),
  defaultTeam: 'share-all',
  builtIn: ePartnerAgent,
  invariants: [...roomInvariants, ...thingInvariants],
  trials: { load: async () => (await import('./trials.js')).proving },
  metrics: metricsOf,
  reports: { explain, state: stateOf, summary: summaryOf, showState, showSummary, knowledge, suggestions },
  sentences: describe,
  drawing: draw,
  timeline: {
    progress: ['delivered'],
    trouble: ['collided'],
    told: ['misdelivered', 'discarded', 'refused', 'halted'],
    tracks: readings,
    ticksPerSecond: 50,
  },
});

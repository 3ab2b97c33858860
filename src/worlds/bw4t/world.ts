import type { World } from '../../kernel/world.js';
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
import { showState, stateOf } from './reports/state.js';
import { metricsOf, showSummary, summaryOf } from './reports/summary.js';
import { prepare } from './setup/prepare.js';
import { setupSchema, type Setup } from './setup/setup.js';
import { Bw4tSimulation } from './simulation/simulation.js';
import { teams } from './team/teams.js';
import { copyView, initialView, type View } from './view.js';

/** Blocks World for Teams. */
export const bw4t: World<Setup, View> = {
  name: 'bw4t',
  rules: 1,
  teams,
  defaultTeam: 'share-all',
  builtIn: ePartnerAgent,
  replaceable: ['door'],
  prepare,
  setupSchema,
  players: ({ robots, epartners }) => [...robots, ...epartners].map(({ name }) => name),
  initialView,
  copyView,
  evolve,
  start: (stage) => new Bw4tSimulation(stage),
  sense: (setup, view, nerves) => new Bw4tSenses(setup, view, nerves),
  cost: ({ messageCost }, [name]) => (name === 'sendMessage' ? messageCost : 0),
  invariants: [...roomInvariants, ...thingInvariants],
  proving: { load: async () => (await import('./trials.js')).proving },
  metrics: metricsOf,
  explain,
  state: stateOf,
  summary: summaryOf,
  showState,
  showSummary,
  describe,
  draw,
  knowledge,
  actors,
  marks: { delivery: ['delivered'], collision: ['collided'] },
  ticksPerSecond: 50,
};

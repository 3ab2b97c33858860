import type { World } from '../../kernel/world.js';
import { evolve } from './evolve.js';
import { roomInvariants } from './invariants/rooms.js';
import { thingInvariants } from './invariants/things.js';
import { Bw4tSenses } from './percepts/senses.js';
import { describe } from './reports/describe.js';
import { explain } from './reports/explain.js';
import { showState, stateOf } from './reports/state.js';
import { showSummary, summaryOf } from './reports/summary.js';
import { prepare } from './setup/prepare.js';
import { setupSchema, type Setup } from './setup/setup.js';
import { Bw4tSimulation } from './simulation/simulation.js';
import { teams } from './team/teams.js';
import { initialView, type View } from './view.js';

/** Blocks World for Teams. */
export const bw4t: World<Setup, View> = {
  name: 'bw4t',
  rules: 1,
  teams,
  defaultTeam: 'share-all',
  prepare,
  setupSchema,
  players: ({ robots, epartners }) => [...robots, ...epartners].map(({ name }) => name),
  initialView,
  evolve,
  start: (stage) => new Bw4tSimulation(stage),
  sense: (setup, view, nerves) => new Bw4tSenses(setup, view, nerves),
  cost: ({ messageCost }, [name]) => (name === 'sendMessage' ? messageCost : 0),
  invariants: [...roomInvariants, ...thingInvariants],
  explain,
  state: stateOf,
  summary: summaryOf,
  showState,
  showSummary,
  describe,
};

import type { Term } from '../../kernel/term.js';
import type { World } from '../../kernel/world.js';
import { kitchenAgent } from './agent.js';
import { draw } from './draw.js';
import { namesOf } from './goals.js';
import { invariants } from './invariants.js';
import { prepare } from './prepare.js';
import {
  actors,
  describe,
  explain,
  knowledge,
  showState,
  showSummary,
  stateOf,
  summaryOf,
} from './reports.js';
import { sense } from './senses.js';
import { setupSchema, type Setup } from './setup.js';
import { KitchenSimulation } from './simulation.js';
import { evolve, initialView, type View } from './view.js';

const everyAction = ({ places, robots, items }: Setup): Term[] =>
  robots
    .flatMap(({ arms }) => arms)
    .flatMap((arm): Term[] => [
      ...namesOf(places).flatMap((place): Term[] => [
        ['Go', place],
        ['ManipulateEnv', place, 'open', arm],
        ['ManipulateEnv', place, 'closed', arm],
      ]),
      ...items.flatMap((item): Term[] => [
        ['PickUp', arm, item],
        ['Place', arm],
      ]),
      ['ExamineEnv'],
      ['ExamineHand', arm],
    ]);

/** The fetch-and-place kitchen. */
export const kitchen: World<Setup, View> = {
  name: 'kitchen',
  rules: 1,
  teams: new Map([['planner', kitchenAgent]]),
  defaultTeam: 'planner',
  prepare,
  setupSchema,
  players: ({ robots }) => namesOf(robots),
  initialView,
  evolve,
  start: (stage) => new KitchenSimulation(stage),
  sense,
  invariants,
  proving: { actions: everyAction },
  metrics(view, setup) {
    const { actions, failures } = summaryOf(view, setup);
    return { actions, failures };
  },
  explain,
  state: stateOf,
  summary: summaryOf,
  showState,
  showSummary,
  describe,
  draw,
  knowledge,
  actors,
  marks: { delivery: ['reported'], collision: ['slipped', 'denied'] },
  ticksPerSecond: 5,
};

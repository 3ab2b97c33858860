import { defineWorld } from '../../authoring/define-world.js';
import type { Term } from '../../kernel/term.js';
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
import { evolve, initialView } from './view.js';
import { unwatched, watched } from './witnessing.js';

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
export const kitchen = defineWorld({
  name: 'kitchen',
  rules: 2,
  earlierRules: {
    1: {
      mechanics: { evolve: (view, event, setup) => evolve(view, event, setup, unwatched) },
      senses: (setup, view, nerves) => sense(setup, view, nerves, unwatched),
    },
  },
  prepare: { read: prepare, schema: setupSchema },
  mechanics: {
    initialView,
    evolve: (view, event, setup) => evolve(view, event, setup, watched),
    start: (stage) => new KitchenSimulation(stage),
    actors,
  },
  players: ({ robots }) => namesOf(robots),
  senses: (setup, view, nerves) => sense(setup, view, nerves, watched),
  teams: { planner: kitchenAgent },
  invariants,
  trials: { actions: everyAction },
  metrics(view, setup) {
    const { actions, failures } = summaryOf(view, setup);
    return { actions, failures };
  },
  reports: { explain, state: stateOf, summary: summaryOf, showState, showSummary, knowledge },
  sentences: describe,
  drawing: draw,
  timeline: { progress: ['reported'], trouble: ['slipped', 'denied'], ticksPerSecond: 5 },
});

import { defineWorld } from '../../authoring/define-world.js';
import type { Term } from '../../kernel/term.js';
import { gologAgent } from './agent.js';
import { draw } from './draw.js';
import { invariants } from './invariants.js';
import { prepare } from './prepare.js';
import { actors, describe, knowledge, scoreLine, stateOf, summaryOf } from './reports.js';
import { sense } from './senses.js';
import { setupSchema, type Setup } from './setup.js';
import { ArenaSimulation } from './simulation.js';
import { evolve, initialView } from './view.js';

/** The flag arena of La Bua and Marfisi's report. */
export const arena = defineWorld({
  name: 'arena',
  prepare: { read: prepare, schema: setupSchema },
  mechanics: { initialView, evolve, start: (stage) => new ArenaSimulation(stage), actors },
  players: ({ robots }) => robots.map(({ name }) => name),
  senses: sense,
  teams: { golog: gologAgent },
  invariants,
  trials: {
    actions: ({ points, flags }: Setup) => [
      ...[...points, ...flags].map(({ x, y }): Term => ['steer', [x, y]]),
      ...Array.from({ length: 8 }, (): Term[] => [['grab'], ['release']]).flat(),
      ['halt'],
      ['steer', [-50, -50]],
      ['send', 'hello'],
    ],
  },
  metrics: (view) => ({
    leftScore: view.score.left,
    rightScore: view.score.right,
    stalls: summaryOf(view).stalls,
  }),
  reports: {
    explain: (view, { ticks }) => `the match lasts ${ticks} ticks, and stands at ${scoreLine(view)}`,
    state: stateOf,
    summary: summaryOf,
    showState: (view, setup, tick) => [
      scoreLine(view),
      [
        ['Robot', 'x', 'y', 'Region', 'State', 'Flag'],
        ...stateOf(view, setup, tick).robots.map(({ name, x, y, region, state, flag }) => [
          name,
          x,
          y,
          region,
          state,
          setup.flags[flag ?? -1]?.color ?? '-',
        ]),
      ],
    ],
    showSummary: (view) => [scoreLine(view)],
    knowledge,
  },
  sentences: describe,
  drawing: draw,
  timeline: { progress: ['scored'], trouble: ['stalled'], routine: ['stepped'], ticksPerSecond: 10 / 3 },
});

import { defineWorld } from '../../authoring/define-world.js';
import { formatPoint } from '../../kernel/plane.js';
import type { Term } from '../../kernel/term.js';
import type { Prepared, Request } from '../../kernel/world.js';
import { disposalAgent } from './agent.js';
import { doubtsAbout } from './doubts.js';
import { actors, draw, knowledge, readings } from './draw.js';
import { readField, ROBOT, setupSchema, type Setup } from './field.js';
import { ZONES } from './ground.js';
import { invariants } from './invariants.js';
import { describe, explain, stateOf, summaryOf } from './reports.js';
import { sense } from './senses.js';
import { ACTIONS, UxoSimulation } from './simulation.js';
import { evolve, initialView } from './view.js';

function prepare(request: Request): Prepared<Setup> {
  const { seed = 1 } = request;
  const { file, setup } = readField(request, seed);
  return { seed, setup, warnings: doubtsAbout(setup).map((message) => ({ file, message })) };
}

/** The field of unexploded ordnance from Shapiro and Ismail's report. */
export const uxo = defineWorld({
  name: 'uxo',
  prepare: { read: prepare, schema: setupSchema, defaultInput: 'uxo-clear' },
  mechanics: { initialView, evolve, start: (stage) => new UxoSimulation(stage), actors },
  players: [ROBOT],
  senses: sense,
  teams: { disposal: disposalAgent },
  invariants,
  trials: {
    actions: () => [
      ...[...ZONES.keys()].map((zone): Term => ['go', zone]),
      ...ACTIONS.map((name): Term => [name]),
    ],
  },
  metrics: (view, setup) => ({ ...summaryOf(view, setup) }),
  reports: {
    explain,
    state: stateOf,
    summary: summaryOf,
    knowledge,
    showState(view, setup, tick) {
      const { robot, objects } = stateOf(view, setup, tick);
      return [
        `The robot is at ${formatPoint(robot)}, last in ${robot.zone}. Doing: ${robot.doing}. Battery: ${robot.battery}.`,
        [
          ['Object', 'x', 'y', 'UXO', 'Fate'],
          ...objects.map(({ id, x, y, uxo, fate }) => [id, x, y, uxo ? 'yes' : 'no', fate]),
        ],
      ];
    },
    showSummary(view, setup) {
      const { uxos, uxosLeft, recharges } = summaryOf(view, setup);
      return [`UXOs disposed of: ${uxos - uxosLeft} of ${uxos}. Recharges: ${recharges}.`];
    },
  },
  sentences: describe,
  drawing: draw,
  timeline: {
    progress: ['dropped', 'subsided'],
    trouble: ['destroyed'],
    told: [
      ...['commanded', 'arrived', 'halted', 'examined', 'foundNothing', 'pickedUp', 'charged', 'detonated'],
      ...['recharged', 'brokeDown', 'serviced', 'intruderCame', 'intruderWent'],
    ],
    tracks: readings,
    ticksPerSecond: 50,
  },
});

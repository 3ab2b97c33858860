import type { Table } from '../../../kernel/world.js';
import type { Color } from '../colors.js';
import { waitMetrics } from '../door-waits.js';
import type { Setup } from '../setup/setup.js';
import { ticksSinceFix, type Tally, type View } from '../view.js';
import { showSequence } from './state.js';

export interface PlayerSummary extends Readonly<Tally> {
  readonly name: string;
  /** Ticks in which the robot did not move. */
  readonly idleTicks: number;
}

export interface Bw4tSummary {
  readonly sequence: readonly Color[];
  readonly sequenceIndex: number;
  readonly players: readonly PlayerSummary[];
}

export const summaryOf = (view: View, setup: Setup, tick: number): Bw4tSummary => ({
  sequence: [...setup.sequence],
  sequenceIndex: view.sequenceIndex,
  players: [...view.robots.values()].map((robot) => ({
    name: robot.spec.name,
    ...robot.tally,
    idleTicks: tick - robot.movingTicks - ticksSinceFix(robot, tick),
  })),
});

const TOTALS = [
  'goodDrops',
  'wrongDrops',
  'messages',
  'roomsEntered',
  'idleTicks',
  'doorCollisions',
] as const;

/** Each count, summed over the team, and the team's waits at doors. */
export function metricsOf(view: View, setup: Setup, tick: number): Record<string, number> {
  const { players } = summaryOf(view, setup, tick);
  const totals = TOTALS.map(
    (name) => [name, players.reduce((sum, player) => sum + player[name], 0)] as const,
  );
  const waits = [...view.robots.values()].map((robot) => robot.waits);
  return { ...Object.fromEntries(totals), ...waitMetrics(waits, tick) };
}

export const showSummary = (view: View, setup: Setup, tick: number): (string | Table)[] => [
  showSequence(view, setup),
  [
    ['Player', 'Good drops', 'Wrong drops', 'Messages', 'Rooms entered', 'Idle ticks'],
    ...summaryOf(view, setup, tick).players.map((player) => [
      player.name,
      player.goodDrops,
      player.wrongDrops,
      player.messages,
      player.roomsEntered,
      player.idleTicks,
    ]),
  ],
];

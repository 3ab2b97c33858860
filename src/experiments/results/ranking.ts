import { clip } from '../../input/problem.js';
import type { Table } from '../../kernel/world.js';
import { formatEstimate, Mean, shareOf, type Estimate } from './statistics.js';
import type { Tally } from './tally.js';

/** How an agent or a team did over all maps, and all levels of the other factors. */
export interface Standing {
  readonly rank: number;
  readonly team: string;
  readonly runs: number;
  /** The share of runs completed, in per cent. */
  readonly completed: Estimate;
  /** Over the completed runs only. */
  readonly ticks: Estimate | null;
  /** Its ticks in per cent of the mean of all who completed the same game, so that a long map counts as a short one. */
  readonly pace: Estimate | null;
  /** The runs with an error. */
  readonly errors: number;
  /** The commonest first. */
  readonly faults: readonly { readonly fault: string; readonly runs: number }[];
}

const FAULTS_KEPT = 5;

function grouped<Key>(count: number, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let index = 0; index < count; index++)
    if (!groups.get(keyOf(index))?.push(index)) groups.set(keyOf(index), [index]);
  return groups;
}

/** Empty unless several agents played. More completed runs rank higher, and then the lower pace. */
export function rankingOf(tally: Tally): Standing[] {
  const { conditions, seeds } = tally.design;
  const teamOf = (index: number): string => String(conditions[index]?.labels.team);
  const teams = grouped(conditions.length, teamOf);
  if (teams.size < 2) return [];
  const means = new Map([...teams.keys()].map((team) => [team, { ticks: new Mean(), pace: new Mean() }]));
  const settingOf = (index: number): string =>
    JSON.stringify({
      ...conditions[index]?.options,
      team: undefined,
      agent: undefined,
      agentCommand: undefined,
    });
  for (const rivals of grouped(conditions.length, settingOf).values()) {
    const results = rivals.map((index) => ({ own: means.get(teamOf(index)), bySeed: tally.ticksOf(index) }));
    for (let seed = 0; seed < seeds; seed++) {
      const field = new Mean();
      for (const { bySeed } of results) field.take(bySeed[seed]);
      for (const { own, bySeed } of results) {
        own?.ticks.take(bySeed[seed]);
        own?.pace.take((100 * (bySeed[seed] ?? NaN)) / field.mean);
      }
    }
  }
  const standings = [...teams].map(([team, own]) => {
    const [runs, ticks, faults] = [
      own.length * seeds,
      means.get(team)?.ticks.estimate ?? null,
      new Map<string, number>(),
    ];
    const tallies = own.flatMap((index) => tally.conditions[index] ?? []);
    for (const [fault, count] of tallies.flatMap((each) => [...each.faults]))
      faults.set(fault, (faults.get(fault) ?? 0) + count);
    return {
      team,
      runs,
      completed: shareOf(ticks?.n ?? 0, runs),
      ticks,
      pace: means.get(team)?.pace.estimate ?? null,
      errors: tallies.reduce((sum, { errors }) => sum + errors, 0),
      faults: [...faults]
        .sort(([, a], [, b]) => b - a)
        .slice(0, FAULTS_KEPT)
        .map(([fault, count]) => ({ fault, runs: count })),
    };
  });
  type Unranked = (typeof standings)[number];
  const inOrder = (a: Unranked, b: Unranked): number =>
    b.completed.mean - a.completed.mean || (a.pace?.mean ?? 0) - (b.pace?.mean ?? 0);
  return standings.sort(inOrder).map((standing, _, all) => ({
    rank: all.findIndex((other) => inOrder(other, standing) === 0) + 1,
    ...standing,
  }));
}

export const RANKING_NOTE =
  'Ranked over all maps by the runs completed, and then by pace: ticks in per cent of the mean of all who completed the same game.';

export const rankingTable = (ranking: readonly Standing[], faultWidth: number): Table => [
  ['rank', 'team', 'completed', 'per cent', 'ticks', 'pace', 'faults', 'commonest fault'],
  ...ranking.map(({ rank, team, runs, completed, ticks, pace, errors, faults }) => [
    rank,
    team,
    `${ticks?.n ?? 0} of ${runs}`,
    `${completed.low?.toFixed(0)} to ${completed.high?.toFixed(0)}`,
    formatEstimate(ticks),
    formatEstimate(pace),
    errors,
    clip(faults[0]?.fault ?? '', faultWidth),
  ]),
];

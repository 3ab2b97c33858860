import { namesOf } from './goals.js';
import type { Move, Outcome, Tidings } from './outlook.js';
import { containerState, inHand, location, NONE, type Kitchen } from './setup.js';

/** Who perceives what, when a robot's action ends. */
export type Witnessing = (
  truth: ReadonlyMap<string, string>,
  kitchen: Kitchen,
  actor: string,
  outcome: Outcome,
) => [robot: string, Tidings][];

/** Under version 1 of the rules a robot perceives nothing of its mates but the doors that they move. */
export const unwatched: Witnessing = (_, { robots }, actor, outcome) =>
  (outcome[0] === 'containerState' ? namesOf(robots) : [actor]).map((robot) => [robot, outcome]);

const isMove = (outcome: Outcome): outcome is Move => !['failed', 'saw', 'felt'].includes(outcome[0]);

/** Its mates notice what a robot does, and a look shows it the hands of those that are not shut in. */
export const watched: Witnessing = (truth, kitchen, actor, outcome) => {
  const truthOf = (fluent: string): string => truth.get(fluent) ?? NONE;
  const mates = kitchen.robots.filter(({ name }) => name !== actor);
  const isInSight = (name: string): boolean =>
    outcome[0] === 'saw' && truthOf(containerState(truthOf(location(name)))) === 'open';
  const hands = mates
    .filter(({ name }) => isInSight(name))
    .flatMap(({ name, arms }) => arms.map((arm): Tidings => ['mateHolds', name, arm, truthOf(inHand(arm))]));
  return [
    ...hands.map((percept): [string, Tidings] => [actor, percept]),
    ...unwatched(truth, kitchen, actor, outcome),
    ...(isMove(outcome)
      ? mates.map(({ name }): [string, Tidings] => [name, ['mateDid', actor, outcome]])
      : []),
  ];
};

import { containerMachine } from '../../../machines/kitchen/container.js';
import {
  kitchenRobotMachine,
  type KitchenRobotMessage,
  type Task,
} from '../../../machines/kitchen/kitchen-robot.js';
import { clip } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { Chance } from '../../kernel/chance.js';
import type { Timer } from '../../kernel/clock.js';
import { lookUp } from '../../kernel/look-up.js';
import type { Argument, Term } from '../../kernel/term.js';
import type { Simulation, Stage } from '../../kernel/world.js';
import { namesOf } from './goals.js';
import { containerState, inHand, location, NONE, type Setup } from './setup.js';
import type { KitchenFact, View } from './view.js';

/** Each action's arguments, and the ticks that it takes. */
export const ACTIONS = new Map<
  string,
  readonly [parameters: readonly ('place' | 'state' | 'arm' | 'item')[], ticks: number]
>([
  ['Go', [['place'], 6]],
  ['ManipulateEnv', [['place', 'state', 'arm'], 5]],
  ['PickUp', [['arm', 'item'], 4]],
  ['Place', [['arm'], 4]],
  ['ExamineEnv', [[], 3]],
  ['ExamineHand', [['arm'], 2]],
]);

/** How the status of a goal begins where its robot has reported a problem. */
const PROBLEM = 'that ';

export class KitchenSimulation implements Simulation {
  private readonly timers = new Map<string, Timer>();
  private readonly luck: ReadonlyMap<string, Chance>;

  constructor(private readonly stage: Stage<Setup, View>) {
    const { bus, clock, setup, seed, view } = stage;
    const truthOf = (fluent: string): string => view.truth.get(fluent) ?? NONE;
    this.luck = new Map(setup.robots.map(({ name }) => [name, new Chance(seed, `failures ${name}`)]));
    for (const { name: place, isSurface } of setup.places) {
      const state = isSurface ? 'surface' : truthOf(containerState(place)) === 'open' ? 'open' : 'closed';
      bus.spawn(`container:${place}`, containerMachine, {
        place,
        state,
        items: setup.items.filter((item) => truthOf(location(item)) === place),
      });
    }
    for (const { name, arms } of setup.robots) {
      const held = arms.map(
        (arm) => [arm, truthOf(inHand(arm)) === NONE ? null : truthOf(inHand(arm))] as const,
      );
      bus.spawn(`robot:${name}`, kitchenRobotMachine, {
        name,
        place: truthOf(location(name)),
        arms: Object.fromEntries(held),
      });
    }
    setup.goals.forEach(({ robot, tick }, goal) =>
      clock.at(tick, () => bus.publish<KitchenFact>('kitchen', { type: 'requested', robot, goal }, 0)),
    );
  }

  isComplete(): boolean {
    return this.stage.view.goals.every((status) => status === 'reached');
  }

  remove(player: string): void {
    this.timers.get(player)?.cancel();
  }

  act(player: string, [operator, ...args]: Term, cause: number): string | undefined {
    if (operator === 'report') return this.report(player, args, cause);
    const { bus, clock, setup, view } = this.stage;
    const [parameters, ticks = 0] = ACTIONS.get(operator) ?? [];
    if (!parameters) return unknownName('action', operator, [...ACTIONS.keys(), 'report']);
    if (args.length !== parameters.length)
      return `wrong arguments; write ${operator}(${parameters.join(', ')})`;
    const known = {
      place: namesOf(setup.places),
      state: ['open', 'closed'],
      arm: lookUp(view.robots, player).outlook.robot.arms,
      item: setup.items,
    };
    const wrong = parameters.findIndex(
      (parameter, index) => !known[parameter].includes(args[index] as string),
    );
    if (parameters[wrong])
      return unknownName(parameters[wrong], String(args[wrong]), known[parameters[wrong]], true);

    const address = `robot:${player}`;
    const task = {
      operator,
      ...Object.fromEntries(parameters.map((parameter, index) => [parameter, args[index]])),
    } as Task;
    bus.post<KitchenRobotMessage>(address, { type: 'begin', task }, cause);
    const finish = (): void =>
      bus.post<KitchenRobotMessage>(
        address,
        { type: 'finish', slips: lookUp(this.luck, player).fraction() < (setup.failureRates[operator] ?? 0) },
        cause,
      );
    this.timers.get(player)?.cancel();
    this.timers.set(player, clock.at(clock.now + ticks, finish));
    return undefined;
  }

  private report(
    robot: string,
    [goal, problem = null]: readonly Argument[],
    cause: number,
  ): string | undefined {
    const { bus, setup, view, rules } = this.stage;
    const status = (typeof goal === 'number' && view.goals[goal]) || '';
    // A problem may pass, so from version 2 on another report may follow it.
    const isOpen = status === 'open' || (rules > 1 && status.startsWith(PROBLEM));
    const asked = isOpen ? setup.goals[Number(goal)] : undefined;
    if (asked?.robot !== robot || (problem !== null && typeof problem !== 'string'))
      return 'write report(Goal) or report(Goal, Problem), for a goal of this robot that is open';
    const isTrue = asked.facts.every(({ fluent, value }) => view.truth.get(fluent) === value);
    bus.publish<KitchenFact>(
      `robot:${robot}`,
      {
        type: 'reported',
        robot,
        goal: Number(goal),
        problem: problem === null ? null : PROBLEM + clip(problem, 200),
        isTrue,
      },
      cause,
    );
    return undefined;
  }
}

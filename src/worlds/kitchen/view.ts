import type { ContainerAnswer } from '../../../machines/kitchen/container.js';
import type { KitchenRobotFact, Task } from '../../../machines/kitchen/kitchen-robot.js';
import { lookUp } from '../../kernel/look-up.js';
import type { LogEvent, Stamp } from '../../log/event.js';
import { initialOutlook, revise, type Outcome, type Outlook } from './outlook.js';
import { containerState, inHand, location, NONE, type Setup } from './setup.js';
import type { Witnessing } from './witnessing.js';

export type KitchenFact =
  | { readonly type: 'requested'; readonly robot: string; readonly goal: number }
  /** `problem` is null where the robot says that the goal is reached. `isTrue` is whether it is. */
  | {
      readonly type: 'reported';
      readonly robot: string;
      readonly goal: number;
      readonly problem: string | null;
      readonly isTrue: boolean;
    };

export type KitchenEvent = Stamp & (KitchenFact | KitchenRobotFact | ContainerAnswer);

export const asKitchen = (event: LogEvent): KitchenEvent => event as unknown as KitchenEvent;

export interface RobotView {
  state: 'idle' | 'working' | 'asking';
  /** The one under way, or else the last. */
  task: Task | null;
  actions: number;
  failures: number;
  readonly outlook: Outlook;
}

export interface View {
  /** By fluent. */
  readonly truth: Map<string, string>;
  readonly robots: Map<string, RobotView>;
  /** By goal: `waiting`, `open`, `reached`, or what its robot reported instead. */
  readonly goals: string[];
}

export const initialView = (setup: Setup): View => ({
  truth: new Map(setup.truth.map(({ fluent, value }) => [fluent, value])),
  robots: new Map(
    setup.robots.map((robot) => [
      robot.name,
      { state: 'idle', task: null, actions: 0, failures: 0, outlook: initialOutlook(setup, robot) },
    ]),
  ),
  goals: setup.goals.map(() => 'waiting'),
});

const ENDINGS = new Set(['admitted', 'swung', 'gave', 'received', 'showed', 'felt', 'denied', 'slipped']);

/** What an event lets its robot perceive. */
export function outcomeOf(event: KitchenEvent, task: Task | null): Outcome | undefined {
  if (!task || !ENDINGS.has(event.type)) return undefined;
  if (task.operator === 'PickUp') return ['triedPickUp', task.arm, task.item];
  if (task.operator === 'Place') return ['triedPlace', task.arm];
  if (event.type === 'admitted') return ['went', event.place];
  if (event.type === 'swung') return ['containerState', event.place, event.state];
  if (event.type === 'showed') return ['saw', event.place, [...event.items]];
  return event.type === 'felt' ? ['felt', event.arm, event.item ?? NONE] : ['failed', task.operator];
}

function evolveTruth({ truth }: View, { outlook }: RobotView, event: KitchenEvent): void {
  if (event.type === 'admitted') truth.set(location(event.robot), event.place);
  else if (event.type === 'swung') truth.set(containerState(event.place), event.state);
  else if (event.type === 'gave') truth.set(inHand(event.arm), event.item).set(location(event.item), NONE);
  else if (event.type === 'received') {
    for (const arm of outlook.robot.arms)
      if (truth.get(inHand(arm)) === event.item) truth.set(inHand(arm), NONE);
    truth.set(location(event.item), event.place);
  }
}

export function evolve(view: View, logged: LogEvent, setup: Setup, witnessing: Witnessing): void {
  if (typeof logged.robot !== 'string') return;
  const event = asKitchen(logged);
  const robot = lookUp(view.robots, event.robot);
  evolveTruth(view, robot, event);
  const outcome = outcomeOf(event, robot.task);
  if (outcome) {
    for (const [witness, tidings] of witnessing(view.truth, setup, event.robot, outcome))
      revise(lookUp(view.robots, witness).outlook, setup, tidings);
    robot.state = 'idle';
    robot.actions++;
    if (event.type === 'slipped' || event.type === 'denied') robot.failures++;
  } else if (event.type === 'began') Object.assign(robot, { state: 'working', task: event.task });
  else if (event.type === 'requested') view.goals[event.goal] = 'open';
  else if (event.type === 'reported')
    view.goals[event.goal] = event.problem ?? (event.isTrue ? 'reached' : 'it is reached, which is not true');
  else robot.state = 'asking';
}

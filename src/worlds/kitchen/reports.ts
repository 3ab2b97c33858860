import { containerMachine } from '../../../machines/kitchen/container.js';
import { kitchenRobotMachine } from '../../../machines/kitchen/kitchen-robot.js';
import { formatTerm } from '../../kernel/term.js';
import type { ActorState, Knowledge, Table } from '../../kernel/world.js';
import { nameIn, type LogEvent } from '../../log/event.js';
import type { Belief } from '../../planners/belief/operator.js';
import { formatGoal } from './goals.js';
import { printDrawing } from './print-drawing.js';
import { containerState, type Setup } from './setup.js';
import { asKitchen, type View } from './view.js';

export interface KitchenSummary {
  /** `status` is `waiting`, `open`, `reached`, or what the robot reported instead. */
  readonly goals: readonly { readonly robot: string; readonly goal: string; readonly status: string }[];
  readonly actions: number;
  readonly failures: number;
}

export interface KitchenState extends KitchenSummary {
  readonly tick: number;
  /** By fluent, such as `Location(spoon_1)`. */
  readonly truth: Readonly<Record<string, string>>;
  /** By robot, and then by fluent. */
  readonly beliefs: Readonly<Record<string, Readonly<Record<string, Belief>>>>;
}

export const summaryOf = ({ goals, robots }: View, setup: Setup): KitchenSummary => ({
  goals: setup.goals.map(({ robot, facts }, index) => ({
    robot,
    goal: formatGoal(facts),
    status: goals[index] ?? '',
  })),
  actions: [...robots.values()].reduce((sum, { actions }) => sum + actions, 0),
  failures: [...robots.values()].reduce((sum, { failures }) => sum + failures, 0),
});

export const stateOf = (view: View, setup: Setup, tick: number): KitchenState => ({
  tick,
  ...summaryOf(view, setup),
  truth: Object.fromEntries(view.truth),
  beliefs: Object.fromEntries(
    [...view.robots].map(([name, { outlook }]) => [name, Object.fromEntries(outlook.state)]),
  ),
});

export const truthAsBeliefs = ({ truth }: View): Map<string, Belief> =>
  new Map([...truth].map(([fluent, value]) => [fluent, { value, confidence: 1 }]));

export const showState = (view: View, setup: Setup): string[] => [
  ...[...view.robots].flatMap(([name, { outlook }]) => [
    '',
    `# As ${name} believes it`,
    ...printDrawing(setup, outlook.state),
  ]),
  ...['', '# As it is', ...printDrawing(setup, truthAsBeliefs(view))],
];

export function showSummary(view: View, setup: Setup): (string | Table)[] {
  const { goals, actions, failures } = summaryOf(view, setup);
  return [
    `${actions} actions, of which ${failures} failed`,
    [['Robot', 'Goal', 'Status'], ...goals.map(({ robot, goal, status }) => [robot, goal, status])],
  ];
}

export const explain = (view: View, setup: Setup): string =>
  summaryOf(view, setup)
    .goals.filter(({ status }) => status !== 'reached')
    .map(({ robot, goal, status }) =>
      status === 'waiting' || status === 'open'
        ? `${robot} has not reached ${goal}`
        : `for ${goal}, ${robot} reports ${status}`,
    )
    .join('; ');

export const knowledge = (view: View, _setup: Setup, _tick: number, player: string): Knowledge[] =>
  [...(view.robots.get(player)?.outlook.state ?? [])]
    .sort(([, a], [, b]) => a.confidence - b.confidence)
    .map(([about, { value, confidence }]) => {
      const truth = view.truth.get(about) ?? '';
      return {
        about,
        believed: value,
        truth,
        note: `(${confidence})`,
        status: value === truth ? 'fresh' : 'stale',
      };
    });

export const actors = ({ robots, truth }: View, { places }: Setup): ActorState[] => [
  ...[...robots].map(([name, { state }]) => ({
    address: `robot:${name}`,
    machine: kitchenRobotMachine,
    state,
  })),
  ...places.map(({ name, isSurface }) => ({
    address: `container:${name}`,
    machine: containerMachine,
    state: isSurface ? 'surface' : (truth.get(containerState(name)) ?? ''),
  })),
];

export function describe(logged: LogEvent, { goals }: Setup): string | undefined {
  const event = asKitchen(logged);
  const { robot } = event;
  switch (event.type) {
    case 'requested':
      return `${robot} was asked for ${formatGoal(goals[event.goal]?.facts ?? [])}`;
    case 'reported':
      return `${robot} reported ${event.problem ?? `goal ${event.goal} reached${event.isTrue ? '' : ', wrongly'}`}`;
    case 'began':
      return `${robot} began ${formatTerm(Object.values(event.task))}`;
    case 'slipped':
      return `${robot} failed: ${event.reason}`;
    case 'felt':
      return `${robot} felt ${event.item ?? 'nothing'} in ${event.arm}`;
    case 'approached':
    case 'looked':
    case 'pulled':
      return `${robot} ${event.type}${event.type === 'approached' ? '' : ' at'} ${nameIn(event.to)}`;
    case 'reached':
    case 'offered':
      return `${robot} ${event.type === 'reached' ? 'reached for' : 'held out'} ${event.item}`;
    case 'admitted':
      return `${robot} is at ${event.place}`;
    case 'denied':
      return `${robot} failed at ${event.place}: ${event.reason}`;
    case 'swung':
      return `${event.place} is ${event.state}`;
    case 'showed':
      return `${robot} saw ${event.items.join(', ') || 'nothing'} at ${event.place}`;
    case 'gave':
      return `${robot} has ${event.item} in ${event.arm}`;
    case 'received':
      return `${event.item} lies at ${event.place}`;
    default:
      return undefined;
  }
}

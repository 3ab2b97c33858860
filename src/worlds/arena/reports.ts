import { binMachine } from '../../../machines/arena/bin.js';
import { flagMachine } from '../../../machines/arena/flag.js';
import { foragerMachine } from '../../../machines/arena/forager.js';
import { distance } from '../../kernel/plane.js';
import type { ActorState, Knowledge } from '../../kernel/world.js';
import { nameIn, type LogEvent } from '../../log/event.js';
import { binAddress, type Setup, type Side } from './setup.js';
import { asArena, flagOf, type FlagView, type RobotView, type View } from './view.js';

export interface ArenaState {
  readonly tick: number;
  readonly score: Readonly<Record<Side, number>>;
  readonly robots: readonly (Pick<RobotView, 'name' | 'side' | 'x' | 'y' | 'heading' | 'state' | 'flag'> & {
    readonly region: string;
  })[];
  readonly flags: readonly (FlagView & { readonly id: number; readonly color: string })[];
}

export interface ArenaSummary {
  readonly score: Readonly<Record<Side, number>>;
  /** Null for a draw. */
  readonly winner: Side | null;
  readonly stalls: number;
}

function regionName({ regions }: Setup, index: number | null): string {
  const region = regions[index ?? -1];
  return region ? [region.side, region.name].filter(Boolean).join(' ') : 'field';
}

export const stateOf = (view: View, setup: Setup, tick: number): ArenaState => ({
  tick,
  score: { ...view.score },
  robots: [...view.robots.values()].map(({ name, side, x, y, heading, state, flag, region }) => ({
    name,
    side,
    x,
    y,
    heading,
    state,
    flag,
    region: regionName(setup, region),
  })),
  flags: view.flags.map((flag, id) => {
    const { x, y } = [...view.robots.values()].find((robot) => robot.flag === id) ?? flag;
    return { id, color: setup.flags[id]?.color ?? '', x, y, state: flag.state };
  }),
});

export const summaryOf = ({ score, robots }: View): ArenaSummary => ({
  score: { ...score },
  winner: score.left === score.right ? null : score.left > score.right ? 'left' : 'right',
  stalls: [...robots.values()].reduce((sum, { stalls }) => sum + stalls, 0),
});

export const scoreLine = ({ score }: View): string => `Left ${score.left} : ${score.right} Right`;

export const isStillThere = (view: View, id: number, seen: { x: number; y: number }): boolean =>
  flagOf(view, id).state === 'lying' && distance(flagOf(view, id), seen) === 0;

export const knowledge = (view: View, setup: Setup, _tick: number, player: string): Knowledge[] =>
  view.flags.map((flag, id) => {
    const robot = view.robots.get(player);
    const seen = robot?.seen.get(id);
    const about = `Flag ${id}, ${setup.flags[id]?.color}`;
    const truth = flag.state === 'lying' ? `at (${flag.x}, ${flag.y})` : flag.state;
    if (robot?.flag === id) return { about, believed: 'in my gripper', truth, status: 'fresh' };
    if (!seen) return { about, believed: 'not seen lying', truth, status: 'unknown' };
    return {
      about,
      believed: `at (${seen.x}, ${seen.y})`,
      truth,
      note: `at tick ${seen.tick}`,
      status: isStillThere(view, id, seen) ? 'fresh' : 'stale',
    };
  });

export const actors = ({ robots, flags, filled }: View, { bins }: Setup): ActorState[] => [
  ...[...robots.values()].map(({ name, state }) => ({
    address: `robot:${name}`,
    machine: foragerMachine,
    state,
  })),
  ...bins
    .map(binAddress)
    .map((address) => ({ address, machine: binMachine, state: filled.has(address) ? 'holding' : 'empty' })),
  ...flags.map(({ state }, id) => ({ address: `flag:${id}`, machine: flagMachine, state })),
];

export function describe(logged: LogEvent, setup: Setup): string | undefined {
  const event = asArena(logged);
  const flag = (id: number): string => `the ${setup.flags[id]?.color} flag ${id}`;
  switch (event.type) {
    case 'stepped':
      return 'The robots took a step';
    case 'whistled':
      return 'Time is up';
    case 'steered':
      return `${event.robot} steered for (${event.path.at(-1)?.x}, ${event.path.at(-1)?.y})`;
    case 'passed':
      return `${event.robot} passed waypoint ${event.waypoint + 1}`;
    case 'arrived':
    case 'halted':
    case 'stalled':
      return `${event.robot} ${event.type}`;
    case 'came':
      return `${event.robot} came into the ${regionName(setup, event.region)}`;
    case 'sighted':
      return `${event.robot} sees ${event.flags.map(flag).join(' and ') || 'no flag'}`;
    case 'grabbed':
      return `${event.robot} closed its gripper on ${flag(Number(nameIn(event.to)))}`;
    case 'taken':
    case 'released':
      return `${event.robot} ${event.type === 'taken' ? 'has' : 'released'} ${flag(event.flag)}`;
    case 'scored':
      return `${event.robot} scored ${flag(event.flag)} for the ${event.side}`;
    case 'spurned':
      return `The ${nameIn(event.actor)} bin did not take ${flag(event.flag)}`;
    case 'message':
      return `${event.sender} told ${event.receiver}: "${event.text}"`;
    default:
      return undefined;
  }
}

import { z } from 'zod';
import { binMachine } from '../../../machines/arena/bin.js';
import { flagMachine } from '../../../machines/arena/flag.js';
import { foragerMachine, GRIPPER_REACH, type ForagerMessage } from '../../../machines/arena/forager.js';
import { unknownName } from '../../input/suggest.js';
import { lookUp } from '../../kernel/look-up.js';
import { distance } from '../../kernel/plane.js';
import type { Term } from '../../kernel/term.js';
import type { Simulation, Stage } from '../../kernel/world.js';
import type { LogEvent } from '../../log/event.js';
import { Motion } from './motion.js';
import { BIN_RADIUS, binAddress, type Setup } from './setup.js';
import { asArena, type ArenaFact, type RobotView, type View } from './view.js';
import { crosses } from './walls.js';

const MAX_MESSAGE_LENGTH = 1000;
const coordinate = z.number().min(-1e4).max(1e4);
const pathSchema = z
  .array(z.tuple([coordinate, coordinate]))
  .min(1)
  .max(100);
const FORMS = new Map([
  ['steer', 'steer([X, Y], …), with 1 to 100 points'],
  ['send', `send(Text), of at most ${MAX_MESSAGE_LENGTH} characters`],
  ['halt', 'halt'],
  ['grab', 'grab'],
  ['release', 'release'],
]);

export class ArenaSimulation implements Simulation {
  private readonly motion: Motion;

  constructor(private readonly stage: Stage<Setup, View>) {
    const { bus, clock, setup } = stage;
    for (const { name } of setup.robots) bus.spawn(`robot:${name}`, foragerMachine, { name });
    for (const flag of setup.flags.keys()) bus.spawn(`flag:${flag}`, flagMachine, { flag });
    for (const bin of setup.bins) {
      bus.spawn(binAddress(bin), binMachine, {
        side: bin.side,
        flags: [...setup.flags.keys()].filter((flag) => setup.flags[flag]?.color === bin.color),
      });
    }
    this.motion = new Motion(stage);
    this.motion.lookAround();
    clock.at(setup.ticks, () => bus.publish<ArenaFact>('arena', { type: 'whistled' }, 0));
  }

  isComplete(): boolean {
    const { isOver, score, flags } = this.stage.view;
    return isOver || score.left + score.right === flags.length;
  }

  observe(logged: LogEvent): void {
    const event = asArena(logged);
    if (event.type === 'steered') this.motion.begin(event.robot, event.seq);
  }

  /** Its robot stays where it is, and lets go of its flag. */
  remove(player: string, cause: number): void {
    this.act(player, ['halt'], cause);
    if (lookUp(this.stage.view.robots, player).flag !== null) this.act(player, ['release'], cause);
  }

  act(player: string, [name, ...args]: Term, cause: number): string | undefined {
    const { bus, view } = this.stage;
    const robot = lookUp(view.robots, player);
    const form = FORMS.get(name);
    if (form === undefined) return unknownName('action', name, FORMS.keys());
    const [text] = args;
    if (
      name === 'send' &&
      args.length === 1 &&
      typeof text === 'string' &&
      text.length <= MAX_MESSAGE_LENGTH
    ) {
      const mate = [...view.robots.values()].find((other) => other !== robot && other.side === robot.side);
      return void bus.publish<ArenaFact>(
        `robot:${player}`,
        { type: 'message', sender: player, receiver: mate?.name ?? player, text },
        cause,
      );
    }
    const path = name === 'steer' ? pathSchema.safeParse(args).data : undefined;
    const message = path
      ? ({ type: 'steer', path: path.map(([x, y]) => ({ x, y })) } as const)
      : args.length === 0
        ? this.messageFor(robot, name)
        : undefined;
    if (!message) return `wrong arguments; write ${form}`;
    bus.post<ForagerMessage>(`robot:${player}`, message, cause);
    bus.settle();
    if (name === 'grab' || name === 'release') this.motion.lookAround(cause);
    return undefined;
  }

  private messageFor(robot: RobotView, name: string): ForagerMessage | undefined {
    const { setup, view } = this.stage;
    const { x, y } = robot;
    if (name === 'halt') return { type: name };
    if (name === 'release') {
      const bin = setup.bins.find((each) => distance(each, robot) <= BIN_RADIUS + GRIPPER_REACH);
      return { type: name, x, y, bin: bin && binAddress(bin) };
    }
    const [nearest] = view.flags
      .map((flag, index) => ({
        flag: index,
        distance: flag.state === 'lying' ? distance(flag, robot) : Infinity,
      }))
      .filter(
        ({ flag, distance: away }) =>
          away < 2 * GRIPPER_REACH &&
          !setup.walls.some((wall) => crosses(wall, robot, view.flags[flag] ?? robot)),
      )
      .sort((a, b) => a.distance - b.distance);
    return name === 'grab' ? { type: name, ...(nearest ?? { flag: -1, distance: Infinity }) } : undefined;
  }
}

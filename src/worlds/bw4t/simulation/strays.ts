import type { DoorMessage } from '../../../../machines/door.js';
import type { Argument } from '../../../kernel/term.js';
import type { Stage } from '../../../kernel/world.js';
import { doorAddress, robotAddress, type Bw4tEvent } from '../events.js';
import type { Setup } from '../setup/setup.js';
import type { RobotView, View } from '../view.js';

const DOOR_MESSAGES: readonly Argument[] = ['knocked', 'entered', 'exited', 'withdrew'];

/** A faulty network between robots and doors, for checks: `stray(Room, exited)`, or `stray(Room, twice)`. */
export class Strays {
  /** Robots whose next message to a door arrives twice. */
  private readonly stuttering = new Set<string>();
  /** By robot, the door that it has knocked at and not yet passed or given up on. */
  private readonly dealings = new Map<string, string>();

  constructor(private readonly stage: Stage<Setup, View>) {}

  send(robot: RobotView, [place, type]: readonly Argument[], cause: number): string | undefined {
    const { name, size } = robot.spec;
    if (type === 'twice') return void this.stuttering.add(name);
    if (typeof place !== 'string' || type === undefined || !DOOR_MESSAGES.includes(type))
      return 'wrong arguments; write stray(Room, Message)';
    // No door could tell such a message from the robot's real word.
    if (robot.place === place || this.dealings.get(name) === doorAddress(place))
      return `${name} has real business with that door`;
    const message = {
      type,
      to: doorAddress(place),
      robot: name,
      ...(type === 'knocked' ? { size } : {}),
      stray: true,
    };
    this.stage.bus.publish(robotAddress(name), message as typeof message & DoorMessage, cause);
    return undefined;
  }

  observe(event: Bw4tEvent): void {
    if (event.type === 'collided') this.dealings.delete(event.robot);
    if (!DOOR_MESSAGES.includes(event.type) || 'stray' in event || !('to' in event && 'robot' in event))
      return;
    if (event.type === 'knocked') this.dealings.set(event.robot, event.to);
    else if (this.dealings.get(event.robot) === event.to) this.dealings.delete(event.robot);
    const { type, to, robot } = event;
    if (this.stuttering.delete(robot))
      this.stage.bus.post(to, { type, robot, ...('size' in event ? { size: event.size } : {}) }, event.seq);
  }
}

import { COLLIDED } from '../server-log.js';
import type { Givens } from './story.js';

interface Claim {
  readonly robot: string;
  readonly tick: number;
}

/** When robots reach for blocks in the rooms that they went to, and so should have those rooms to themselves. */
export class Claims {
  private readonly byRoom = new Map<string, Claim[]>();

  constructor({ log, setup, pace }: Givens) {
    const rooms = new Map(setup.blocks.map(({ id, room }) => [id, room]));
    const [bound, latest] = [new Map<string, unknown>(), new Map<string, { claim: Claim; room: string }>()];
    const settle = (robot: string): void => {
      const { claim, room = '' } = latest.get(robot) ?? {};
      if (claim && !this.byRoom.get(room)?.push(claim)) this.byRoom.set(room, [claim]);
    };
    for (const { robot, action, seconds } of log.entries) {
      const [name, first] = action;
      const room = typeof first === 'number' && name !== 'goTo' ? rooms.get(first) : undefined;
      if (name === 'goTo') settle(robot);
      if (name === 'goTo' || action === COLLIDED) {
        // A robot that collides had reached through a shut door.
        latest.delete(robot);
        bound.set(robot, first);
      } else if (room !== undefined && room === bound.get(robot) && !latest.has(robot))
        latest.set(robot, { claim: { robot, tick: pace.tickAt(seconds) }, room });
    }
    for (const claims of this.byRoom.values()) claims.sort((a, b) => b.tick - a.tick);
  }

  /** Whether another robot claims the room after `now` and by `until`. `now` must not go back. */
  isContested(room: string, robot: string, now: number, until: number): boolean {
    const claims = this.byRoom.get(room) ?? [];
    while ((claims.at(-1)?.tick ?? Infinity) <= now) claims.pop();
    const next = claims.at(-1);
    return next !== undefined && next.robot !== robot && next.tick <= until;
  }
}

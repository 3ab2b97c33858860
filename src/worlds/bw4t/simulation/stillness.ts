import type { Bw4tEvent } from '../events.js';

/** Knows when the world last changed. A refusal is no change, and nor is a trip to where the robot stands. */
export class Stillness {
  private readonly moving = new Set<string>();
  private changed = 0;

  get seqOfLastChange(): number {
    return this.moving.size > 0 ? Infinity : this.changed;
  }

  /** Takes the world's own events, and none of the players'. */
  observe(event: Bw4tEvent): void {
    switch (event.type) {
      case 'rejected':
        return;
      case 'departed':
        if (event.route.length > 1) this.moving.add(event.robot);
        else if (!this.moving.delete(event.robot)) return;
        break;
      case 'proceeded':
        this.moving.add(event.robot);
        break;
      case 'arrived':
        if (!this.moving.delete(event.robot)) return;
        break;
      case 'halted':
      case 'collided':
      case 'retired':
        this.moving.delete(event.robot);
    }
    this.changed = event.seq;
  }
}

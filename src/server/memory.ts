import type { Turn } from '../kernel/agent.js';
import type { Point } from '../kernel/plane.js';
import type { Term } from '../kernel/term.js';
import { Beliefs } from '../worlds/bw4t/agents/beliefs.js';
import { GRAY } from '../worlds/bw4t/colors.js';
import type { Percept } from '../worlds/bw4t/percepts/vocabulary.js';
import type { SeenBlock, Sight } from './page-lines.js';

/** What moves between two turns. */
export const MOVING = ['position', 'battery'];

/** What a seat's robot knows, from its percepts alone. It is kept here so that a page needs no memory of its own. */
export class Memory {
  readonly beliefs = new Beliefs();
  /** Where each thing was last seen, by id. */
  private readonly positions = new Map<number, Point>();
  private readonly blocks = new Map<number, SeenBlock>();
  /** The robots in sight, by id, with their sizes. */
  private sizes = new Map<number, number>();
  private epartners: Extract<Percept, { 0: 'epartner' }>[] = [];
  private ownId = -1;

  get sight(): Sight {
    const { beliefs, ownId } = this;
    const { name, size, at, room, state, sequence, sequenceIndex } = beliefs;
    return {
      self: {
        name,
        index: 0,
        size,
        ...this.positionOf(ownId),
        held: beliefs.holding.map((id) => ({ id, color: beliefs.colorOf(id) ?? GRAY })),
        battery: beliefs.batteryCapacity === undefined ? undefined : beliefs.battery,
        isCollided: state === 'collided',
      },
      at,
      room,
      state,
      sequence,
      sequenceIndex,
      players: [...new Set(beliefs.players)],
      visited: [...beliefs.seen.keys()],
      occupied: [...beliefs.occupied],
      blocks: [...this.blocks.values()].sort((a, b) => a.id - b.id),
      inReach: [...beliefs.inReach],
      robots: [...this.sizes].flatMap(([id, size]) => (id === ownId ? [] : { size, ...this.positionOf(id) })),
      epartners: this.epartners.map(([, id, name, holder]) => ({
        name,
        isHeld: holder === ownId,
        ...this.positionOf(id),
      })),
    };
  }

  take(turn: Turn): void {
    const { beliefs, blocks } = this;
    const percepts = turn.percepts as readonly Percept[];
    beliefs.update(turn);
    this.glimpse(percepts);
    this.epartners = percepts.filter((percept) => percept[0] === 'epartner');
    const sizes = percepts.filter((percept) => percept[0] === 'robotSize');
    if (sizes.length > 0) this.sizes = new Map(sizes.map(([, id, size]) => [id, size]));
    for (const { id, room } of blocks.values()) if (room === beliefs.room) blocks.delete(id);
    for (const block of beliefs.blocksHere) blocks.set(block.id, { ...block, ...this.positionOf(block.id) });
  }

  /** Takes percepts that are no whole turn. */
  glimpse(percepts: readonly Term[]): void {
    for (const percept of percepts as readonly Percept[]) {
      if (percept[0] === 'position') this.positions.set(percept[1], { x: percept[2], y: percept[3] });
      else if (percept[0] === 'robot') this.ownId = percept[1];
      else if (percept[0] === 'battery') this.beliefs.battery = percept[1];
    }
  }

  private positionOf(id: number): Point {
    return this.positions.get(id) ?? { x: 0, y: 0 };
  }
}

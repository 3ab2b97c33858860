import type { KnownBlock } from '../agents/beliefs.js';
import { GRAY, type Color } from '../colors.js';
import type { Message } from '../messages/catalogue.js';

interface RoomStock {
  readonly counts: Map<Color, number>;
  /** When somebody last looked at the whole room. Undefined where only a part is known, by hearsay. */
  checkedAt: number | undefined;
}

/** How many blocks of each colour a robot believes to lie in each room, from its own eyes and from its mates. */
export class Stock {
  private readonly rooms = new Map<string, RoomStock>();
  /** How many rooms have been checked at least once. */
  checked = 0;
  /** These two follow from the rooms, and are asked for far more often than they change. */
  readonly #roomsWith = new Map<Color, readonly string[]>();
  #unchecked: { readonly among: readonly string[]; readonly rooms: readonly string[] } | undefined;

  count(room: string, color: Color): number {
    return this.rooms.get(room)?.counts.get(color) ?? 0;
  }

  checkedAt(room: string): number | undefined {
    return this.rooms.get(room)?.checkedAt;
  }

  uncheckedAmong(among: readonly string[]): readonly string[] {
    if (this.#unchecked?.among !== among)
      this.#unchecked = { among, rooms: among.filter((room) => this.checkedAt(room) === undefined) };
    return this.#unchecked.rooms;
  }

  roomsWith(color: Color): readonly string[] {
    const known = this.#roomsWith.get(color);
    if (known) return known;
    const found: string[] = [];
    for (const [room, { counts }] of this.rooms) if (counts.get(color)) found.push(room);
    this.#roomsWith.set(color, found);
    return found;
  }

  /** What is known of a room, as messages. */
  describe(room: string): Message[] {
    const counts = [...(this.rooms.get(room)?.counts ?? [])].filter(([, count]) => count > 0);
    if (counts.length > 0)
      return counts.map(([color, count]) => ({ type: 'roomContainsAmount', room, color, count }));
    return [this.checkedAt(room) === undefined ? { type: 'iDoNotKnow' } : { type: 'roomIsEmpty', room }];
  }

  /** Takes in a look at a room, and gives the messages that say what is new about the colours that matter. */
  see(
    room: string,
    blocks: readonly KnownBlock[],
    tick: number,
    matters: (color: Color) => boolean,
  ): Message[] {
    const isFirstLook = this.checkedAt(room) === undefined;
    const { counts } = this.check(room, tick);
    const found = new Map<Color, number>();
    for (const color of counts.keys()) found.set(color, 0);
    for (const { color } of blocks) if (color !== GRAY) found.set(color, (found.get(color) ?? 0) + 1);
    const news: Message[] = [];
    for (const [color, count] of found) {
      if (count !== (counts.get(color) ?? 0) && matters(color))
        news.push({ type: 'roomContainsAmount', room, color, count });
      this.set(counts, color, count);
    }
    if (isFirstLook) news.push({ type: blocks.length === 0 ? 'roomIsEmpty' : 'checked', room });
    return news;
  }

  hear(message: Message, tick: number): void {
    switch (message.type) {
      case 'roomContainsAmount':
        return this.set(this.of(message.room).counts, message.color, message.count);
      case 'roomContains':
        return this.set(
          this.of(message.room).counts,
          message.color,
          Math.max(1, this.count(message.room, message.color)),
        );
      case 'roomIsEmpty': {
        const { counts } = this.check(message.room, tick);
        for (const color of counts.keys()) this.#roomsWith.delete(color);
        return counts.clear();
      }
      case 'checked':
      case 'checkedBy':
        this.check(message.room, tick);
    }
  }

  private set(counts: Map<Color, number>, color: Color, count: number): void {
    if (!counts.get(color) !== !count) this.#roomsWith.delete(color);
    counts.set(color, count);
  }

  private check(room: string, tick: number): RoomStock {
    const stock = this.of(room);
    if (stock.checkedAt === undefined) {
      this.checked++;
      this.#unchecked = undefined;
    }
    stock.checkedAt = tick;
    return stock;
  }

  private of(room: string): RoomStock {
    let stock = this.rooms.get(room);
    if (!stock) this.rooms.set(room, (stock = { counts: new Map(), checkedAt: undefined }));
    return stock;
  }
}

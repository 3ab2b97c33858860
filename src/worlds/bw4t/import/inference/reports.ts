import { messageFromSentence } from '../../messages/convert.js';
import type { Setup } from '../../setup/setup.js';
import { isStore, type Zone } from '../../space/zone.js';
import type { Entry, ServerLog } from '../server-log.js';

const SEEN_INSIDE = new Set(['roomContains', 'roomContainsAmount', 'roomIsEmpty', 'checked', 'inRoom']);
/** A report belongs to the robot's line that is no further from it than this. */
const SAME_TURN_SECONDS = 0.1;
/** A team that reports on so many rooms is taken to report on each that it finds. */
const ROOMS_FOR_A_HABIT = 3;

/** What robots say of rooms, as evidence of who was in them. */
export class Reports {
  private readonly byRoom = new Map<string, Entry[]>();

  constructor({ entries }: ServerLog, { zones }: Setup) {
    const places = new Set(zones.map(({ name }) => name));
    for (const entry of entries.filter(({ action }) => action[0] === 'sendMessage')) {
      const message = messageFromSentence(String(entry.action[2]), { places });
      if (!message || !SEEN_INSIDE.has(message.type) || !('room' in message)) continue;
      if (!this.byRoom.get(message.room)?.push(entry)) this.byRoom.set(message.room, [entry]);
    }
  }

  /** At this line of its: true if the robot reports on the room, and false if it would have, had it got in. */
  showInside({ robot, seconds }: Entry, room: Zone): boolean | undefined {
    const reports = this.byRoom.get(room.name) ?? [];
    const isNow = (report: Entry): boolean => Math.abs(report.seconds - seconds) <= SAME_TURN_SECONDS;
    if (reports.some((report) => report.robot === robot && isNow(report))) return true;
    const isNew = isStore(room) && (reports[0]?.seconds ?? Infinity) > seconds;
    return isNew && this.byRoom.size >= ROOMS_FOR_A_HABIT ? false : undefined;
  }
}

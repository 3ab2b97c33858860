import type { DoorAnswer } from '../../../machines/door.js';
import type { DropZoneFact } from '../../../machines/drop-zone.js';
import type { EPartnerFact } from '../../../machines/epartner.js';
import type { Point, RobotFact } from '../../../machines/robot-protocol.js';
import type { LogEvent, Stamp } from '../../log/event.js';

/** Facts that involve no rule of an actor. */
export type WiringFact =
  | { readonly type: 'message'; readonly sender: string; readonly receiver: string; readonly text: string }
  | { readonly type: 'unreachable'; readonly robot: string; readonly target: string }
  /** A block of a robot that left the game goes back to the room that it came from. */
  | ({
      readonly type: 'returned';
      readonly robot: string;
      readonly block: number;
      readonly room: string;
    } & Point)
  | { readonly type: 'switchedOff'; readonly epartner: string };

/** An event of the BW4T world. */
export type Bw4tEvent = Stamp & (RobotFact | DoorAnswer | DropZoneFact | EPartnerFact | WiringFact);

/** For a `switch` on the type, in which the kernel's own events match no case. */
export const asBw4t = (event: LogEvent): Bw4tEvent => event as unknown as Bw4tEvent;

export const robotAddress = (name: string): string => `robot:${name}`;
export const doorAddress = (place: string): string => `door:${place}`;
export const ePartnerAddress = (name: string): string => `epartner:${name}`;
export const DROP_ZONE_ADDRESS = 'dropZone';

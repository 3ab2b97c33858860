import type { DoorAnswer, DoorMessage } from './door.js';
import type { Drop } from './drop-zone.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A position and the tick at which the robot reached it. */
export interface Fix extends Point {
  readonly tick: number;
}

/** The end of a leg: where, and when the robot is there. */
export type Waypoint = readonly [x: number, y: number, tick: number];

/** What a robot needs to know of a place. */
export interface Ground {
  readonly name: string;
  /** Whether a door actor guards it. */
  readonly guarded: boolean;
  readonly charging: boolean;
}

export interface Cargo {
  readonly block: number;
  readonly color: string;
}

export interface RobotInput {
  readonly name: string;
  readonly size: number;
  readonly reach: number;
  readonly grippers: number;
  /** Null for a robot without a battery. */
  readonly capacity: number | null;
  readonly drainPerTick: number;
  readonly fix: Fix;
  readonly ground: Ground;
}

export interface Course {
  /** What was asked for, in words: a place, a block or a point. */
  readonly target: string;
  /** Starts where the robot stands. */
  readonly route: readonly Waypoint[];
  readonly step: number;
}

/** A robot's next step would take it from `before` to `fix`, in another place. */
export interface Boundary {
  readonly fix: Fix;
  readonly before: Fix;
  readonly ground: Ground;
}

export type Obstruction = 'door' | 'wall' | 'robot' | 'battery';

/** Commands from the player, what the body meets on its way, and a door's answers. */
export type RobotMessage =
  | { readonly type: 'go'; readonly fix: Fix; readonly course: Course }
  | ({ readonly type: 'pickUp'; readonly place: string; readonly distance: number } & Cargo)
  | { readonly type: 'putDown'; readonly onto: Point | 'hall' | 'dropZone' }
  | { readonly type: 'retire'; readonly fix: Fix }
  | ({ readonly type: 'boundary' } & Boundary)
  | { readonly type: 'destination'; readonly fix: Fix }
  | { readonly type: 'obstructed'; readonly fix: Fix; readonly by: Obstruction; readonly obstacle: string }
  | DoorAnswer;

/** Where a robot is and what its battery holds. */
export interface Status extends Point {
  readonly robot: string;
  readonly charge?: number;
}

export type RobotFact =
  | ({ readonly type: 'departed' } & Status & Course)
  | ({ readonly type: 'crossed'; readonly from: string; readonly place: string } & Status)
  | ({ readonly type: 'arrived' | 'retired' } & Status)
  | ({ readonly type: 'halted'; readonly place: string } & Status)
  | ({ readonly type: 'collided'; readonly by: Obstruction; readonly obstacle: string } & Status)
  | { readonly type: 'proceeded'; readonly robot: string; readonly place: string }
  | ({ readonly type: 'pickedUp' } & Drop)
  | ({ readonly type: 'placed'; readonly room: string } & Drop & Point)
  | ({ readonly type: 'discarded'; readonly place: string } & Drop)
  | ({ readonly type: 'dropped'; readonly to: 'dropZone' } & Drop)
  | ({ readonly to: string } & DoorMessage)
  | { readonly type: 'rejected'; readonly reason: string };

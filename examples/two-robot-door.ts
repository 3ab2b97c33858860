// The first-come door, for rooms that hold two robots: bw4t run --rules examples/two-robot-door.ts
import { door as queueDoor } from './queue-door.js';

/** Tells `check` and `explore` how many robots a room may hold. */
export const capacity = 2;

export const door = queueDoor.provide({ guards: { hasSpace: (_, { taken }) => taken < capacity } });

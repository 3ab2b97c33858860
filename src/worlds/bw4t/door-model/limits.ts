/** A statechart does something that the search cannot model. The message goes on from "your door". */
export class Unsearchable extends Error {
  constructor(
    readonly address: string,
    message: string,
  ) {
    super(message);
  }
}

/** There seems to be no end to the states. The message says what keeps growing. */
export class Boundless extends Error {}

/** States of one statechart. A configuration's key gives each 16 bits. */
export const MAX_OWN_STATES = 30_000;
/** Values of one number in a context. */
export const MAX_COUNT = 1000;
/** Running children and pending timers of one statechart, together. */
export const MAX_PARTS = 32;
/** Steps taken again to bring a statechart back to a state. */
export const MAX_REPLAYED_STEPS = 1_000_000;
/** Messages on their way at once, for each actor. */
export const MAX_MAIL = 16;
/** With this many messages in one channel, their receiver's timers wait. In a run, none outlasts its tick. */
export const BACKLOG = 4;

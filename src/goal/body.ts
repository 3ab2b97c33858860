import type { Delivery, Sense } from '../kernel/senses.js';
import type { Term } from '../kernel/term.js';

/** What holds of a percept, or was last sent of it. */
export type Known = (name: string) => readonly Term[];

/** Where a world's programs expect other percepts or actions than the world has. A world needs none of it. */
export interface Style {
  /** The type of a player, for the launch policy. */
  readonly typeOf?: (player: string) => string | undefined;
  /** The percepts that come of no sense. With these, a program is warned of any other that it waits for. */
  readonly letters?: readonly string[];
  /** How the program is told of a percept, where the world sends it so. Undefined withholds it. */
  readonly deliveryOf?: (name: string, own: Delivery) => Delivery | undefined;
  /** The terms that the program gets for those that hold. */
  readonly termsOf?: (name: string, known: Known) => readonly Term[];
  /** Whether an action sets off on a trip, which repeating it does not change. */
  readonly isTrip?: (action: Term) => boolean;
  readonly isUnderWay?: (known: Known) => boolean;
  readonly isPresent?: (player: string, known: Known) => boolean;
  /** Why the program's own environment would not have taken an action. */
  readonly refusalOf?: (action: Term) => string | undefined;
}

/** A player, as a program sees it. */
export interface Body {
  readonly senses: readonly Pick<Sense, 'name' | 'delivery' | 'quiet'>[];
  readonly style: Style;
}

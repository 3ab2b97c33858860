import { frozen } from '../../../kernel/term.js';
import type { Delivery, Sense } from '../../../kernel/senses.js';
import type { EPartnerSpec, Setup } from '../setup/setup.js';
import type { FloorPlan } from '../space/floor-plan.js';
import type { View } from '../view.js';
import type { Functionality, Percept } from './vocabulary.js';

/** How often each kind of thing has happened to a robot. */
export interface Tally {
  stops: number;
  bumps: number;
  deadEnds: number;
}

/** What all players' senses read. */
export interface Surroundings {
  readonly setup: Setup;
  readonly view: View;
  readonly plan: FloorPlan;
  /** The same list until a room is entered or left. */
  occupied(): readonly Percept[];
  /** The same list until a player leaves. */
  players(): readonly Percept[];
  /** The same object for the whole run. */
  tallyOf(robot: string): Readonly<Tally>;
}

export const NONE: readonly Percept[] = Object.freeze([]);

export const sense = (
  name: Percept[0],
  delivery: Delivery,
  read: (tick: number) => readonly Percept[],
  more?: Partial<Sense>,
): Sense => ({
  name,
  delivery,
  read,
  quiet: more?.quiet,
  revision: more?.revision,
  nextAlarm: more?.nextAlarm,
});

export function constant(name: Percept[0], delivery: Delivery, percepts: readonly Percept[]): Sense {
  if (!Object.isFrozen(percepts)) frozen(percepts);
  return sense(name, delivery, () => percepts);
}

/** Works the terms out again only when `key` gives another value. */
export function whenChanged<Key>(
  key: () => Key,
  make: (key: Key) => readonly Percept[],
): () => readonly Percept[] {
  let last: Key;
  let percepts: readonly Percept[] | undefined;
  return () => {
    const now = key();
    if (!percepts || now !== last)
      percepts = make((last = now)).map((percept) => (Object.isFrozen(percept) ? percept : frozen(percept)));
    return percepts;
  };
}

export const functionalitiesOf = ({ gps, forgetMeNot }: EPartnerSpec): Functionality[] => [
  ...(gps ? (['GPS'] as const) : []),
  ...(forgetMeNot ? (['ForgetMeNot'] as const) : []),
];

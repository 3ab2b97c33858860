import { z } from 'zod';
import { fluentOf, type Belief, type Believed, type Fact } from '../../planners/belief/operator.js';

export { FLOOR } from '../../../machines/kitchen/kitchen-robot.js';

/** An empty hand, and the place of an item that is at none. */
export const NONE = 'None';
export const ARMS = ['left_arm', 'right_arm'] as const;
export const FAILURE_RATES = { Go: 0.1, PickUp: 0.5, Place: 0.4, ManipulateEnv: 0.3 };

export const location = (thing: string): string => fluentOf('Location', thing);
export const inHand = (arm: string): string => fluentOf('InHand', arm);
export const containerState = (place: string): string => fluentOf('ContainerState', place);

export const known = (fluent: string, value: string): Fact => ({ fluent, value, confidence: 1 });
export const valueIn = (state: Believed, fluent: string): string => state.get(fluent)?.value ?? NONE;
export const confidenceIn = (state: Believed, fluent: string): number => state.get(fluent)?.confidence ?? 0;

/** The fluent's name and its subject. */
export const partsOf = (fluent: string): [name: string, subject: string] => [
  fluent.slice(0, fluent.indexOf('(')),
  fluent.slice(fluent.indexOf('(') + 1, -1),
];

const name = z.string();
const fact = z.object({ fluent: name, value: name, confidence: z.number() });

const kitchenSchema = z.object({
  name,
  /** With several robots, an arm is called `robot.left_arm`. */
  robots: z.array(z.object({ name, arms: z.array(name) })),
  places: z.array(z.object({ name, isSurface: z.boolean() })),
  items: z.array(name),
  beliefs: z.array(fact),
});

export const setupSchema = kitchenSchema.extend({
  truth: z.array(z.object({ fluent: name, value: name })),
  goals: z.array(
    z.object({ robot: name, tick: z.int().nonnegative(), priority: z.number(), facts: z.array(fact) }),
  ),
  failureRates: z.record(name, z.number()),
});

/** A kitchen as it is drawn: what there is, and what the robots believe of it. */
export type Kitchen = z.infer<typeof kitchenSchema>;
export type Robot = Kitchen['robots'][number];
export type Setup = z.infer<typeof setupSchema>;

export const armsOf = (robots: readonly Robot[]): string[] => robots.flatMap(({ arms }) => arms);

export const stateOfBeliefs = ({ beliefs }: Kitchen): Map<string, Belief> =>
  new Map(beliefs.map(({ fluent, value, confidence }) => [fluent, { value, confidence }]));

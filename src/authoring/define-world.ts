import type { z } from 'zod';
import type { ActorView, MachineSet } from './actor-view.js';
import type { WorldDefinition } from './definition.js';
import { checkDefinition } from './members.js';
import type { ActorsState } from './reports.js';

/** What a world takes as options, and gives as its state and in its result. */
export interface WorldTypes {
  readonly settings: object;
  readonly state: object;
  readonly summary: object;
}

/** What `defineWorld` gives, and what the library's `world` option takes. */
export interface DefinedWorld<Types extends WorldTypes = WorldTypes> {
  readonly name: string;
  /** For the compiler only. */
  readonly '~types'?: Types;
}

type None = Record<never, never>;

/** Checks a world's members, and infers its types. A mistake throws an InputError that names the member. */
export function defineWorld<
  Machines extends MachineSet = None,
  Fields extends z.ZodRawShape = None,
  Setup = z.output<z.ZodObject<Fields>>,
  View = ActorView<Machines>,
  const Takes = None,
  Metrics extends Readonly<Record<string, number>> = None,
  State extends object = ActorsState,
  Summary extends object = Metrics,
>(
  definition: WorldDefinition<Machines, Fields, Setup, View, Takes, Metrics, State, Summary>,
): NoInfer<
  DefinedWorld<{
    settings: { readonly [Name in keyof Fields]?: z.input<Fields[Name]> };
    state: State;
    summary: Summary;
  }>
> {
  checkDefinition(definition);
  return definition;
}

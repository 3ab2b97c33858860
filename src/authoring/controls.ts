import type { EventFromLogic, InputFrom } from 'xstate';
import type { Chance } from '../kernel/chance.js';
import type { ActorView, Address, MachineAt, MachineSet } from './actor-view.js';

type InputOf<Machines extends MachineSet, At> = InputFrom<MachineAt<Machines, At>>;

/** What `start` is given. All that it asks for is done, in order, once it returns. */
export interface Opening<Machines extends MachineSet, Setup> {
  readonly setup: Setup;
  readonly spawn: <At extends Address<Machines>>(
    address: At,
    ...input: undefined extends InputOf<Machines, At> ? [input?: unknown] : [input: InputOf<Machines, At>]
  ) => void;
  readonly send: <At extends Address<Machines>>(
    address: At,
    event: EventFromLogic<MachineAt<Machines, At>>,
  ) => void;
  /** Does something at a tick: a call comes, the lights fail. */
  readonly at: (tick: number, happen: (controls: Controls<Machines, Setup>) => void) => void;
}

/** What a function is given that runs while the game is on. */
export interface Controls<Machines extends MachineSet, Setup> extends Opening<Machines, Setup> {
  readonly view: ActorView<Machines>;
  readonly tick: number;
  /** The world's own seeded stream. With `Math.random` a run would not repeat. */
  readonly chance: Chance;
}

export interface PlayerControls<Machines extends MachineSet, Setup> extends Controls<Machines, Setup> {
  readonly player: string;
}

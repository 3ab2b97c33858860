import type { AnyStateMachine } from 'xstate';
import type { DoorInput } from '../../../../machines/door.js';
import { nameIn } from '../../../log/event.js';
import { doorAddress } from '../events.js';
import { OTHER_SIZES, STOCK_ROBOT } from '../setup/setup.js';
import { Automaton, Firing, type Input } from './automaton.js';
import { Unsearchable } from './limits.js';
import { Network, type Configuration, type Parcel } from './network.js';
import { Reservations } from './reservations.js';
import { COMMANDS, Robot, type Body, type Move } from './robots.js';
import type { Letter } from './specimen.js';

/** One door, as a run would start it. */
export interface Doorway extends DoorInput {
  readonly capacity: number;
}

/** What all searches of one exploration share. */
export interface Cast {
  readonly robots: readonly string[];
  readonly door: AnyStateMachine;
  readonly robot: AnyStateMachine;
  readonly strays: number;
  /** Whether the robots are known to be stock ones, so that what cannot matter to those may be left out. */
  readonly isReduced: boolean;
  /** The doors of the map, and the other actors that might answer a message. */
  readonly addresses: ReadonlySet<string>;
}

export interface Step {
  readonly number: number;
  readonly kind: 'move' | 'delivery' | 'double' | 'stray' | 'timer';
  /** The party that acts. */
  readonly party: number;
  /** What its statechart gets. A stray passes it by. */
  readonly input?: Input;
  readonly parcel?: Parcel;
  readonly move?: Move;
}

/** A door has to do with an actor that is not in the model, so a search of the model would prove nothing. */
export class Entangled extends Error {
  constructor(
    readonly from: string,
    readonly to: string,
  ) {
    super(`${from} sends to ${to}`);
  }
}

export const ANSWERS = ['admitted', 'refused', 'queued'];

/** Robots and a few doors, as their real statecharts, with space and time taken away. */
export class DoorModel {
  readonly network: Network;
  readonly robots: readonly Robot[];
  readonly reservations: Reservations;
  readonly steps: Step[] = [];
  /** Answers that reach nobody, as their type and what they were addressed to. */
  readonly astray = new Map<string, string | undefined>();
  /** Whether a knock may come from a robot of any size. */
  triesSizes = false;
  private readonly stepsOn = new Map<Parcel | Move | Firing, readonly Step[]>();
  /** By robot and door, the stray messages that it could send. */
  private readonly strays: readonly (readonly (readonly Step[])[])[];

  constructor(
    readonly cast: Cast,
    readonly doorways: readonly Doorway[],
    countedTimers: number,
  ) {
    const places = doorways.map(({ place }) => place);
    this.robots = cast.robots.map((name) => {
      const start = doorways.find(({ inside }) => inside.includes(name))?.place ?? null;
      return new Robot(name, start, places, cast.isReduced, { machine: cast.robot, countedTimers });
    });
    const doors = doorways.map((doorway) => doorAutomaton(cast, doorway, countedTimers));
    const automata = [...this.robots.map(({ automaton }) => automaton), ...doors];
    this.network = new Network([...this.robots, ...doors], automata, doors.length, (from, fact) =>
      this.route(from, fact),
    );
    this.reservations = new Reservations(this.network, places, (now, robot) => this.bodyOf(now, robot));
    this.strays = cast.robots.map((robot, party) =>
      places.map((place, door) =>
        ['knocked', 'entered', 'exited', 'withdrew'].map((type) => {
          const letter = {
            type,
            to: doorAddress(place),
            robot,
            ...(type === 'knocked' && { size: STOCK_ROBOT.size }),
          };
          return this.step({
            kind: 'stray',
            party,
            parcel: this.network.parcel(party, this.partyOf(door), letter),
          });
        }),
      ),
    );
  }

  partyOf(door: number): number {
    return this.robots.length + door;
  }

  bodyOf(now: Configuration, robot: number): Body {
    return (this.robots[robot] as Robot).state(now[robot] as number).body;
  }

  /** Calls `visit` for each step that can come next. */
  expand(now: Configuration, visit: (step: Step, next: Configuration) => void): void {
    const { network, robots } = this;
    const hasStrays = (now[network.straysAt] as number) > 0;
    const take = (step: Step): void => visit(step, this.after(now, step));
    let [busy, channel] = [0, -1];
    for (let at = network.mailAt; at < now.length; at++) {
      const parcel = network.parcelAt(now, at);
      if (parcel.channel === channel) continue;
      ({ channel } = parcel);
      for (const party of [parcel.from, parcel.to]) if (party < robots.length) busy |= 1 << party;
      for (const step of this.arrivals(parcel))
        if (step.kind === 'double' ? hasStrays : step.input === parcel.letter || this.triesSizes) take(step);
    }
    for (let party = 0; party < network.parties.length; party++) {
      const { firings } = network.stateOf(now, party);
      if (firings.length > 0 && !network.holdsUpTimers(now, party))
        for (const input of firings) take(this.stepOn(input, { kind: 'timer', party, input }));
    }
    // In a run too, a robot's messages have all arrived before its next move.
    for (const [party, robot] of robots.entries()) {
      if (busy & (1 << party)) continue;
      const { moves, body } = robot.state(now[party] as number);
      for (const move of moves) take(this.stepOn(move, { kind: 'move', party, input: move.letter, move }));
      if (!hasStrays || body.phase === 'gone') continue;
      // No door could tell such a message from the real word of a robot that has business with it.
      for (const [door, { place }] of this.doorways.entries())
        if (body.place !== place && body.door !== place) this.strays[party]?.[door]?.forEach(take);
    }
  }

  after(now: Configuration, { kind, party, input, parcel }: Step): Configuration {
    const { network } = this;
    const next = now.slice();
    if (kind === 'delivery') {
      next.splice(next.indexOf(parcel?.number as number, network.mailAt), 1);
    } else if (parcel) (next[network.straysAt] as number)--;
    if (!input) return network.post(next, parcel as Parcel);
    const reaction = network.react(now, party, input);
    network.apply(next, party, reaction);
    if (party >= this.robots.length) this.reservations.note(next, party, parcel, reaction);
    return next;
  }

  private step(step: Omit<Step, 'number'>): Step {
    const { kind, party, input, parcel, move } = step;
    return this.steps[
      this.steps.push({ number: this.steps.length, kind, party, input, parcel, move }) - 1
    ] as Step;
  }

  private stepOn(cause: Move | Firing, step: Omit<Step, 'number'>): Step {
    let steps = this.stepsOn.get(cause);
    if (!steps) this.stepsOn.set(cause, (steps = [this.step(step)]));
    return steps[0] as Step;
  }

  private arrivals(parcel: Parcel): readonly Step[] {
    let steps = this.stepsOn.get(parcel);
    if (steps) return steps;
    const { from, to: party, letter } = parcel;
    const isFromRobot = from < this.robots.length;
    const sizes = isFromRobot && letter.type === 'knocked' ? OTHER_SIZES : [];
    steps = [letter, ...sizes.map((size) => ({ ...letter, size }))].flatMap((input) => [
      this.step({ kind: 'delivery', party, input, parcel }),
      ...(isFromRobot && input === letter ? [this.step({ kind: 'double', party, input, parcel })] : []),
    ]);
    this.stepsOn.set(parcel, steps);
    return steps;
  }

  private route(from: number, fact: Letter): { to: number; letter: Letter } | undefined {
    const { network, cast } = this;
    const sender = network.addressOf(from);
    const partyAt = (address: string | undefined): number => {
      const party = network.automata.findIndex(({ subject }) => subject.address === address);
      if (party < 0 && cast.addresses.has(address as string)) throw new Entangled(sender, address as string);
      return party;
    };
    const { type, place } = fact;
    const to = partyAt(fact.to);
    if (to < 0 && ANSWERS.includes(type) && !String(fact.to).startsWith('robot:'))
      this.astray.set(type, fact.to);
    if (to < 0) return undefined;
    if (to >= this.robots.length) return { to, letter: fact };
    if (COMMANDS.includes(type))
      throw new Unsearchable(
        sender,
        `sends "${type}" to ${nameIn(fact.to ?? '')}, which only its player or its body may`,
      );
    // An answer in another door's name concerns that door.
    partyAt(doorAddress(String(place)));
    return { to, letter: cast.isReduced ? { type, place } : fact };
  }
}

export const doorAutomaton = (
  { door }: Cast,
  { place, width, inside }: Doorway,
  countedTimers: number,
): Automaton =>
  new Automaton({
    address: doorAddress(place),
    machine: door,
    input: { place, width, inside },
    countedTimers,
  });

import type { AnyStateMachine } from 'xstate';
import type { DoorInput } from '../../../../../machines/door.js';
import type { RobotInput, RobotMessage } from '../../../../../machines/robot-protocol.js';
import { robotMachine, type RobotContext } from '../../../../../machines/robot.js';
import { nameIn } from '../../../../log/event.js';
import { doorAddress, robotAddress } from '../../events.js';
import { STOCK_ROBOT } from '../../setup/setup.js';
import { DOOR_WIDTH } from '../../space/zone.js';
import { Automaton, type Letter } from './automaton.js';
import { Network, type Configuration, type Parcel } from './network.js';

export interface Step {
  readonly next: Configuration;
  readonly tell: () => string;
}

export interface Flaw {
  readonly invariant: string;
  readonly reason: string;
}

const fix = { x: 0, y: 0, tick: 0 };
const HALL = { name: 'the hall', guarded: false, charging: false };
const letter = (message: RobotMessage): Letter => ({ ...message });
const GO = letter({ type: 'go', fix, course: { target: '', route: [], step: 1 } });
const STOP = letter({ type: 'destination', fix });
const OUT = letter({ type: 'boundary', fix, before: fix, ground: HALL });

/** Robots in one hall and the doors of a few rooms, as the real statecharts, with space and time taken away. */
export class DoorModel {
  readonly network: Network;
  private readonly entrances: readonly Letter[];
  /** By robot and room, the stray messages that it could send, of which the first is a knock. */
  private readonly strays: readonly (readonly (readonly Parcel[])[])[];

  constructor(
    private readonly robots: readonly string[],
    private readonly rooms: readonly string[],
    door: AnyStateMachine,
  ) {
    const { size } = STOCK_ROBOT;
    const body = (name: string): RobotInput => ({
      name,
      size,
      reach: 0,
      grippers: 0,
      capacity: null,
      drainPerTick: 0,
      fix,
      ground: HALL,
    });
    this.network = new Network([
      ...robots.map((name) => ({
        address: robotAddress(name),
        automaton: new Automaton(robotMachine, body(name)),
      })),
      ...rooms.map((place) => ({
        address: doorAddress(place),
        automaton: new Automaton(door, { place, width: DOOR_WIDTH, inside: [] } satisfies DoorInput),
      })),
    ]);
    this.entrances = rooms.map((name) =>
      letter({ type: 'boundary', fix, before: fix, ground: { name, guarded: true, charging: false } }),
    );
    this.strays = robots.map((robot, from) =>
      rooms.map((room, index) =>
        [{ type: 'knocked', size }, { type: 'entered' }, { type: 'exited' }, { type: 'withdrew' }].map(
          ({ type, ...more }) =>
            this.network.parcel(from, robots.length + index, { type, to: doorAddress(room), robot, ...more }),
        ),
      ),
    );
  }

  *steps(now: Configuration): Generator<Step> {
    const { network } = this;
    for (const parcel of network.deliverable(now)) {
      yield { next: network.deliver(now, parcel), tell: () => this.arrival(parcel) };
      if (now.straysLeft === 0 || parcel.from >= this.robots.length) continue;
      const next = network.tell({ ...now, straysLeft: now.straysLeft - 1 }, parcel.to, parcel.letter);
      yield { next, tell: () => `${this.arrival(parcel)}, and a double of it stays on its way` };
    }
    for (const robot of this.robots.keys()) {
      if (!now.transit.some(({ from, to }) => from === robot || to === robot))
        yield* this.movesOf(now, robot);
    }
  }

  flawIn(now: Configuration): Flaw | undefined {
    const bodies = this.robots.map((name, robot) => ({ name, ...this.bodyOf(now, robot) }));
    for (const [index, room] of this.rooms.entries()) {
      const inside = bodies.filter(({ ground }) => ground.name === room);
      if (inside.length > 1)
        return {
          invariant: 'one-robot-in-a-room',
          reason: `${inside.map(({ name }) => name).join(' and ')} are in ${room} together`,
        };
      const outside = bodies.filter(({ pending }) => pending?.ground.name === room);
      if (now.transit.length > 0 || inside.length > 0 || outside.some(({ state }) => state === 'cleared'))
        continue;
      const invariant = 'freedom-from-deadlock';
      if (outside[0])
        return {
          invariant,
          reason: `${outside[0].name} waits for ever at ${room}, which is empty, and no message is on its way`,
        };
      const [knock] = this.strays[0]?.[index] ?? [];
      const answers =
        knock && this.network.automaton(knock.to).react(now.states[knock.to] ?? 0, knock.letter).sent;
      if (answers?.some(({ type }) => type === 'refused'))
        return {
          invariant,
          reason: `${room} is empty and no message is on its way, yet its door refuses a knock`,
        };
    }
    return undefined;
  }

  private *movesOf(now: Configuration, robot: number): Generator<Step> {
    const name = this.robots[robot];
    const { state, ground, pending } = this.bodyOf(now, robot);
    const step = (text: string, ...letters: Letter[]): Step => ({
      next: letters.reduce((at, each) => this.network.tell(at, robot, each), now),
      tell: () => `${name} ${text}`,
    });
    if (pending) {
      yield step(`turns back at the door of ${pending.ground.name}`, GO, STOP);
      if (state === 'cleared')
        yield step(
          `steps into ${pending.ground.name}`,
          this.entrances[this.rooms.indexOf(pending.ground.name)] as Letter,
        );
    } else if (ground.guarded) yield step(`leaves ${ground.name}`, GO, OUT);
    else
      for (const [index, entrance] of this.entrances.entries())
        yield step(`knocks at ${this.rooms[index]}`, GO, entrance);

    for (const [index, room] of now.straysLeft > 0 ? this.rooms.entries() : []) {
      for (const parcel of ground.name === room || pending?.ground.name === room
        ? []
        : (this.strays[robot]?.[index] ?? [])) {
        const next = this.network.post({ ...now, straysLeft: now.straysLeft - 1 }, [parcel]);
        yield {
          next,
          tell: () => `a stray "${parcel.letter.type}" goes from ${name} to the door of ${room}`,
        };
      }
    }
  }

  private bodyOf(
    now: Configuration,
    robot: number,
  ): Pick<RobotContext, 'ground' | 'pending'> & { state: unknown } {
    const snapshot = this.network.automaton(robot).snapshot(now.states[robot] ?? 0);
    const { ground, pending } = snapshot.context as RobotContext;
    return { state: snapshot.value, ground, pending };
  }

  private arrival({ from, to, letter: { type }, timer }: Parcel): string {
    const called = (actor: number): string =>
      (actor < this.robots.length ? '' : 'the door of ') + nameIn(this.network.actors[actor]?.address ?? '');
    return timer === undefined
      ? `${called(to)} gets "${type}" from ${called(from)}`
      : `a timer of ${called(to)} fires`;
  }
}

import { lookUp } from '../../../kernel/look-up.js';
import type { Nerves, Sense, Senses } from '../../../kernel/senses.js';
import { frozen } from '../../../kernel/term.js';
import type { LogEvent } from '../../../log/event.js';
import { asBw4t, type Bw4tEvent } from '../events.js';
import { EVERYONE } from '../setup/cast.js';
import type { Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { isRoom } from '../space/zone.js';
import type { View } from '../view.js';
import { ePartnerSenses } from './epartner-senses.js';
import { goesBeyondBw4t2, robotSenses } from './robot-senses.js';
import type { Surroundings, Tally } from './surroundings.js';
import type { Percept } from './vocabulary.js';

const GRIPPER_PERCEPTS = ['holding', 'holdingblocks', 'color', 'atBlock', 'block'];
const ROOM_PERCEPTS = ['color', 'atBlock', 'block'];
const EPARTNER_PERCEPTS = ['heldBy', 'isTaken'];

/** Says whose percepts each event touches, and keeps the lists that all players share. */
export class Bw4tSenses implements Senses, Surroundings {
  readonly plan: FloorPlan;
  private readonly hasBodySenses: boolean;
  private readonly tallies = new Map<string, Tally>();
  /** In the order of the rooms' ids, so that the order tells nothing of who came first. */
  private occupiedRooms: readonly Percept[] = [];
  private playerList: readonly Percept[];
  /** The players that have left the game. */
  private readonly gone: string[] = [];

  constructor(
    readonly setup: Setup,
    readonly view: View,
    private readonly nerves: Nerves,
  ) {
    this.plan = FloorPlan.of(setup.zones);
    this.hasBodySenses = setup.dialect !== 'bw4t2' || goesBeyondBw4t2(setup);
    this.playerList = setup.robots.map(({ name }) => frozen(['player', name]));
    for (const { place } of setup.robots) this.listIfOccupied(place);
  }

  of(player: string): readonly Sense[] {
    const robot = this.view.robots.get(player);
    return robot
      ? robotSenses(robot, this, this.hasBodySenses)
      : ePartnerSenses(lookUp(this.view.epartners, player), this);
  }

  occupied(): readonly Percept[] {
    return this.occupiedRooms;
  }

  players(): readonly Percept[] {
    return this.playerList;
  }

  tallyOf(robot: string): Tally {
    let tally = this.tallies.get(robot);
    if (!tally) this.tallies.set(robot, (tally = { stops: 0, bumps: 0, deadEnds: 0 }));
    return tally;
  }

  observe(logged: LogEvent): void {
    const event = asBw4t(logged);
    const { nerves, view } = this;
    switch (event.type) {
      case 'departed':
        return nerves.touch(event.robot, 'state', 'traveling');
      case 'halted':
      case 'proceeded':
        return nerves.touch(event.robot, 'location');
      case 'arrived':
      case 'collided':
        return this.stop(event);
      case 'crossed':
        return this.cross(event);
      case 'unreachable':
        this.tallyOf(event.robot).deadEnds++;
        return nerves.touch(event.robot, 'oldTargetUnreachable');
      case 'pickedUp':
      case 'placed':
      case 'discarded':
      case 'dropped':
        return GRIPPER_PERCEPTS.forEach((percept) => nerves.touch(event.robot, percept));
      case 'returned':
        return ROOM_PERCEPTS.forEach((percept) => this.touchAt(event.room, percept));
      case 'delivered':
        return nerves.touchAll('sequenceIndex');
      case 'message':
        return this.post(event);
      case 'retired':
        this.gone.push(event.robot);
        this.playerList = this.playerList.filter((player) => player[1] !== event.robot);
        this.vacateOrTake(lookUp(view.robots, event.robot).place);
        nerves.touchAll('bumped');
        return nerves.touchAll('player');
      case 'taken':
      case 'setDown':
        EPARTNER_PERCEPTS.forEach((percept) => nerves.touch(event.epartner, percept));
        return this.touchAt(lookUp(view.robots, event.robot).place, 'epartner');
      case 'leftBehind':
        return nerves.touch(event.epartner, 'leftBehind');
      case 'switchedOff':
        this.gone.push(event.epartner);
        return this.touchAt(lookUp(view.epartners, event.epartner).place, 'epartner');
    }
  }

  private stop(event: Bw4tEvent & { type: 'arrived' | 'collided' | 'retired' }): void {
    this.tallyOf(event.robot).stops++;
    this.nerves.touch(event.robot, 'state', event.type);
    if (event.type !== 'collided' || (event.by !== 'robot' && event.by !== 'wall')) return;
    for (const robot of event.by === 'robot' ? [event.robot, event.obstacle] : [event.robot]) {
      this.tallyOf(robot).bumps++;
      this.nerves.touch(robot, 'bumped');
    }
  }

  private cross({ robot, from, place }: Bw4tEvent & { type: 'crossed' }): void {
    const { nerves, view } = this;
    const { epartner } = lookUp(view.robots, robot);
    const entered = this.plan.zone(place);
    const room = isRoom(entered) ? place : isRoom(this.plan.zone(from)) ? from : undefined;
    this.move(robot, place, room);
    if (epartner !== null) this.move(epartner, place, room);
    if (room !== undefined) for (const percept of ROOM_PERCEPTS) nerves.touch(robot, percept);
    if (entered.type === 'charger') nerves.touch(robot, 'battery');
    for (const side of [from, place]) {
      this.vacateOrTake(side);
      if (view.epartners.size > 0) this.touchAt(side, 'epartner');
    }
  }

  /** `room` is the one that it has entered or left, if any. */
  private move(traveller: string, place: string, room: string | undefined): void {
    if (room !== undefined) this.nerves.touch(traveller, 'in', room);
    this.nerves.touch(traveller, 'at', place);
  }

  private vacateOrTake(place: string): void {
    if (this.listIfOccupied(place)) this.nerves.touchAll('occupied', place);
    if (this.nerves.isWatched('robotSize')) this.touchAt(place, 'robotSize');
  }

  /** True for a room. */
  private listIfOccupied(place: string): boolean {
    const zone = this.plan.zone(place);
    if (!isRoom(zone)) return false;
    const others = this.occupiedRooms.filter((percept) => percept[1] !== place);
    if (this.view.present.get(place)?.size) {
      const before = others.findIndex((percept) => this.plan.zone(percept[1] as string).id > zone.id);
      others.splice(before < 0 ? others.length : before, 0, frozen(['occupied', place]));
    }
    this.occupiedRooms = others;
    return true;
  }

  private post({ sender, receiver, text }: Bw4tEvent & { type: 'message' }): void {
    const percept = frozen(['message', sender, text] as const);
    if (receiver === EVERYONE) this.nerves.deliverToAll(percept, [sender, ...this.gone]);
    else this.nerves.deliver(receiver, percept);
  }

  private touchAt(place: string, percept: string): void {
    for (const { spec } of this.view.present.get(place) ?? []) this.nerves.touch(spec.name, percept);
  }
}

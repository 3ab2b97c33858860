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
import type { Surroundings } from './surroundings.js';
import type { Percept } from './vocabulary.js';

type Happening = Parameters<Surroundings['count']>[1];

const GRIPPER_PERCEPTS = ['holding', 'holdingblocks', 'color', 'atBlock', 'block'];
const EPARTNER_PERCEPTS = ['heldBy', 'isTaken'];

/** Says whose percepts each event touches, and keeps the lists that all players share. */
export class Bw4tSenses implements Senses, Surroundings {
  readonly plan: FloorPlan;
  private readonly hasBodySenses: boolean;
  private readonly counts: Record<Happening, Map<string, number>> = {
    stop: new Map(),
    bump: new Map(),
    'dead end': new Map(),
  };
  /** In the order of the rooms' ids, so that the order tells nothing of who came first. */
  private occupiedRooms: readonly Percept[] = [];
  private playerList: readonly Percept[];

  constructor(
    readonly setup: Setup,
    readonly view: View,
    private readonly nerves: Nerves,
  ) {
    this.plan = FloorPlan.of(setup.zones);
    this.hasBodySenses = setup.dialect === 'bw4t3' || goesBeyondBw4t2(setup);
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

  count(robot: string, happening: Happening): number {
    return this.counts[happening].get(robot) ?? 0;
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
        this.tally(event.robot, 'dead end');
        return nerves.touch(event.robot, 'oldTargetUnreachable');
      case 'pickedUp':
      case 'placed':
      case 'discarded':
      case 'dropped':
        return GRIPPER_PERCEPTS.forEach((percept) => nerves.touch(event.robot, percept));
      case 'returned':
        return ['color', 'atBlock', 'block'].forEach((percept) => this.touchAt(event.room, percept));
      case 'delivered':
        return nerves.touchAll('sequenceIndex');
      case 'message':
        return this.post(event);
      case 'retired':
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
        return this.touchAt(lookUp(view.epartners, event.epartner).place, 'epartner');
    }
  }

  private stop(event: Bw4tEvent & { type: 'arrived' | 'collided' | 'retired' }): void {
    this.tally(event.robot, 'stop');
    this.nerves.touch(event.robot, 'state', event.type);
    if (event.type !== 'collided' || (event.by !== 'robot' && event.by !== 'wall')) return;
    for (const robot of event.by === 'robot' ? [event.robot, event.obstacle] : [event.robot]) {
      this.tally(robot, 'bump');
      this.nerves.touch(robot, 'bumped');
    }
  }

  private cross({ robot, from, place }: Bw4tEvent & { type: 'crossed' }): void {
    const { nerves, view } = this;
    const { epartner } = lookUp(view.robots, robot);
    const room = [place, from].find((name) => isRoom(this.plan.zone(name)));
    for (const traveller of epartner === null ? [robot] : [robot, epartner]) {
      if (room !== undefined) nerves.touch(traveller, 'in', room);
      nerves.touch(traveller, 'at', place);
    }
    if (room !== undefined) for (const percept of ['color', 'atBlock', 'block']) nerves.touch(robot, percept);
    if (this.plan.zone(place).type === 'charger') nerves.touch(robot, 'battery');
    for (const side of [from, place]) {
      this.vacateOrTake(side);
      if (view.epartners.size > 0) this.touchAt(side, 'epartner');
    }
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
    if (receiver !== EVERYONE) return this.nerves.deliver(receiver, percept);
    for (const players of [this.view.robots, this.view.epartners]) {
      for (const [name, { hasLeft }] of players)
        if (name !== sender && !hasLeft) this.nerves.deliver(name, percept);
    }
  }

  private touchAt(place: string, percept: string): void {
    for (const { spec } of this.view.present.get(place) ?? []) this.nerves.touch(spec.name, percept);
  }

  private tally(robot: string, happening: Happening): void {
    this.counts[happening].set(robot, this.count(robot, happening) + 1);
  }
}

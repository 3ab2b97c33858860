import { Mind } from '../../../intentions/mind.js';
import type { ActionError, Turn } from '../../../kernel/agent.js';
import type { Point } from '../../../kernel/plane.js';
import { GRAY, type Color } from '../colors.js';
import type { MapPercept, Percept, SeenColor, TravelState } from '../percepts/vocabulary.js';
import { STOCK_ROBOT } from '../setup/setup.js';
import { Routes } from '../space/routes.js';
import { isStore, type Zone } from '../space/zone.js';
import { heardIn, type Heard } from './heard.js';
import { isMapPercept, zonesFrom } from './known-map.js';
import { rollCall } from './roll-call.js';

export interface KnownBlock {
  readonly id: number;
  /** `Dark_gray` to a colour-blind robot that nobody has told. */
  readonly color: SeenColor;
  readonly room: string;
}

/** The fields that do not have their percept's name. */
const SOURCES: Readonly<Record<string, readonly string[]>> = {
  players: ['player'],
  room: ['in'],
  inReach: ['atBlock'],
  seen: ['color', 'in'],
  colors: ['color'],
  isTargetUnreachable: ['oldTargetUnreachable'],
  messages: ['message'],
};

/** Clearing makes a new table even for an empty set. */
const empty = (set: Set<unknown>): void => (set.size > 0 ? set.clear() : undefined);

/** What a robot knows, kept up to date from its percepts alone, in any dialect. */
export class Beliefs extends Mind {
  name = '';
  /** The other players. */
  players: string[] = [];
  sequence: readonly Color[] = [];
  sequenceIndex = 0;
  zones: readonly Zone[] = [];
  /** The rooms that may hold blocks: all but the drop zone. */
  rooms: readonly string[] = [];

  at = '';
  /** The room that the robot is in, if any. */
  room: string | undefined;
  state: TravelState = 'arrived';
  /** Undefined in the BW4T2 dialect. */
  location: Point | undefined;
  /** Block ids, top first. */
  holding: number[] = [];
  readonly inReach = new Set<number>();
  readonly occupied = new Set<string>();
  /** For each room visited, the blocks that lay there when the robot last looked. */
  readonly seen = new Map<string, readonly KnownBlock[]>();

  size = STOCK_ROBOT.size;
  speed = STOCK_ROBOT.speed;
  grippers = STOCK_ROBOT.grippers;
  isColorBlind = false;
  hasExclusiveHalls = false;
  /** The percentage left. */
  battery = 100;
  batteryCapacity: number | undefined;
  isTargetUnreachable = false;

  /** Of this turn only. */
  bumped: string[] = [];
  messages: Heard[] = [];
  errors: readonly ActionError[] = [];

  private id: number | undefined;
  private dialect = 'bw4t3';
  private readonly colors = new Map<number, Color>();
  private readonly inSight = new Set<number>();
  /** Those whom a message may name besides `players`: e-Partners, and robots that have left. No tool shows it. */
  readonly #others = new Set<string>();

  /** The colour that is due. */
  get needed(): Color | undefined {
    return this.sequence[this.sequenceIndex];
  }

  /** The blocks of the room that the robot is in. */
  get blocksHere(): readonly KnownBlock[] {
    return (this.room !== undefined && this.seen.get(this.room)) || [];
  }

  /** As seen, or as another player has told. */
  colorOf(block: number | undefined): Color | undefined {
    return block === undefined ? undefined : this.colors.get(block);
  }

  /** The blocks of this colour that the robot last saw lying somewhere, nearest first. */
  blocksOf(color: Color | undefined): KnownBlock[] {
    const found = [...this.seen.values()]
      .flat()
      .filter(({ id }) => color !== undefined && this.colorOf(id) === color);
    return found.sort((a, b) => this.distanceTo(a.room) - this.distanceTo(b.room));
  }

  /** The rooms that the robot can reach and has not been in, nearest first. */
  unvisited(): string[] {
    const left = this.rooms.filter((room) => !this.seen.has(room) && this.distanceTo(room) < Infinity);
    return left.sort((a, b) => this.distanceTo(a) - this.distanceTo(b));
  }

  /** The length of the route from the robot's place; Infinity where there is none. */
  distanceTo(place: string): number {
    const routes = Routes.of(this.zones);
    const zone = routes.plan.find(place);
    return zone ? routes.length(routes.plan.zone(this.at), zone) : Infinity;
  }

  override perceptsBehind(field: string): readonly string[] {
    return SOURCES[field] ?? [field];
  }

  override update(turn: Turn): void {
    const percepts = turn.percepts as readonly Percept[];
    super.update(turn);
    if (this.zones.length === 0) this.learnMap(percepts.filter(isMapPercept));
    const mates = this.players;
    let taken = 0;
    if (this.dialect !== 'bw4t2') empty(this.inSight);
    if (this.dialect !== 'bw4t3.8') this.bumped = [];
    if (this.dialect === 'bw4t3') {
      // What is sent in every turn has ceased to hold when it is not.
      this.startAfresh(rollCall(this, percepts));
      taken = this.players.length;
    }
    const held = this.holding.slice();
    this.messages = [];
    this.errors = turn.errors;
    let letters: Percept[] | undefined;
    while (taken < percepts.length) {
      const percept = percepts[taken++] as Percept;
      if (percept[0] === 'message') (letters ??= []).push(percept);
      else this.take(percept);
    }
    if (this.players.length < mates.length) this.rememberLeavers(mates);
    // Last, since any percept of the turn may bring a name.
    if (letters) for (const letter of letters) this.hear(heardIn(letter, this, this.#others));
    // Where only the new blocks are told of, they lie on top.
    if (held.length > 0)
      this.holding = [...new Set([...this.holding.filter((id) => !held.includes(id)), ...this.holding])];
    const { room } = this;
    if (room === undefined) return;
    const blocks: KnownBlock[] = [];
    for (const id of this.inSight) blocks.push({ id, color: this.colors.get(id) ?? GRAY, room });
    this.seen.set(room, blocks);
  }

  private startAfresh(players: string[]): void {
    this.room = undefined;
    this.holding = [];
    this.players = players;
    empty(this.inReach);
    empty(this.occupied);
  }

  private rememberLeavers(before: readonly string[]): void {
    const present = new Set(this.players);
    for (const name of before) if (!present.has(name)) this.#others.add(name);
  }

  private learnMap(percepts: readonly MapPercept[]): void {
    this.zones = zonesFrom(percepts);
    this.rooms = this.zones.filter(isStore).map(({ name }) => name);
  }

  private take(percept: Percept): void {
    switch (percept[0]) {
      case 'player':
        return void this.players.push(percept[1]);
      case 'occupied':
        return void this.occupied.add(percept[1]);
      case 'color':
        if (percept[2] !== GRAY) this.colors.set(percept[1], percept[2]);
        return void this.inSight.add(percept[1]);
      case 'atBlock':
        return void this.inReach.add(percept[1]);
      case 'holding':
        return void this.holding.push(percept[1]);
      case 'bumped':
        return void this.bumped.push(percept[1]);
      case 'epartner':
        return void this.#others.add(percept[2]);
      case 'not':
        return this.retract(percept[1]);
      default:
        return this.takeValue(percept);
    }
  }

  private takeValue(percept: Percept): void {
    switch (percept[0]) {
      case 'location':
        return void (this.location = { x: percept[1], y: percept[2] });
      case 'at':
        return void (this.at = percept[1]);
      case 'in':
        return void (this.room = percept[1]);
      case 'state':
        return void (this.state = percept[1]);
      case 'sequenceIndex':
        return void (this.sequenceIndex = percept[1]);
      case 'battery':
        return void (this.battery = percept[1]);
      case 'oldTargetUnreachable':
        return void (this.isTargetUnreachable = percept[2] === 1);
      case 'robotSize':
        return void (this.size = percept[1] === this.id ? percept[2] : this.size);
      case 'ownName':
        return void (this.name = percept[1]);
      case 'sequence':
        return void (this.sequence = percept[1]);
      case 'robot':
        return void (this.id = percept[1]);
      case 'bot':
        return void (this.dialect = 'bw4t2');
      case 'dialect':
        // It opens a turn that has all that holds, as after a seat's lost connection.
        this.startAfresh([]);
        return void (this.dialect = percept[1]);
      case 'speed':
        return void (this.speed = percept[1]);
      case 'gripperCapacity':
        return void (this.grippers = percept[1]);
      case 'colorblind':
        return void (this.isColorBlind = percept[1]);
      case 'batteryCapacity':
        return void (this.batteryCapacity = percept[1]);
      case 'oneBotPerCorridorZone':
        return void (this.hasExclusiveHalls = percept[1]);
    }
  }

  private retract(percept: Extract<Percept, { 0: 'not' }>[1]): void {
    if (percept[0] === 'in') this.room = undefined;
    else if (percept[0] === 'occupied') this.occupied.delete(percept[1]);
    else if (percept[0] === 'color') this.inSight.delete(percept[1]);
    else if (percept[0] === 'atBlock') this.inReach.delete(percept[1]);
    else if (percept[0] === 'player') this.players = this.players.filter((name) => name !== percept[1]);
    else if (percept[0] === 'bumped') this.bumped = this.bumped.filter((name) => name !== percept[1]);
    else if (percept[0] === 'holding') this.holding = this.holding.filter((id) => id !== percept[1]);
  }

  private hear(heard: Heard): void {
    const { message } = heard;
    this.messages.push(heard);
    if (this.isColorBlind && message?.type === 'blockColor') this.colors.set(message.block, message.color);
  }
}

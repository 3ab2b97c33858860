import type { Turn } from '../../../kernel/agent.js';
import type { Chance } from '../../../kernel/chance.js';
import { Beliefs } from '../agents/beliefs.js';
import type { Heard } from '../agents/heard.js';
import type { Color } from '../colors.js';
import type { Message } from '../messages/catalogue.js';
import { stepOf } from '../setup/setup.js';
import type { FloorPlan } from '../space/floor-plan.js';
import { Routes } from '../space/routes.js';
import { DOOR_WIDTH, DROP_ZONE, isStore, type Zone } from '../space/zone.js';
import { loadFromSentence, loadToSentence } from './load-sentence.js';
import { bestLoad, type Slot } from './load.js';
import { Mates } from './mates.js';
import { Stock } from './stock.js';
import { TurningPoint } from './turning-point.js';

export interface Sharing {
  readonly beliefs: boolean;
  readonly goals: boolean;
}

/** What the robot is busy with. */
export interface Job {
  /** The room that it must get into. */
  readonly room?: string;
  /** Why there is no point in it any more. */
  readonly whyMoot?: (mind: TeamMind) => string | undefined;
}

/** The trip that the robot last set out on, and how often something has been in its way. */
export interface Journey {
  readonly label: string;
  /** The place whose border ends it, or ends the step aside that is under way. */
  place: string | undefined;
  setbacks: number;
  /** The hall in which it is held up, and the tick at which it stops waiting there. */
  holdUp?: { readonly at: string; readonly until: number };
  next: 'drive' | 'evade';
}

/** How many times the way across the map a robot waits for its mates before it stops counting on them. */
const PATIENCE_IN_CROSSINGS = 4;
/** Failed tries after which a room is left alone until the next delivery. */
const MAX_FAILURES = 12;

/** A team member's beliefs: the robot's own, what its mates have said, and its own record of what it is doing. */
export class TeamMind extends Beliefs {
  readonly stock = new Stock();
  readonly mates = new Mates();
  /** Messages for all, which go out with the next action. */
  readonly unsaid: (Message | string)[] = [];
  /** Rooms that stayed occupied for longer than the robot cared to wait. */
  readonly shut = new Set<string>();
  job: Job | undefined;
  journey: Journey | undefined;
  /** With several grippers: the slots for which it has blocks, in hand or in its room, earliest first. */
  load: readonly Slot[] = [];
  /** Whether mates have been told of a goal that still stands. */
  hasAnnounced = false;
  /** Its place in the order of names, which settles who yields. */
  rank = 0;
  /** The tick before which an idle robot lets those of lower rank choose. */
  turnToChoose: number | undefined;
  isApproachingBlock = false;
  /** False on a trip that a fork or a person began, which the robot lets run unless it has work. */
  isOwnTrip = false;
  /** Where it last went to wait. */
  standsBy: { readonly hall: string; readonly isAside: boolean; readonly since: number } | undefined;
  chargers: readonly Zone[] = [];
  /** Bumps show that collisions are on. */
  hasBeenBumped = false;
  /** Once a mate has asked for colours, blocks are reported one by one. */
  hasBlindMate = false;
  /** Since nothing has come of waiting, the robot acts as if alone until the next delivery. */
  isImpatient = false;
  hasBeenLetDown = false;
  fruitlessRecharges = 0;
  /** Whether it has spent charge on giving way since its last recharge. */
  hasLostCharge = false;
  /** Knowledge of a room from before this tick may be out of date. */
  doubtsBefore = 0;
  patience = 0;
  lastProgress = 0;
  private readonly failures = new Map<string, number>();
  private readonly reported = new Set<number>();
  private readonly turningPoint = new TurningPoint(() => this.wouldBeMoot());

  constructor(
    readonly shares: Sharing,
    readonly chance: Chance,
  ) {
    super();
  }

  get routes(): Routes {
    return Routes.of(this.zones);
  }

  get plan(): FloorPlan {
    return this.routes.plan;
  }

  get speaks(): boolean {
    return this.shares.beliefs || this.shares.goals;
  }

  get trustsMates(): boolean {
    return !this.isImpatient && this.players.length > 0;
  }

  get coordinates(): boolean {
    return this.shares.goals && this.trustsMates;
  }

  get stacksBlocks(): boolean {
    return this.grippers > 1;
  }

  get fitsDoors(): boolean {
    return this.size < DOOR_WIDTH;
  }

  /** In exclusive halls, traffic can use up a battery, and a flat robot shuts its hall for good. */
  get sparesCharge(): boolean {
    return this.hasExclusiveHalls && this.batteryCapacity !== undefined && this.players.length > 0;
  }

  get isAtCharger(): boolean {
    return this.plan.zone(this.at).type === 'charger';
  }

  get heldColor(): Color | undefined {
    return this.colorOf(this.holding[0]);
  }

  /** Whether the rest of the sequence has this colour. */
  matters(color: Color): boolean {
    return this.sequence.includes(color, this.sequenceIndex);
  }

  isTakenByOther(room: string): boolean {
    return this.occupied.has(room) && this.room !== room;
  }

  canEnter(room: string): boolean {
    return (
      !this.shut.has(room) &&
      (this.failures.get(room) ?? 0) < MAX_FAILURES &&
      this.distanceTo(room) < Infinity
    );
  }

  noteFailure(room: string): void {
    this.failures.set(room, (this.failures.get(room) ?? 0) + 1);
  }

  announce(...goals: Message[]): void {
    if (!this.shares.goals || this.players.length === 0) return;
    this.unsaid.push(...goals);
    this.hasAnnounced = goals.some(({ type }) => type === 'amGettingColor' || type === 'goingToRoom');
  }

  withdrawGoal(): void {
    if (this.hasAnnounced) this.announce({ type: 'couldNot' });
  }

  /** Said with the pick-up itself, or a mate would set out for the very block. */
  noteTaking(room: string, color: Color): void {
    const left: Message = {
      type: 'roomContainsAmount',
      room,
      color,
      count: Math.max(0, this.stock.count(room, color) - 1),
    };
    this.stock.hear(left, this.tick);
    if (this.reportsRooms) this.unsaid.push(left);
    this.announce({ type: 'hasColorFromRoom', color, room });
  }

  private get reportsRooms(): boolean {
    return !this.isColorBlind && this.players.length > 0 && (this.shares.beliefs || this.hasBlindMate);
  }

  override perceptsBehind(field: string): readonly string[] {
    const { turningPoint } = this;
    if (field === 'stock' || field === 'mates' || field === 'load') return turningPoint.news;
    if (field === 'occupied') return turningPoint.doors(this.occupied, this.job?.room);
    // A job turns on the colours of blocks in hand, which are no news.
    return field === 'colors' || field === 'seen' ? [] : super.perceptsBehind(field);
  }

  override update(turn: Turn): void {
    const before = {
      index: this.sequenceIndex,
      players: this.players.length,
      checked: this.stock.checked,
      held: this.holding.length,
    };
    const isFirstTurn = this.zones.length === 0;
    this.turningPoint.beginTurn(this.occupied);
    super.update(turn);
    if (isFirstTurn) this.begin();
    if (isFirstTurn || this.players.length !== before.players) {
      this.rank = this.players.filter((player) => player < this.name).length;
      this.mates.keepOnly(new Set(this.players));
    }
    if (this.messages.length > 0) {
      const { plan } = this;
      this.turningPoint.weigh('message', this.messages, (heard) => this.listen(heard, plan));
    }
    const { room } = this;
    if (room !== undefined && room !== DROP_ZONE)
      this.turningPoint.weigh('in', [room], () => this.look(room));
    this.isOwnTrip &&= this.state === 'traveling';
    this.hasBeenBumped ||= this.bumped.length > 0;
    for (const room of this.shut) if (!this.occupied.has(room)) this.shut.delete(room);

    const isNewRound = this.sequenceIndex !== before.index || this.players.length < before.players;
    if (isNewRound) {
      this.isImpatient = false;
      this.doubtsBefore = this.tick;
      this.failures.clear();
      this.mates.advanceTo(this.sequenceIndex);
    }
    if (isNewRound || this.stock.checked !== before.checked) this.lastProgress = this.tick;
    if (this.lastProgress === this.tick || this.holding.length > before.held) this.fruitlessRecharges = 0;
    if (!this.isImpatient && this.players.length > 0 && this.tick >= this.lastProgress + this.patience) {
      this.isImpatient = true;
      this.hasBeenLetDown ||= this.holding.length > 0;
      this.doubtsBefore = this.tick;
    }
    if (this.stacksBlocks) this.reviseLoad();
  }

  /** In mid-turn, when the load has yet to be revised. */
  private wouldBeMoot(): boolean {
    const { load, job } = this;
    if (job && this.stacksBlocks) this.load = bestLoad(this);
    const isMoot = job?.whyMoot?.(this) !== undefined;
    this.load = load;
    return isMoot;
  }

  private reviseLoad(): void {
    const slots = (): number[] =>
      this.load.map(({ index }) => index).filter((index) => index >= this.sequenceIndex);
    const before = loadToSentence(slots());
    this.load = bestLoad(this);
    const after = loadToSentence(slots());
    if (after !== before && this.shares.goals && this.players.length > 0) this.unsaid.push(after);
  }

  private begin(): void {
    const { routes, plan } = this;
    this.chargers = this.zones.filter(({ type }) => type === 'charger');
    const lengths = this.zones.map((zone) => routes.length(plan.zone(DROP_ZONE), zone));
    const farthest = lengths.reduce(
      (most, length) => (length < Infinity ? Math.max(most, length) : most),
      50,
    );
    this.patience = Math.ceil(
      (PATIENCE_IN_CROSSINGS * farthest) / Math.min(stepOf(this), stepOf({ speed: 0.5 })),
    );
    if (this.isColorBlind && this.speaks && this.players.length > 0)
      this.unsaid.push({ type: 'whatColorShouldIGet' });
  }

  private listen({ sender, text, message }: Heard, plan: FloorPlan): void {
    const load = message || sender === this.name ? undefined : loadFromSentence(text);
    if (load) this.mates.hearLoad(sender, load);
    if (!message) return;
    if ('room' in message) {
      const zone = plan.find(message.room);
      if (!zone) return;
      if (isStore(zone)) this.stock.hear(message, this.tick);
    }
    if (sender !== this.name) this.mates.hear(sender, message);
    if (message.type !== 'whatColorShouldIGet' || this.hasBlindMate || !this.speaks || this.isColorBlind)
      return;
    this.hasBlindMate = true;
    for (const room of this.seen.keys())
      if (room !== DROP_ZONE) this.unsaid.push(...this.colorHints(room), ...this.stock.describe(room));
  }

  private look(room: string): void {
    const news = this.stock.see(room, this.blocksHere, this.tick, (color) => this.matters(color));
    if (!this.reportsRooms) return;
    if (this.hasBlindMate) this.unsaid.push(...this.colorHints(room));
    for (const message of news) this.unsaid.push(message);
  }

  private colorHints(room: string): Message[] {
    return (this.seen.get(room) ?? []).flatMap(({ id }): Message[] => {
      const color = this.colorOf(id);
      if (!color || !this.matters(color) || this.reported.has(id)) return [];
      this.reported.add(id);
      return [{ type: 'blockColor', block: id, color }];
    });
  }
}

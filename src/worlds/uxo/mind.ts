import { BLAST_RADIUS } from '../../../machines/uxo/charge.js';
import { Mind } from '../../intentions/mind.js';
import { higher, type Priority } from '../../intentions/reactions.js';
import type { Turn } from '../../kernel/agent.js';
import type { Point } from '../../kernel/plane.js';
import type { Argument } from '../../kernel/term.js';
import { COMMANDS } from './field.js';
import { nearestIn, START } from './ground.js';
import { CHARGER, entryFrom, MARGIN, passes, roundTrip, wayBack, wayOut, wayTo } from './trips.js';

const isList = (value: Argument | undefined): value is readonly Argument[] => Array.isArray(value);
const pointOf = (value: Argument | undefined): Point | undefined =>
  isList(value) ? { x: Number(value[0]), y: Number(value[1]) } : undefined;

/** What the disposal robot has perceived, and what follows from that on its map. */
export class FieldMind extends Mind {
  readonly priorities: Priority<FieldMind>[] = [];
  /** Whether a motor has failed since the last command. A command of the same turn counts as the later. */
  hasFaultSinceCommand = false;
  isJustCommanded = false;
  private fullRange = 0;
  private readonly values = new Map<string, Argument | undefined>();

  override update(turn: Turn): void {
    super.update(turn);
    const wasFaulty = this.has('motorFaulty');
    for (const [name, value, lower, when] of turn.percepts) {
      if (name !== 'pHigher') this.values.set(name, value);
      else
        this.priorities.push(
          higher(String(value), String(lower), (mind: FieldMind) => mind.isIn(String(when))),
        );
    }
    this.fullRange = Math.max(this.fullRange, this.range);
    this.isJustCommanded = turn.percepts.some(([name]) => name === 'command');
    this.hasFaultSinceCommand =
      this.has('motorFaulty') && !this.isJustCommanded && (this.hasFaultSinceCommand || !wasFaulty);
  }

  /** Whether a percept last had this value. */
  has(percept: string, value: Argument = true): boolean {
    return this.values.get(percept) === value;
  }

  get isBatteryLow(): boolean {
    return this.has('battery', 'low') || this.has('battery', 'empty');
  }

  /** A reserve may be too small for the next trip, or so large that the robot would never get to work. */
  get needsRecharge(): boolean {
    if (this.has('in', 'Z3') && this.range === this.fullRange) return false;
    if (this.has('cleared')) return this.isBatteryLow;
    const isShort = this.range < this.nextTrip + MARGIN && this.range >= wayTo('Z3', this.position);
    return (this.isBatteryLow || isShort) && this.gainsByRecharging;
  }

  get canRunForCover(): boolean {
    return this.range >= BLAST_RADIUS + MARGIN;
  }

  /** Whether its last move ended within reach of a charge. */
  get isExposed(): boolean {
    return this.passesCharge(this.position);
  }

  /** Whether it is exposed, or would be on its way to the charger. */
  get isEndangered(): boolean {
    return !this.has('charges', 0) && this.passesCharge(nearestIn('Z3', this.position));
  }

  private get position(): Point {
    return pointOf(this.values.get('at')) ?? START;
  }

  private get range(): number {
    return Number(this.values.get('range') ?? 0);
  }

  private get nextObject(): Point | undefined {
    return pointOf(this.values.get('nextObject'));
  }

  /** How far it must go before it can next be at the charger. */
  private get nextTrip(): number {
    const { position, nextObject } = this;
    if (this.has('holding')) return wayBack(position, nearestIn('Z4', position));
    if (nextObject) return roundTrip(position, nextObject, this.has('command', COMMANDS[1]));
    return wayOut(position) + wayBack(entryFrom(position), nearestIn('Z2', entryFrom(position)));
  }

  /** False where it would come back from the charger with no more than it has. */
  private get gainsByRecharging(): boolean {
    const { position, nextObject, range, fullRange } = this;
    if (this.has('holding')) return range < fullRange;
    return fullRange - wayOut(CHARGER, nextObject) > range - wayOut(position, nextObject) + MARGIN;
  }

  private passesCharge(goal: Point): boolean {
    const charges = this.values.get('chargesAt');
    return isList(charges) && charges.some((each) => passes(pointOf(each) as Point, this.position, goal));
  }

  private isIn(situation: string): boolean {
    if (situation.startsWith('not ')) return !this.isIn(situation.slice('not '.length));
    if (situation.startsWith('in ')) return this.has('in', situation.slice('in '.length));
    return situation === 'battery low' ? this.isBatteryLow : situation === 'always' || this.has(situation);
  }
}

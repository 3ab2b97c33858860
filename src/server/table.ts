import type { Engine } from '../kernel/engine.js';
import type { Origin, TableFact } from '../kernel/table-event.js';
import { KERNEL, type Outcome } from '../log/event.js';
import type { Pace } from './pacer.js';
import { whyStill, type TableStatus } from './page-lines.js';
import { IS_OUT, type Seat } from './seat.js';

export interface HouseRules {
  readonly speed: number;
  readonly playerPause: boolean;
  readonly playerSpeed: boolean;
  readonly wait?: number;
}

/** Why a request was not granted, or undefined where it was. */
type Refusal = string | undefined;

const secondsSince = (time: number): number => Math.max(0, Date.now() - time) / 1000;

/** Decides when time runs, and logs who came, went and paused. Where a request names no seat, it is the host's. */
export class Table implements Pace {
  private hasBegun = false;
  private speed: number;
  private hold: TableStatus['hold'];
  /** When the present pause began. */
  private pausedAt: number | undefined;
  /** Those whom the game waits for, and since when. */
  private readonly missing = new Map<Seat, number>();
  private hasDismissed = false;
  private outcome: Outcome | undefined;

  constructor(
    private readonly seats: readonly Seat[],
    private readonly engine: Engine,
    private readonly rules: HouseRules,
  ) {
    this.speed = rules.speed;
  }

  get rate(): number {
    return this.hasBegun && this.pausedAt === undefined ? this.speed : 0;
  }

  get isDeserted(): boolean {
    return this.hasDismissed && this.seats.every(({ isOut }) => isOut);
  }

  get status(): TableStatus {
    const { hasBegun, hold, speed, outcome, rules } = this;
    const [since] = this.missing.values();
    return {
      hasBegun,
      isPaused: this.rate === 0,
      hold,
      speed,
      mayPause: rules.playerPause,
      maySetSpeed: rules.playerSpeed,
      seats: this.seats.map(({ name, presence }) => ({ name, presence })),
      missing: [...this.missing.keys()].map(({ name }) => name),
      secondsLeft:
        since === undefined || rules.wait === undefined
          ? undefined
          : Math.ceil(rules.wait - secondsSince(since)),
      outcome,
    };
  }

  private get isOver(): boolean {
    return (this.engine.ending ?? this.outcome) !== undefined;
  }

  /** A program is ready as it comes. A person says so, and again in each window until the game begins. */
  arrive(seat: Seat): void {
    seat.isReady = this.hasBegun || !seat.isPerson;
    this.review(this.log({ type: 'connected', player: seat.name, as: seat.isPerson ? 'person' : 'program' }));
  }

  depart(seat: Seat, reason: string): void {
    this.review(this.log({ type: 'disconnected', player: seat.name, reason }));
  }

  /** Another connection has the seat at once, so nobody is missing. */
  displace(seat: Seat, reason: string): void {
    this.log({ type: 'disconnected', player: seat.name, reason });
  }

  ready(seat: Seat): void {
    if (seat.presence !== 'reading') return;
    seat.isReady = true;
    this.review(this.log({ type: 'ready', player: seat.name }));
  }

  /** Why a person cannot act now. */
  whyNot(seat: Seat): Refusal {
    return this.whyOut(seat) ?? whyStill(this.status);
  }

  setPaused(isPaused: boolean, seat?: Seat): Refusal {
    const player = seat?.name;
    const refusal = this.whyOut(seat);
    if (refusal !== undefined) return refusal;
    if (seat && !this.rules.playerPause) return 'only the host may pause and resume';
    if (!this.hasBegun) return 'the game begins when all are ready';
    if (seat && this.missing.size > 0) return `the game waits for ${this.status.missing.join(', ')}`;
    if (isPaused === (this.hold !== undefined)) return undefined;
    if (seat && this.hold && this.hold.player === undefined) return 'the host has paused the game';
    this.hold = isPaused ? { player } : undefined;
    if (isPaused) this.halt({ player });
    else if (this.missing.size === 0) this.goOn({ player });
    return undefined;
  }

  setSpeed(speed: number, seat?: Seat): Refusal {
    const refusal = this.whyOut(seat);
    if (refusal !== undefined) return refusal;
    if (seat && !this.rules.playerSpeed) return 'only the host may set the speed';
    if (speed !== this.speed) this.log({ type: 'speedSet', player: seat?.name, speed });
    this.speed = speed;
    return undefined;
  }

  /** The robot leaves the game, since one that stayed might hold a room or a block for ever. */
  dismiss(seat: Seat, automatic?: true): Refusal {
    if (this.isOver) return 'the game is over';
    if (seat.isOut) return `${seat.name} has left the game already`;
    const cause = this.log({ type: 'dismissed', player: seat.name, automatic });
    seat.post({ leave: 'the game went on without its player' }, this.engine.clock.now);
    this.hasDismissed = true;
    // Nobody else may be left to end it.
    if (this.hold?.player === seat.name) this.hold = undefined;
    this.review(cause);
    return undefined;
  }

  /** To be called as time passes. */
  keepWatch(): void {
    const { wait = Infinity } = this.rules;
    for (const [seat, since] of this.missing) if (secondsSince(since) >= wait) this.dismiss(seat, true);
    this.review(0);
  }

  /** The host is about to end the run. */
  stop(): void {
    this.log({ type: 'stopped', seconds: this.pausedAt && secondsSince(this.pausedAt) });
  }

  close(outcome: Outcome): void {
    this.outcome = outcome;
  }

  private whyOut(seat: Seat | undefined): Refusal {
    if (this.isOver) return 'the game is over';
    return seat?.isOut ? IS_OUT : undefined;
  }

  /** Begins, halts or goes on as those present call for. */
  private review(cause: number): void {
    const { seats, missing } = this;
    if (this.isOver) return;
    if (!this.hasBegun) {
      this.hasBegun = seats.every(({ presence }) => presence === 'ready' || presence === 'out');
      if (this.hasBegun) this.log({ type: 'began', speed: this.speed }, cause);
      return;
    }
    // Programs among themselves come and go as they please.
    const hasPeople = seats.some(({ isPerson, isOut }) => isPerson && !isOut);
    for (const seat of seats)
      if (!hasPeople || seat.presence !== 'absent') missing.delete(seat);
      else if (!missing.has(seat)) missing.set(seat, Date.now());
    const [first] = missing.keys();
    if (first) this.halt({ player: first.name, automatic: true }, cause);
    else if (!this.hold) this.goOn({ automatic: true }, cause);
  }

  private halt(origin: Origin, cause?: number): void {
    if (this.pausedAt !== undefined) return;
    this.pausedAt = Date.now();
    this.log({ type: 'paused', ...origin }, cause);
  }

  private goOn(origin: Origin, cause?: number): void {
    if (this.pausedAt === undefined) return;
    this.log({ type: 'resumed', ...origin, seconds: secondsSince(this.pausedAt) }, cause);
    this.pausedAt = undefined;
  }

  private log(fact: TableFact, cause = 0): number {
    return this.isOver
      ? 0
      : this.engine.bus.publish(KERNEL, { ...fact, time: new Date().toISOString() }, cause);
  }
}

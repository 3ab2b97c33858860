import { z } from 'zod';
import { unknownName } from '../input/suggest.js';
import type { Outcome } from '../log/event.js';
import { readReply } from '../players/reply.js';
import type { LiveRun } from '../players/run.js';
import { whyLost } from '../worlds/bw4t/reports/explain.js';
import type { Setup } from '../worlds/bw4t/setup/setup.js';
import type { View } from '../worlds/bw4t/view.js';
import { DISPLACED, GAME_OVER, type Control } from './page-lines.js';
import type { Glance, Seat } from './seat.js';
import { Table, type HouseRules } from './table.js';
import type { Wire } from './wire.js';

const TAKEN = 'the seat was taken from another window';
const FULL = 'too many actions wait for the game to go on';
/** The events that take a block or a robot out of the game. */
const LOSSES = new Set(['misdelivered', 'discarded', 'left']);

export const speedSchema = z.number().min(0.1).max(16);

const controlSchema = z.object({
  control: z.object({
    isReady: z.literal(true).optional(),
    isPaused: z.boolean().optional(),
    speed: speedSchema.optional(),
    without: z.string().optional(),
    end: z.literal(true).optional(),
  }) satisfies z.ZodType<Control>,
});

const idSchema = z.object({ id: z.string().max(64) });

/** A browser window. `isReturning` is for one that connects again by itself. */
export interface Window {
  readonly id?: string;
  readonly isReturning: boolean;
}

/** Takes connections to a game: seats them, passes on what they ask, and keeps their pages up to date. */
export class Reception {
  readonly table: Table;
  isClosed = false;
  private readonly hosts = new Set<Wire>();
  private hasNewLoss = false;
  private whyLost: string | undefined;
  private stopping: Promise<unknown> | undefined;

  constructor(
    private readonly run: LiveRun,
    private readonly seats: readonly Seat[],
    rules: HouseRules,
    private readonly instructions: string | undefined,
  ) {
    this.table = new Table(seats, run.engine, rules);
    run.engine.listen((event) => {
      this.hasNewLoss ||= LOSSES.has(event.type);
      for (const seat of seats) seat.witness(event);
    });
  }

  /** With latency the first turn is still on its way, and a page could not even draw the map. */
  open(): void {
    for (const seat of this.seats.filter(({ memory }) => memory.beliefs.zones.length === 0))
      seat.memory.take({ tick: this.run.tick, percepts: this.glanceOf(seat)(), errors: [] });
  }

  /** Seats a connection in place of any earlier one. */
  seat(seat: Seat, wire: Wire, window: Window): void {
    const { table } = this;
    const earlier = seat.wire;
    const isSame = window.id !== undefined && window.id === seat.window;
    // A window that was cut off must not take the seat back from the one that the person has gone on in.
    if (earlier && window.isReturning && !isSame) return wire.close(DISPLACED, TAKEN);
    [seat.wire, seat.window, seat.isPerson] = [wire, window.id, wire.isPage];
    earlier?.close(DISPLACED, TAKEN);
    if (earlier) table.displace(seat, isSame ? 'the connection was lost' : TAKEN);
    wire.listen({
      onLine: (line) => this.receive(wire, line, seat),
      onEnd: (reason) => {
        if (seat.wire !== wire) return;
        seat.wire = undefined;
        table.depart(seat, reason);
        this.refresh();
      },
    });
    seat.greet(wire, this.run.tick, this.glanceOf(seat), this.instructions);
    table.arrive(seat);
    this.refresh();
    if (this.isClosed) this.sendOff();
  }

  host(wire: Wire): void {
    this.hosts.add(wire);
    wire.listen({ onLine: (line) => this.receive(wire, line), onEnd: () => this.hosts.delete(wire) });
    wire.show({ welcome: {} });
    this.refresh();
    if (this.isClosed) this.sendOff();
  }

  /** To be called between ticks. Gives the reason, once, when a loss has ruled out a win. */
  newlyLost(): string | undefined {
    const { engine, header } = this.run;
    if (!this.hasNewLoss || this.whyLost !== undefined || engine.ending) return undefined;
    this.hasNewLoss = false;
    return (this.whyLost = whyLost(engine.view as View, header.setup as Setup));
  }

  refresh(): void {
    const common = { status: this.table.status, tick: this.run.tick };
    for (const wire of this.hosts) wire.show({ ...common, whyLost: this.whyLost });
    for (const seat of this.seats)
      if (seat.wire?.isPage) seat.wire.show({ ...common, ...seat.lineAt(this.glanceOf(seat)) });
  }

  /** Gives the reason if it cannot be done. */
  goOnWithout(player: string): string | undefined {
    const seat = this.seats.find(({ name }) => name === player);
    const names = this.seats.map(({ name }) => name);
    return seat ? this.table.dismiss(seat) : unknownName('seat', player, names);
  }

  stop(): Promise<unknown> {
    // Not at once: the caller may be hearing of an event, in the middle of a tick.
    return (this.stopping ??= Promise.resolve().then(() => (this.table.stop(), this.run.stop())));
  }

  /** From here on a page is shown the end, and then let go. */
  close(outcome: Outcome): void {
    this.isClosed = true;
    this.table.close(outcome);
    for (const { diary } of this.seats) diary.giveUp('the game ended first');
    this.refresh();
    this.sendOff();
  }

  private sendOff(): void {
    for (const wire of [...this.hosts, ...this.seats.map(({ wire }) => wire)])
      wire?.close(GAME_OVER, 'the game is over');
  }

  private glanceOf({ name }: Seat): Glance {
    const { run } = this;
    return (names) => run.turns.players.get(name)?.perception.glance(run.tick, names) ?? [];
  }

  /** Only a page is answered. A program has no line for that. */
  private receive(wire: Wire, line: object, seat?: Seat): void {
    const id = wire.isPage ? idSchema.safeParse(line).data?.id : undefined;
    const control = controlSchema.safeParse(line).data?.control;
    const refusal = control ? this.control(control, seat) : this.act(line, seat);
    if (control || wire.isPage) this.refresh();
    if (id === undefined) return;
    if (refusal === undefined) seat?.acknowledge(id);
    wire.send({ answer: { id, refusal } });
  }

  /** A program's actions wait for the game to go on. A person's are refused, since they would come as a surprise. */
  private act(line: object, seat: Seat | undefined): string | undefined {
    if (!seat) return 'the host has no robot';
    const reply = readReply(line);
    if (seat.isFull && !seat.isPerson) throw new Error(FULL);
    const refusal = seat.isPerson ? (this.table.whyNot(seat) ?? (seat.isFull ? FULL : undefined)) : undefined;
    if (refusal === undefined) seat.post(reply, this.run.tick);
    return refusal;
  }

  private control({ isReady, isPaused, speed, without, end }: Control, seat?: Seat): string | undefined {
    const { table } = this;
    if (seat && (end ?? without) !== undefined) return 'only the host may do that';
    if (seat && isReady) table.ready(seat);
    // A failure to close the log also reaches the game's result.
    if (end) this.stop().catch(() => undefined);
    return [
      speed === undefined ? undefined : table.setSpeed(speed, seat),
      isPaused === undefined ? undefined : table.setPaused(isPaused, seat),
      without === undefined ? undefined : this.goOnWithout(without),
    ].find((refusal) => refusal !== undefined);
  }
}

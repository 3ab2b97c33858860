import { setTimeout as sleep } from 'node:timers/promises';
import type { Director, Players } from '../players/director.js';
import type { Engine } from '../kernel/engine.js';
import type { LiveRun } from '../players/run.js';
import type { TableStatus } from '../log/page-data.js';
import type { Control, Seat } from './seat.js';

const FRAME_MILLISECONDS = 40;
/** What moves between two turns, and so is sent to a browser in every frame. */
const MOVING = ['location', 'position', 'battery'];

/** Ties a run to the wall clock. The log records only ticks, so it replays and verifies like any other. */
export class Table implements Director {
  private isPaused = true;
  private hasBegun = false;
  private speed = 1;
  private wallTick = 0;

  constructor(readonly seats: readonly Seat[]) {}

  next({ clock }: Engine): number {
    const isWaiting = this.seats.some(({ replies, requests }) => replies.length + requests.length > 0);
    return isWaiting ? Math.max(clock.now + 1, Math.floor(this.wallTick)) : Infinity;
  }

  isPatient(): boolean {
    return true;
  }

  open(players: Players): void {
    for (const { name, requests, replies } of this.seats) {
      if (requests.length > 0) players.get(name)?.summon();
      if (players.get(name)?.hasLeft) requests.length = replies.length = 0;
    }
  }

  close(players: Players, engine: Engine): void {
    for (const { name, replies } of this.seats) {
      const player = players.get(name);
      while (player?.isFree && !engine.ending && replies.length > 0) player.accept(replies.shift() ?? {});
    }
  }

  /** The game begins by itself once every seat is taken, and any player may pause it or set its speed. */
  update(control?: Control, outcome?: string): void {
    const empty = this.seats.filter(({ isTaken }) => !isTaken).map(({ name }) => name);
    this.isPaused = control?.isPaused ?? (!this.hasBegun && empty.length === 0 ? false : this.isPaused);
    this.hasBegun ||= !this.isPaused;
    this.speed = control?.speed ?? this.speed;
    const status: TableStatus = { isPaused: this.isPaused, speed: this.speed, empty, outcome };
    for (const seat of this.seats) seat.tellBrowser(() => ({ status }));
  }

  /** Plays until the run ends. People may act at any time, so it never stalls. */
  async play(run: LiveRun): Promise<void> {
    const { engine, world, turns, header } = run;
    for (let last = performance.now(); !engine.ending; await sleep(FRAME_MILLISECONDS)) {
      // A slow agent or a sleeping machine must not make the game leap.
      const seconds = Math.min(0.25, (performance.now() - last) / 1000);
      last = performance.now();
      if (this.isPaused) continue;
      this.wallTick += seconds * world.ticksPerSecond * this.speed;
      while (!engine.ending && run.nextTick <= this.wallTick) await run.step();
      if (this.wallTick > header.maxTicks) {
        engine.advanceTo(header.maxTicks);
        engine.finish('timeout');
      }
      const tick = Math.min(Math.floor(this.wallTick), run.nextTick - 1);
      for (const seat of engine.ending ? [] : this.seats) {
        seat.tellBrowser(() => ({
          tick,
          glance: turns.players.get(seat.name)?.perception.glance(Math.max(tick, run.tick), MOVING),
        }));
      }
    }
    this.update(undefined, engine.ending.outcome);
  }
}

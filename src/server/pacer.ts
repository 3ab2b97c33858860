import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../kernel/engine.js';
import type { Director, Players } from '../players/director.js';
import type { LiveRun } from '../players/run.js';
import type { Seat } from './seat.js';

const FRAME_MILLISECONDS = 40;

/** What decides how fast time goes. */
export interface Pace {
  /** 0 while time stands still. */
  readonly rate: number;
  /** Whether the game has gone on without its players, so that nobody is left who might yet act. */
  readonly isDeserted: boolean;
}

/** Ties a run to the wall clock, and brings in what the seats do. The log has their ticks, so it verifies like any other. */
export class Pacer implements Director {
  private wallTick = 0;
  private pace: Pace | undefined;

  constructor(private readonly seats: readonly Seat[]) {}

  next({ clock }: Engine): number {
    const isWaiting = this.seats.some(({ replies, requests }) => replies.length + requests.length > 0);
    return isWaiting ? Math.max(clock.now + 1, Math.floor(this.wallTick)) : Infinity;
  }

  /** People may act at any time. */
  isPatient(): boolean {
    return !this.pace?.isDeserted;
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

  /** Plays until the run ends. */
  async play(run: LiveRun, pace: Pace, onFrame: () => void): Promise<void> {
    const { engine, world, header } = run;
    this.pace = pace;
    for (let last = performance.now(); !engine.ending; await sleep(FRAME_MILLISECONDS)) {
      // A slow agent or a sleeping machine must not make the game leap.
      const seconds = Math.min(0.25, (performance.now() - last) / 1000);
      last = performance.now();
      this.wallTick += seconds * world.ticksPerSecond * pace.rate;
      const isDue = (): boolean =>
        run.nextTick <= this.wallTick || (run.nextTick === Infinity && pace.isDeserted);
      while (!engine.ending && pace.rate > 0 && isDue()) await run.step();
      if (pace.rate === 0) this.wallTick = run.tick;
      // The clock keeps up through empty ticks too, so that a pause is logged at the tick that people see.
      engine.advanceTo(Math.min(Math.floor(this.wallTick), header.maxTicks));
      if (this.wallTick > header.maxTicks) engine.finish('timeout');
      onFrame();
    }
  }
}

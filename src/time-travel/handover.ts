import type { Term } from '../kernel/term.js';
import type { Fork } from '../log/header.js';
import type { Board } from '../players/board.js';
import type { Director, Players } from '../players/director.js';

/** What forks do to the turns: who listens until when, and whose actions are forced. The past is for a subclass to bring. */
export abstract class Handover<On extends Board> implements Director<On> {
  constructor(
    private readonly forks: readonly Fork[],
    /** For each player that is replayed, the tick at which its agent takes over. */
    private readonly takeovers: ReadonlyMap<string, number>,
  ) {}

  abstract cue(players: Players, board: On, replying?: string): void;

  /** The tick of the next recorded input. */
  protected abstract get nextInput(): number;

  /** The players that have a recorded input in this tick. */
  protected abstract actingAt(tick: number): Iterable<string>;

  next({ clock }: On): number {
    const ticks = [this.nextInput, ...this.forks.map(({ tick }) => tick)];
    return Math.min(...ticks.filter((tick) => tick > clock.now));
  }

  isListening(player: string, tick: number): boolean {
    return tick < (this.takeovers.get(player) ?? 0);
  }

  /** The parent may have been played by people, and went on. */
  isPatient(tick: number): boolean {
    return this.forks.some((fork) => tick < fork.tick);
  }

  overrules(player: string, from: number, to = from): boolean {
    return this.forks.some(
      ({ tick, acts, skips }) =>
        tick >= from && tick <= to && (acts.some((act) => act.player === player) || skips?.includes(player)),
    );
  }

  open(players: Players, { clock }: On): void {
    for (const [player, tick] of this.takeovers) if (tick === clock.now) players.get(player)?.takeOver();
    // A listener sees what its forerunner saw when it decided.
    for (const name of this.actingAt(clock.now)) {
      const player = players.get(name);
      if (player?.isFree && this.isListening(name, clock.now)) player.summon();
    }
  }

  close(players: Players, board: On): void {
    for (const { tick, acts } of this.forks) {
      for (const { player, action } of tick === board.clock.now ? acts : []) {
        players.get(player)?.force(action as unknown as Term);
        this.cue(players, board);
      }
    }
  }
}

import type { Director, Players } from '../players/director.js';
import type { Engine } from '../kernel/engine.js';
import { formatTerm } from '../kernel/term.js';
import { repeatInput } from './verify.js';
import { isInput, nameIn, type LogEvent } from '../log/event.js';
import type { Fork } from '../log/header.js';

/**
 * Leads a fresh run through its parent's past. Agents that go on after the fork play that past again
 * themselves; for the other players it feeds in the recorded inputs while their successors listen.
 */
export class ForkDirector implements Director {
  /** The recorded inputs still to come, last first. */
  private readonly inputs: LogEvent[];

  constructor(
    parent: readonly LogEvent[],
    private readonly forks: readonly Fork[],
    /** For each player that is replayed, the tick at which its agent takes over. */
    private readonly takeovers: ReadonlyMap<string, number>,
  ) {
    this.inputs = parent
      .filter((event) => isInput(event) && this.isListening(nameIn(event.actor), event.tick))
      .reverse();
  }

  next({ clock }: Engine): number {
    const ticks = [this.inputs.at(-1)?.tick ?? Infinity, ...this.forks.map(({ tick }) => tick)];
    return Math.min(...ticks.filter((tick) => tick > clock.now));
  }

  isListening(player: string, tick: number): boolean {
    return tick < (this.takeovers.get(player) ?? 0);
  }

  /** The parent may have been played by people, and went on. */
  isPatient(tick: number): boolean {
    return this.forks.some((fork) => tick < fork.tick);
  }

  overrules(player: string, tick: number): boolean {
    return this.actsAt(tick).some((act) => act.player === player);
  }

  open(players: Players, { clock }: Engine): void {
    for (const [player, tick] of this.takeovers) if (tick === clock.now) players.get(player)?.summon();
    // A listener sees what its forerunner saw when it decided.
    for (let index = this.inputs.length - 1; index >= 0; index--) {
      const input = this.inputs[index];
      if (input?.tick !== clock.now) break;
      const player = players.get(nameIn(input.actor));
      if (player?.isFree) player.summon();
    }
  }

  cue(players: Players, engine: Engine): void {
    for (
      let event = this.inputs.at(-1);
      event?.seq === engine.journal.events && event.tick === engine.clock.now;
      event = this.inputs.at(-1)
    ) {
      this.inputs.pop();
      const name = nameIn(event.actor);
      const player = players.get(name);
      if (event.type === 'left') player?.leave(String(event.reason), event.cause ?? 0);
      else if (event.type === 'action') {
        const refusal = engine.act(name, event.action, event.cause ?? 0);
        player?.overhear(event, refusal);
      } else if (repeatInput(engine, event)) player?.overhear(event);
    }
  }

  close(players: Players, engine: Engine): void {
    const { now } = engine.clock;
    for (const { player, action } of this.actsAt(now)) {
      // An earlier fork's act for a player that is replayed is among the recorded inputs.
      if (!this.isListening(player, now) && !engine.ending && !players.get(player)?.hasLeft) {
        const remark = { type: 'remark', reason: `The fork overrules me with ${formatTerm(action)}` };
        engine.act(player, action, engine.note(player, remark, 0));
      }
      this.cue(players, engine);
    }
  }

  private actsAt(tick: number): Fork['acts'] {
    return this.forks.flatMap((fork) => (fork.tick === tick ? fork.acts : []));
  }
}

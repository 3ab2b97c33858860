import type { Engine } from '../kernel/engine.js';
import { isTableEvent } from '../kernel/table-event.js';
import { departureIn, isInput, nameIn, type LogEvent } from '../log/event.js';
import type { Fork } from '../log/header.js';
import type { Players } from '../players/director.js';
import { Handover } from './handover.js';
import { repeatInput } from './verify.js';

/**
 * Leads a fresh run through its parent's past. Agents that go on after the fork play that past again
 * themselves; for the other players it feeds in the recorded inputs while their successors listen.
 */
export class ForkDirector extends Handover<Engine> {
  /** The recorded inputs still to come, with the pauses and connections among them, last first. */
  private readonly inputs: LogEvent[];

  constructor(parent: readonly LogEvent[], forks: readonly Fork[], takeovers: ReadonlyMap<string, number>) {
    super(forks, takeovers);
    this.inputs = parent
      .filter((event) =>
        isInput(event)
          ? this.isListening(nameIn(event.actor), event.tick)
          : isTableEvent(event) && forks.some(({ tick }) => event.tick < tick),
      )
      .reverse();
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
      if (event.type === 'left') player?.leave(departureIn(event), event.cause ?? 0);
      else if (event.type === 'action') {
        const refusal = engine.act(name, event.action, event.cause ?? 0);
        player?.overhear(event, refusal);
      } else if (repeatInput(engine, event) && isInput(event)) player?.overhear(event);
    }
  }

  protected get nextInput(): number {
    return this.inputs.at(-1)?.tick ?? Infinity;
  }

  protected actingAt(tick: number): string[] {
    const later = this.inputs.findLastIndex((input) => input.tick !== tick);
    return this.inputs
      .slice(later + 1)
      .filter(isInput)
      .map(({ actor }) => nameIn(actor));
  }
}

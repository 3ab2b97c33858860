import fc from 'fast-check';
import type { Interrupt } from '../kernel/agent.js';
import type { Trial } from '../kernel/trial.js';
import type { WorldOption } from '../launch/choose-world.js';
import type { Recruit } from '../launch/lineup.js';
import { planRun, type AgentOptions } from '../launch/start-run.js';
import { isInputOf, type LogEvent } from '../log/event.js';
import { optionsOf } from './play-trial.js';

const MOST_INTERRUPTS = 6;

/** An interrupt by numbers, since a trial's players are not known before it is set up. */
export type Draw = Readonly<Record<'player' | 'reaction' | 'tick', number>>;

/** Often early, since a game on a small map is soon over. */
export const drawsUpTo = (lastTick: number): fc.Arbitrary<Draw[]> => {
  const tick = fc.oneof({ withCrossShrink: true }, fc.nat(40), fc.nat(400), fc.nat(lastTick));
  return fc.array(fc.record({ player: fc.nat(59), reaction: fc.nat(59), tick }), {
    maxLength: MOST_INTERRUPTS,
  });
};

/** Aims drawn interrupts at the reactions that could come at any time: those to a condition or a tick. */
export class Interrupter {
  private readonly known = new Map<string, readonly string[] | undefined>();

  constructor(private readonly players: AgentOptions & WorldOption) {}

  async isAnyScheduled(recruits: ReadonlyMap<string, Recruit>): Promise<boolean> {
    for (const [player, recruit] of recruits) if (await this.reactionsOf(player, recruit)) return true;
    return false;
  }

  async aim(trial: Trial, draws: readonly Draw[]): Promise<Trial> {
    if (draws.length === 0) return trial;
    const recruits = [...(await planRun(optionsOf(trial, this.players))).recruits];
    const interrupts: Interrupt[] = [];
    for (const draw of draws.toSorted((a, b) => a.tick - b.tick)) {
      const [player, recruit] = recruits[draw.player % recruits.length] as [string, Recruit];
      const names = (await this.reactionsOf(player, recruit)) ?? [];
      const reaction = names[draw.reaction % names.length];
      if (reaction !== undefined) interrupts.push({ player, reaction, tick: draw.tick });
    }
    return interrupts.length > 0 ? { ...trial, interrupts } : trial;
  }

  private async reactionsOf(player: string, recruit: Recruit): Promise<readonly string[] | undefined> {
    if (this.known.has(player)) return this.known.get(player);
    // An agent that cannot start is the trials' to report.
    const outline = await recruit.outline(player).catch(() => undefined);
    const names = outline?.flatMap(({ name, on }) =>
      on === 'condition' || on === 'time' ? (name ?? []) : [],
    );
    this.known.set(player, names);
    return names;
  }
}

export const interruptCoverage = (events: readonly LogEvent[]): Record<string, number> => ({
  interrupts: events.filter((event) => isInputOf('intend', event) && event.interrupt).length,
  stoppedActs: events.filter((event) => isInputOf('stop', event)).length,
});

import type { Bench } from '../host/agent-process.js';
import type { CommandChild } from '../host/command-child.js';

const SEATS = 64;

/** The programs that wait to play again, and when their word should be tested. */
export class SpotCheckedBench implements Bench {
  private readonly resting: { command: string; child: CommandChild }[] = [];
  private readonly gamesAgain = new Map<string, number>();
  private readonly taken = new Set<string>();

  take(command: string): CommandChild | undefined {
    const place = this.resting.findIndex((each) => each.command === command);
    const [rested] = place < 0 ? [] : this.resting.splice(place, 1);
    if (!rested) return undefined;
    rested.child.setResting(false);
    if (!rested.child.isQuiet) return void rested.child.end();
    this.taken.add(command);
    return rested.child;
  }

  keep(command: string, child: CommandChild): void {
    child.setResting(true);
    if (this.resting.push({ command, child }) > SEATS) void this.resting.shift()?.child.end();
  }

  /** After a game: the commands that played it again, and whether that was the 1st, 10th, 100th… time for one. */
  review(): { commands: string[]; isCheckDue: boolean } {
    const commands = [...this.taken];
    this.taken.clear();
    for (const command of commands) this.gamesAgain.set(command, (this.gamesAgain.get(command) ?? 0) + 1);
    return {
      commands,
      isCheckDue: commands.some((command) => /^10*$/.test(String(this.gamesAgain.get(command)))),
    };
  }

  /** Closes their input, so that each can end in its own way. */
  async clear(): Promise<void> {
    await Promise.all(this.resting.splice(0).map(({ child }) => (child.setResting(false), child.end())));
  }
}

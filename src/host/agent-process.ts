import { setImmediate as afterPendingInput } from 'node:timers/promises';
import type { Reply, Turn } from '../kernel/agent.js';
import { parseReplyLine } from '../players/reply.js';
import type { OnStop, Stoppable } from './breakpoint.js';
import { CommandChild } from './command-child.js';
import { hangs, within } from './deadline.js';
import type { Prints } from './prints.js';

const UNFLUSHED =
  '. It has never answered: a reply is one line, and must be flushed, as by print(…, flush=True) in Python';

/** Where programs that offer to play again wait for their next game. */
export interface Bench {
  take(command: string): CommandChild | undefined;
  keep(command: string, child: CommandChild): void;
}

/** An agent in any language: one JSON line to its standard input for each turn, and one line back. */
export class AgentProcess implements Stoppable {
  private readonly child: CommandChild;
  /** What a program that has played before is told in its first turn, in place of the environment. */
  private seat: { player: string; seed: number } | undefined;
  private hasAnswered = false;
  private playsAgain = false;
  private lastReply: 'not asked' | 'owed' | 'given' = 'not asked';
  private onStop: OnStop | undefined;

  constructor(
    private readonly command: string,
    player: string,
    seed: number,
    private readonly turnSeconds: number,
    private readonly prints: Prints,
    private readonly bench?: Bench,
  ) {
    const rested = bench?.take(command);
    this.seat = rested && { player, seed };
    this.child = rested ?? new CommandChild(command, { BW4T_PLAYER: player, BW4T_SEED: String(seed) });
    this.child.onPrint = (text) => prints.write(text);
  }

  stopBeforeTurn(onStop: OnStop): void {
    this.onStop = onStop;
  }

  async turn(turn: Turn): Promise<Reply | undefined> {
    const { child, onStop, prints, seat } = this;
    this.onStop = this.seat = undefined;
    const stop = onStop && child.processes;
    if (stop) await onStop(stop);
    if (turn.outcome) return this.lastTurn(turn);
    const seconds = onStop ? Infinity : this.turnSeconds;
    return prints.around(turn, () => {
      child.tell(seat ? { ...turn, ...seat } : turn);
      return within(seconds, this.answer(), hangs(seconds, this.hasAnswered ? '' : UNFLUSHED));
    });
  }

  async close(): Promise<void> {
    const { child, bench, prints } = this;
    if (bench && this.playsAgain && this.lastReply === 'given') {
      await afterPendingInput();
      child.onPrint = undefined;
      bench.keep(this.command, child);
      prints.end();
    } else prints.end((await child.end()) && this.lastReply === 'owed');
  }

  /** Only a program that plays again need reply. Another's input ends at once, and its exit tells how the turn went. */
  private async lastTurn(turn: Turn): Promise<Reply | undefined> {
    const { child } = this;
    this.prints.begin(turn);
    this.lastReply = 'owed';
    child.tell(turn);
    if (!(this.bench && this.playsAgain)) child.closeInput();
    const line = await child.nextLine();
    if (line === undefined) {
      await child.exited;
      if (child.status === 0) return undefined;
      throw await child.failure();
    }
    const reply = this.read(line);
    this.lastReply = 'given';
    return reply;
  }

  private async answer(): Promise<Reply> {
    const line = await this.child.nextLine();
    if (line === undefined) throw await this.child.failure();
    this.hasAnswered = true;
    // What it printed before it answered has come by another pipe, which may be read after this one.
    await afterPendingInput();
    return this.read(line);
  }

  private read(line: string): Reply {
    const given: Reply & { playsAgain?: unknown } = parseReplyLine(line);
    if (given.playsAgain === undefined) return given;
    const { playsAgain, ...reply } = given;
    this.playsAgain = playsAgain === true;
    return reply;
  }
}

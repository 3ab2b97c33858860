import { clip, messageOf } from '../../input/problem.js';
import { beliefsOf, type Agent, type Rehearsal, type Reply, type Turn } from '../../kernel/agent.js';
import { snapshot, snapshotFields } from '../../kernel/snapshot.js';
import { sameArgument } from '../../kernel/term.js';
import { departureOf, readReply } from '../../players/reply.js';
import { addPrinted, describeMove, type Deed, type Move, type TurnRecord } from './turn-record.js';

/** What a follower asks of the rerun that it is in. */
export interface Prompter {
  begin(turn: Turn): TurnRecord;
  /** The recorded moves that a reply given now stands for. Undefined where only time can tell. */
  movesFor(own: readonly Move[]): readonly Deed[] | undefined;
  /** The place in the log of a move made now. */
  here(): { readonly seq: number; readonly tick: number };
}

export interface Following {
  readonly agent: Agent;
  /** The agent is given no turn after this tick. */
  readonly through: number;
  /** From this tick on another agent drove the player. */
  readonly until: number;
  /** Whether its `watch` and its beliefs are wanted. */
  readonly isInspected?: boolean;
  readonly onTurn?: (turn: TurnRecord) => void;
  /** Told of each turn, by its number from 0, before the agent is. */
  readonly beforeTurn?: (index: number) => void;
}

/** Why an agent left is wording, which may change. */
export const isSameMove = (a: Move | undefined, b: Move | undefined): boolean =>
  a !== undefined &&
  b !== undefined &&
  (a.left || b.left
    ? a.left !== undefined && b.left !== undefined && a.left.voluntary === b.left.voluntary
    : sameArgument(a.action, b.action));

/**
 * Stands between a player and its agent in a rerun, and keeps each turn. Where the agent now acts differently,
 * the player is given the recorded actions, so that the turns to come fall as they did.
 */
export class Follower implements Agent {
  isDone = false;
  private open: TurnRecord | undefined;
  private count = 0;

  constructor(
    private readonly following: Following,
    private readonly prompter: Prompter,
  ) {}

  async observe(turn: Turn): Promise<Rehearsal | undefined> {
    const record = this.begin(turn);
    if (!record) return undefined;
    record.listening = true;
    const rehearsal = (await this.following.agent.observe?.(turn)) as Rehearsal | undefined;
    this.keep(record, readReply(rehearsal?.rehearsed));
    return rehearsal;
  }

  async turn(turn: Turn): Promise<Reply | undefined> {
    const record = this.begin(turn);
    if (!record) return undefined;
    let reply: Reply;
    try {
      reply = readReply(await this.following.agent.turn(turn));
    } catch (error) {
      this.keep(record, {});
      record.fault =
        (turn.outcome ? 'in its last turn, which changes nothing: ' : '') + clip(messageOf(error), 1000);
      if (!turn.outcome) this.compare([{ left: { reason: record.fault } }]);
      throw error;
    }
    this.keep(record, turn.outcome ? { watch: reply.watch } : reply);
    if (turn.outcome) return undefined;
    const left = departureOf(reply);
    const recorded = this.compare([
      ...record.actions.map((action) => ({ action })),
      ...(left ? [{ left }] : []),
    ]);
    if (!recorded) return reply;
    return {
      ...reply,
      leave: undefined,
      actions: recorded.flatMap((deed) => (deed.left ? [] : [deed.action])),
    };
  }

  async close(): Promise<void> {
    try {
      await this.following.agent.close?.();
    } finally {
      this.isDone = true;
      this.endTurn();
    }
  }

  print(text: string): void {
    if (this.open) addPrinted(this.open, text);
  }

  /** The log has this move where the player has made that one. Either may be missing. */
  witness(deed: Deed | undefined, made: Move | undefined): void {
    if (deed) this.open?.recorded.push(deed);
    if (!isSameMove(deed, made) && !deed?.forced) this.mark(deed, made);
  }

  private begin(turn: Turn): TurnRecord | undefined {
    this.endTurn();
    this.isDone ||= turn.tick > this.following.through;
    if (this.isDone) return undefined;
    this.following.beforeTurn?.(this.count++);
    return (this.open = this.prompter.begin(turn));
  }

  private endTurn(): void {
    const { open } = this;
    this.open = undefined;
    if (open) this.following.onTurn?.(open);
  }

  private keep(record: TurnRecord, reply: Reply): void {
    const { agent, isInspected } = this.following;
    record.actions = reply.actions ?? [];
    if (!isInspected) return;
    const [beliefs, left] = [snapshotFields(beliefsOf(agent)), departureOf(reply)];
    record.watch = snapshot(reply.watch);
    if (beliefs) record.beliefs = beliefs;
    if (left) record.leave = left.reason;
  }

  /** Gives the recorded moves where they are others than these. */
  private compare(own: readonly Move[]): readonly Deed[] | undefined {
    const recorded = this.prompter.movesFor(own);
    if (!recorded) return undefined;
    for (let index = 0; index < Math.max(own.length, recorded.length); index++)
      if (!isSameMove(own[index], recorded[index])) return (this.mark(recorded[index], own[index]), recorded);
    return undefined;
  }

  private mark(deed: Deed | undefined, made: Move | undefined): void {
    const { open } = this;
    const { seq, tick } = deed ?? this.prompter.here();
    if (!open || tick >= this.following.until) return;
    open.differs ??= { seq, tick, was: describeMove(deed), now: describeMove(made) };
  }
}

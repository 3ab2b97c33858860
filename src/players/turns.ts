import { clip, messageOf } from '../input/problem.js';
import type { AgentFactory, Rehearsal, Reply } from '../kernel/agent.js';
import { Chance } from '../kernel/chance.js';
import { Clock } from '../kernel/clock.js';
import type { Board } from './board.js';
import type { Director } from './director.js';
import type { Outcome } from '../log/event.js';
import { hire, isPromised } from './hire.js';
import { NervousSystem } from './nervous-system.js';
import { Player, type Round } from './player.js';
import { readReply } from './reply.js';
import { Roll } from './roll.js';

/** An agent that threw, exited, hung or talked nonsense, and so left the game. */
export interface AgentFault {
  readonly player: string;
  readonly tick: number;
  readonly reason: string;
}

/** Waits for an answer, though not for long. */
export type Briefly = (answer: PromiseLike<unknown>) => PromiseLike<unknown>;

type Response = { readonly reply: Reply } | { readonly error: unknown };

const inOrder = (a: Player, b: Player): number => a.order - b.order;

const read = (answer: unknown, isListening: boolean): Response => ({
  reply: readReply(isListening ? (answer as Rehearsal | undefined)?.rehearsed : answer),
});

function respond(player: Player, isListening: boolean): Response | Promise<Response> {
  try {
    const answer = isListening
      ? player.agent.observe?.(player.takeTurn())
      : player.agent.turn(player.takeTurn());
    if (!isPromised(answer)) return read(answer, isListening);
    return Promise.resolve(answer)
      .then((awaited) => read(awaited, isListening))
      .catch((error: unknown) => ({ error }));
  } catch (error) {
    return { error };
  }
}

/** Gives the players their turns: all look at the same world, then all answer, then each acts in seat order. */
export class Turns<On extends Board> {
  readonly faults: AgentFault[] = [];
  readonly players = new Map<string, Player>();
  private readonly seated: Player[] = [];
  private readonly touched: Roll<Player>;
  private readonly closing = new Map<Player, Promise<unknown>>();
  private readonly answering = new Set<Player>();
  private readonly round: Round;
  private hasPlayed = false;

  constructor(
    private readonly board: On,
    factoryFor: (player: string) => AgentFactory,
    private readonly director?: Director<On>,
    /** The players that get turns. */
    names = board.world.players(board.header.setup),
  ) {
    const { world, header, view } = board;
    this.touched = new Roll(names.length);
    const onTouch = (seat: number, wokenBy: string | undefined): void => {
      const player = this.seated[seat];
      if (!player) return;
      this.touched.add(player);
      if (wokenBy !== undefined) player.stir(wokenBy);
    };
    const nerves = new NervousSystem(world, header.setup, view, onTouch, names);
    board.listen((event) => nerves.observe(event));
    this.round = {
      board,
      nerves,
      director,
      clock: new Clock(),
      stirred: new Roll(names.length),
      ready: new Roll(names.length),
      acting: new Set(),
      doubts: new Map(),
    };
    names.forEach((name, order) => {
      const delays = new Chance(header.seed, `latency ${name}`);
      const agent = hire(factoryFor(name), name, header.seed, header.policy);
      const player = new Player(name, order, agent, delays, this.round);
      this.players.set(name, player);
      this.seated.push(player);
    });
  }

  /** What the agents have doubted and none has settled. */
  get doubts(): string[] {
    return [...this.round.doubts.values()].filter((text) => text !== null);
  }

  /** The next tick at which a player has something to do. */
  get next(): number {
    const { clock, stirred } = this.round;
    if (!this.hasPlayed) return 0;
    return stirred.isEmpty
      ? Math.min(clock.next, this.director?.next(this.board) ?? Infinity)
      : clock.now + 1;
  }

  /** Plays the board's current tick. It gives a promise only where an agent does, so most runs never wait. */
  play(): void | Promise<void> {
    const { clock, stirred, ready, acting } = this.round;
    this.hasPlayed = true;
    clock.advanceTo(this.board.clock.now);
    this.director?.open?.(this.players, this.board);
    if (!stirred.isEmpty) for (const player of stirred.take()) player.look();
    // Many ticks only move a robot.
    if (ready.isEmpty && acting.size === 0 && !this.director) return this.tidy();
    const players = ready.take();
    if (players.length > 1) players.sort(inOrder);
    const responses = players.map((player) =>
      respond(player, this.director?.isListening?.(player.name, clock.now) ?? false),
    );
    if (!responses.some(isPromised)) return this.apply(players, responses as Response[]);
    const awaited = players.map(async (player, index) => {
      this.answering.add(player);
      const response = await responses[index];
      this.answering.delete(player);
      return response;
    });
    return Promise.all(awaited).then((all) => this.apply(players, all));
  }

  /** Gives the last turn, if the run has ended. Dismisses every agent, and waits until each is gone. */
  async close(briefly?: Briefly): Promise<void> {
    const outcome = this.hasPlayed ? this.board.ending?.outcome : undefined;
    for (const player of this.players.values())
      this.dismiss(player, player.hasLeft || this.answering.has(player) ? undefined : outcome, briefly);
    await Promise.all(this.closing.values());
  }

  private apply(players: readonly Player[], responses: readonly (Response | undefined)[]): void {
    const { acting } = this.round;
    for (const player of acting.size > 0 ? [...acting].sort(inOrder) : []) {
      acting.delete(player);
      this.cue();
      player.act();
      this.touched.add(player);
    }
    players.forEach((player, index) => {
      const response = responses[index];
      this.cue(player.name);
      if (this.board.ending || !response || player.hasLeft) return;
      if ('reply' in response) player.accept(response.reply);
      else this.expel(player, response.error);
      this.touched.add(player);
    });
    this.cue();
    if (!this.board.ending) this.director?.close?.(this.players, this.board);
    this.tidy();
  }

  private tidy(): void {
    for (const player of this.touched.take())
      if (player.hasLeft) this.dismiss(player);
      else player.setAlarm();
  }

  private cue(replying?: string): void {
    this.director?.cue?.(this.players, this.board, replying);
  }

  private expel(player: Player, error: unknown): void {
    const reason = clip(messageOf(error), 1000);
    this.faults.push({ player: player.name, tick: this.board.clock.now, reason });
    player.leave({ reason });
  }

  private dismiss(player: Player, outcome?: Outcome, briefly: Briefly = (answer) => answer): void {
    if (this.closing.has(player)) return;
    const part = async (): Promise<void> => {
      try {
        const answer = outcome && player.agent.turn(player.lastTurn(outcome));
        if (isPromised(answer)) await briefly(answer);
      } finally {
        await player.agent.close?.();
      }
    };
    // The agent's part in the run is over, so no failure of it can change the result.
    this.closing.set(
      player,
      part().catch(() => undefined),
    );
  }
}

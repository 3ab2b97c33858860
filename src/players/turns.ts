import { clip, messageOf } from '../input/problem.js';
import type { Agent, AgentFactory, Rehearsal, Reply } from '../kernel/agent.js';
import { Chance } from '../kernel/chance.js';
import { Clock } from '../kernel/clock.js';
import type { Director } from './director.js';
import type { Engine } from '../kernel/engine.js';
import { hire, isPromised } from './hire.js';
import { NervousSystem } from './nervous-system.js';
import { Player, type Round } from './player.js';
import { readReply } from './reply.js';

/** An agent that threw, exited, hung or talked nonsense, and so left the game. */
export interface AgentFault {
  readonly player: string;
  readonly tick: number;
  readonly reason: string;
}

type Response = { readonly reply: Reply } | { readonly error: unknown };

const inOrder = (a: Player, b: Player): number => a.order - b.order;

function respond(player: Player, isListening: boolean): Response | Promise<Response> {
  const read = (answer: unknown): Response => ({
    reply: readReply(isListening ? (answer as Rehearsal | undefined)?.rehearsed : answer),
  });
  try {
    const answer = isListening
      ? player.agent.observe?.(player.takeTurn())
      : player.agent.turn(player.takeTurn());
    if (!isPromised(answer)) return read(answer);
    return Promise.resolve(answer)
      .then(read)
      .catch((error: unknown) => ({ error }));
  } catch (error) {
    return { error };
  }
}

/** Gives the players their turns: all look at the same world, then all answer, then each acts in seat order. */
export class Turns {
  readonly faults: AgentFault[] = [];
  readonly players = new Map<string, Player>();
  private readonly touched = new Set<Player>();
  private readonly closing = new Map<Agent, Promise<unknown>>();
  private readonly round: Round;
  private hasPlayed = false;

  constructor(
    private readonly engine: Engine,
    factoryFor: (player: string) => AgentFactory,
    private readonly director?: Director,
  ) {
    const { world, header, view } = engine;
    const nerves = new NervousSystem(world, header.setup, view, (name, wokenBy) => {
      const player = this.players.get(name);
      if (!player) return;
      this.touched.add(player);
      if (wokenBy !== undefined) player.stir(wokenBy);
    });
    engine.listen((event) => nerves.observe(event));
    this.round = {
      engine,
      nerves,
      director,
      clock: new Clock(),
      stirred: new Set(),
      ready: [],
      acting: [],
      doubts: new Map(),
    };
    world.players(header.setup).forEach((name, order) => {
      const delays = new Chance(header.seed, `latency ${name}`);
      const agent = hire(factoryFor(name), name, header.seed, header.policy);
      this.players.set(name, new Player(name, order, agent, delays, this.round));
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
    return stirred.size > 0
      ? clock.now + 1
      : Math.min(clock.next, this.director?.next(this.engine) ?? Infinity);
  }

  /** Plays the engine's current tick. It gives a promise only where an agent does, so most runs never wait. */
  play(): void | Promise<void> {
    const { clock, stirred, ready } = this.round;
    this.hasPlayed = true;
    clock.advanceTo(this.engine.clock.now);
    this.director?.open?.(this.players, this.engine);
    const looking = [...stirred];
    stirred.clear();
    for (const player of looking) player.look();
    const players = ready.splice(0).sort(inOrder);
    const responses = players.map((player) =>
      respond(player, this.director?.isListening?.(player.name, clock.now) ?? false),
    );
    if (!responses.some(isPromised)) return this.apply(players, responses as Response[]);
    return Promise.all(responses.map(async (each) => each)).then((all) => this.apply(players, all));
  }

  /** Dismisses every agent, and waits until each is gone. */
  async close(): Promise<void> {
    for (const { agent } of this.players.values()) this.dismiss(agent);
    await Promise.all(this.closing.values());
  }

  private apply(players: readonly Player[], responses: readonly Response[]): void {
    const cue = (): void => this.director?.cue?.(this.players, this.engine);
    for (const player of this.round.acting.splice(0).sort(inOrder)) {
      cue();
      player.act();
      this.touched.add(player);
    }
    players.forEach((player, index) => {
      const response = responses[index];
      cue();
      if (this.engine.ending || !response) return;
      if ('reply' in response) player.accept(response.reply);
      else this.expel(player, response.error);
      this.touched.add(player);
    });
    cue();
    if (!this.engine.ending) this.director?.close?.(this.players, this.engine);
    for (const player of this.touched) player.setAlarm();
    this.touched.clear();
  }

  private expel(player: Player, error: unknown): void {
    const reason = clip(messageOf(error), 1000);
    this.faults.push({ player: player.name, tick: this.engine.clock.now, reason });
    player.leave(reason);
    this.dismiss(player.agent);
  }

  private dismiss(agent: Agent): void {
    // The agent's part in the run is over, so a failure to close cannot change the result.
    if (!this.closing.has(agent))
      this.closing.set(
        agent,
        (async () => agent.close?.())().catch(() => undefined),
      );
  }
}

import type { Term } from '../../kernel/term.js';
import type { World } from '../../kernel/world.js';
import { departureIn, isEnding, isInput, nameIn, type Departure, type LogEvent } from '../../log/event.js';
import { LABELS, type Header } from '../../log/header.js';
import type { Board } from '../../players/board.js';
import type { Players } from '../../players/director.js';
import { isOverruling } from '../../players/overruling.js';
import type { Player } from '../../players/player.js';
import type { Host } from '../../players/run.js';
import { Turns } from '../../players/turns.js';
import { Handover } from '../handover.js';
import { Follower, type Following, type Prompter } from './follower.js';
import type { Playback } from './playback.js';
import { TurnRecorder, type Deed, type Move } from './turn-record.js';

/**
 * Gives agents their turns again, by the same mechanism as a run, while the world is played back from the log.
 * What they do is only held against what the log has.
 */
export class Rerun extends Handover<Board> {
  readonly followers = new Map<string, Follower>();
  private readonly turns: Turns<Board>;
  private readonly seats: ReadonlyMap<string, { readonly order: number; readonly label: string }>;
  /** This tick's recorded moves that no agent has made yet. */
  private unclaimed = new Map<string, Deed[]>();
  private readonly refusals = new Map<number, string | undefined>();
  /** For each player, the tick until which its last action held up its next. */
  private readonly busyUntil = new Map<string, number>();
  private inputs: readonly LogEvent[] = [];

  constructor(
    private readonly playback: Playback,
    followed: ReadonlyMap<string, Following>,
    takeovers: ReadonlyMap<string, number>,
  ) {
    super(playback.header.forks ?? [], takeovers);
    const { world, header } = playback;
    this.seats = new Map(header.players.map(({ name, agent }, order) => [name, { order, label: agent }]));
    const names = world.players(header.setup).filter((name) => followed.has(name));
    const seat = (name: string) => (): Follower => this.followers.get(name) as Follower;
    this.turns = new Turns(this.boardOf(world, header), seat, this, names);
    for (const [name, player] of this.turns.players)
      this.followers.set(name, new Follower(followed.get(name) as Following, this.prompterOf(player)));
  }

  /** Plays until the log is through, or until none of these players is followed any more. */
  async play(shown: readonly string[], { breathe, briefly }: Host): Promise<void> {
    const { playback, turns } = this;
    try {
      for (let next = playback.peek(); next; next = playback.peek()) {
        if (shown.every((name) => this.followers.get(name)?.isDone)) break;
        playback.advanceTo(Math.min(next.tick, turns.next));
        this.takeStock();
        if (!playback.ending) await turns.play();
        this.settle();
        await breathe?.();
      }
    } finally {
      playback.close();
      await turns.close(briefly);
    }
  }

  /** Other players' inputs must come in the order of the run, since a reply may change what wakes its player. */
  cue(_players: Players, _board: Board, replying?: string): void {
    this.playWhile(
      (input) => this.isListening(nameIn(input.actor), input.tick) || this.precedes(input, replying),
    );
  }

  override close(players: Players, board: Board): void {
    super.close(players, board);
    this.playWhile(() => true);
  }

  protected get nextInput(): number {
    return Infinity;
  }

  protected actingAt(): string[] {
    return this.inputs.map(({ actor }) => nameIn(actor));
  }

  private boardOf(world: World, header: Header): Board {
    const { playback } = this;
    const { view, clock, journal } = playback;
    return {
      world,
      header,
      view,
      clock,
      journal,
      get ending() {
        return playback.ending;
      },
      listen: (listener) => playback.listen(listener),
      act: (player, action) => this.claim(player, { action: action as Term })?.refusal,
      note: () => 0,
      remove: (player, left: Departure) => void this.claim(player, { left }),
    };
  }

  private prompterOf(player: Player): Prompter {
    const { clock, journal } = this.playback;
    const recorder = new TurnRecorder(player.perception);
    return {
      begin: (turn) => recorder.begin(turn),
      movesFor: (own) => this.movesFor(player, own),
      here: () => ({ seq: journal.events, tick: clock.now }),
    };
  }

  /** The latency has a seeded stream for each player, so the tick at which a reply lands tells which moves are its. */
  private movesFor({ name, nextDelay, isClear }: Player, own: readonly Move[]): Deed[] | undefined {
    const { playback } = this;
    const { now } = playback.clock;
    const landing = now + nextDelay;
    const end = own.reduce((tick, move) => tick + playback.costOf(move), landing);
    if (!isClear || this.overrules(name, now, end) || this.isCutShortBy(end)) return undefined;
    const [first] = this.unclaimed.get(name) ?? [];
    if (first?.left) return [first];
    const moves: Deed[] = [];
    for (let tick = landing, isHeld = true; isHeld;) {
      const deeds =
        playback
          .deedsAt(tick)
          .get(name)
          ?.filter(({ forced }) => !forced) ?? [];
      const cost = playback.costOf(deeds.at(-1));
      moves.push(...deeds);
      [tick, isHeld] = [tick + cost, cost > 0];
    }
    return moves;
  }

  /** Whether the log ends by this tick, in a way that an action under way would not have prevented. */
  private isCutShortBy(tick: number): boolean {
    const events = this.playback.through(tick);
    if (this.playback.peek(events.length)) return false;
    const last = events.at(-1);
    return !(last && isEnding(last) && last.outcome === 'stalled' && !('action' in last));
  }

  private takeStock(): void {
    const { playback } = this;
    this.inputs = playback.through(playback.clock.now).filter(isInput);
    this.unclaimed = playback.deedsAt(playback.clock.now);
    this.refusals.clear();
    for (const { seq, refusal } of [...this.unclaimed.values()].flat()) this.refusals.set(seq, refusal);
  }

  /** An agent makes a move. Gives the recorded one that stands in its place, and plays the log through that. */
  private claim(player: string, move: Move): Deed | undefined {
    const { playback } = this;
    if (this.isListening(player, playback.clock.now)) return undefined;
    const deed = this.unclaimed.get(player)?.shift();
    if (deed) this.playWhile(({ seq }) => seq <= deed.seq);
    // A log that was cut off or interrupted may lack some of its last tick.
    const next = playback.peek();
    const isLost =
      !playback.ending &&
      (!next || (isEnding(next) && next.outcome === 'interrupted' && next.tick === playback.clock.now));
    if (deed || !isLost) this.followers.get(player)?.witness(deed, move);
    return deed;
  }

  /** What the log has and no agent did has happened all the same. */
  private settle(): void {
    const { playback } = this;
    playback.finishTick();
    for (const [name, deeds] of this.unclaimed) {
      const [player, follower] = [this.turns.players.get(name), this.followers.get(name)];
      for (const deed of deeds.splice(0)) {
        this.busyUntil.set(name, deed.tick + playback.costOf(deed));
        follower?.witness(deed, this.isListening(name, deed.tick) ? deed : undefined);
        if (this.isListening(name, deed.tick) || deed.forced) continue;
        if (deed.left) player?.leave(deed.left);
        else player?.answerFor(deed.action, deed.refusal);
      }
    }
  }

  /** In a tick, first land the actions that were under way, then the replies by seat, then what people and forks do. */
  private precedes(input: LogEvent, replying: string | undefined): boolean {
    const name = nameIn(input.actor);
    const [seat, other] = [this.seats.get(name), this.seats.get(replying ?? '')];
    if (!seat || !other || seat.label === LABELS.seat) return false;
    if (isOverruling(input) && this.overrules(name, input.tick)) return false;
    if (seat.order < other.order) return true;
    // A followed player's moves are played as it makes them.
    if (this.followers.has(name)) return false;
    return (
      this.busyUntil.get(name) === input.tick || (input.type === 'action' && this.playback.header.latency > 0)
    );
  }

  private playWhile(isDue: (input: LogEvent) => boolean): void {
    const { playback } = this;
    for (
      let next = playback.peek();
      next?.tick === playback.clock.now && isInput(next) && isDue(next);
      next = playback.peek()
    ) {
      playback.playInput();
      const name = nameIn(next.actor);
      const listener = this.isListening(name, next.tick) ? this.turns.players.get(name) : undefined;
      if (next.type === 'left') listener?.leave(departureIn(next));
      else listener?.overhear(next, this.refusals.get(next.seq));
    }
  }
}

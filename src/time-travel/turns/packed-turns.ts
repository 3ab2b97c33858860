import { InputError } from '../../input/problem.js';
import type { Json } from '../../kernel/snapshot.js';
import type { Term } from '../../kernel/term.js';
import type { TurnRecord } from './turn-record.js';

const MAX_CHARACTERS = 100_000_000;

/** A player's turns, and whether they are all of them. */
export interface KnownTurns {
  readonly everyTurn: boolean;
  readonly turns: readonly TurnRecord[];
}

/** The numbers are places in the list of parts. */
type PackedTurn = Omit<TurnRecord, 'percepts' | 'watch' | 'beliefs'> & {
  readonly percepts: readonly number[];
  readonly watch: number;
  readonly beliefs?: readonly number[];
};

interface Packed {
  readonly parts: readonly unknown[];
  readonly players: readonly (readonly [name: string, everyTurn: boolean, turns: readonly PackedTurn[]])[];
  readonly warnings: readonly string[];
}

/** Turns for a page. Most percepts and beliefs come again and again, so each is kept once. */
export class TurnPacker {
  private readonly parts = new Map<string, number>();
  private readonly players = new Map<string, { everyTurn: boolean; turns: string[] }>();
  private size = 0;

  constructor(private readonly file: string) {}

  add(player: string, everyTurn: boolean, turn: TurnRecord): void {
    const part = (value: unknown): number => this.placeOf(JSON.stringify(value));
    const packed: PackedTurn = {
      ...turn,
      percepts: turn.percepts.map(part),
      watch: part(turn.watch),
      beliefs: turn.beliefs && Object.entries(turn.beliefs).map(part),
    };
    if (!this.players.has(player)) this.players.set(player, { everyTurn, turns: [] });
    this.players.get(player)?.turns.push(this.counted(JSON.stringify(packed)));
  }

  /** As JSON. */
  pack(warnings: readonly string[]): string {
    const players = [...this.players].map(
      ([name, { everyTurn, turns }]) => `[${JSON.stringify(name)},${everyTurn},[${turns.join()}]]`,
    );
    return `{"parts":[${[...this.parts.keys()].join()}],"players":[${players.join()}],"warnings":${JSON.stringify(warnings)}}`;
  }

  private placeOf(text: string): number {
    if (!this.parts.has(text)) this.parts.set(this.counted(text), this.parts.size);
    return this.parts.get(text) as number;
  }

  private counted(text: string): string {
    if ((this.size += text.length) <= MAX_CHARACTERS) return text;
    const message = `its turns are past the limit of ${MAX_CHARACTERS / 1e6} MB for a page; print less, or use bw4t turns`;
    throw new InputError([{ file: this.file, message }]);
  }
}

/** Equal values come back as the same object, which makes a search for a change quick. */
export function unpackTurns(json: string): { known: Map<string, KnownTurns>; warnings: readonly string[] } {
  const { parts, players, warnings } = JSON.parse(json) as Packed;
  const unpack = ({ percepts, watch, beliefs, ...rest }: PackedTurn): TurnRecord => ({
    ...rest,
    percepts: percepts.map((place) => parts[place] as Term),
    watch: parts[watch] as Json,
    beliefs: beliefs && Object.fromEntries(beliefs.map((place) => parts[place] as [string, Json])),
  });
  const known = new Map(
    players.map(([name, everyTurn, turns]) => [name, { everyTurn, turns: turns.map(unpack) }]),
  );
  return { known, warnings };
}

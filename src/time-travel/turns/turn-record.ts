import type { ActionError, Turn } from '../../kernel/agent.js';
import type { Fields, Json } from '../../kernel/snapshot.js';
import { formatTerm, type Term } from '../../kernel/term.js';
import type { Departure, Outcome } from '../../log/event.js';
import type { Perception } from '../../players/perception.js';

/** Of what an agent prints in one turn, so many characters are kept. */
export const MAX_PRINTED = 16_000;

/** An action, or leaving the game. */
export type Move = { readonly action: Term; readonly left?: undefined } | { readonly left: Departure };

/** A move that the log has. */
export type Deed = Move & {
  readonly seq: number;
  readonly tick: number;
  readonly refusal?: string;
  /** A fork's `--act`, which the agent did not ask for. */
  readonly forced?: true;
};

/** Where an agent's code parts from the log. */
export interface Difference {
  /** The recorded move or, for one that the log lacks, the event in whose place it would stand. */
  readonly seq: number;
  readonly tick: number;
  /** In words. */
  readonly was: string;
  readonly now: string;
}

/** One turn of one player. */
export interface TurnRecord {
  readonly tick: number;
  readonly percepts: readonly Term[];
  readonly errors: readonly ActionError[];
  /** Only in the last turn. */
  readonly outcome?: Outcome;
  /** The places in `percepts` of those that are new since the turn before. */
  readonly fresh: readonly number[];
  /** The send-always percepts of the turn before that no longer hold. */
  readonly ended: readonly Term[];
  actions: readonly Term[];
  /** Why it leaves the game on purpose. */
  leave?: string;
  /** What the log has of this player, from this turn to its next. */
  readonly recorded: Deed[];
  printed: string;
  /** Null without one. */
  watch: Json;
  beliefs?: Fields;
  /** How the agent failed. */
  fault?: string;
  /** The agent had yet to take over in a fork, so its reply did not count. */
  listening?: true;
  differs?: Difference;
}

export function describeMove(move: Move | undefined): string {
  if (!move) return 'nothing';
  if (!move.left) return formatTerm(move.action);
  return `${move.left.voluntary ? 'leaving the game' : 'a failure'} (${move.left.reason})`;
}

/** Begins the records of one player's turns, and marks what is new in each. */
export class TurnRecorder {
  /** By the percept's name, the terms that were last sent, as JSON. */
  private readonly sent = new Map<string, Map<string, Term>>();

  constructor(private readonly perception: Perception) {}

  begin({ tick, percepts, errors, outcome }: Turn): TurnRecord {
    const { perception, sent } = this;
    const now = new Map<string, Map<string, Term>>();
    const keys = percepts.map((term) => {
      const key = JSON.stringify(term);
      now.set(term[0], (now.get(term[0]) ?? new Map<string, Term>()).set(key, term));
      return key;
    });
    const fresh = percepts.flatMap(([name], place) => {
      const delivery = perception.deliveryOf(name);
      // A list is sent whole when any of it changes.
      const isResent = delivery === 'always' || (delivery === 'change' && (now.get(name)?.size ?? 0) > 1);
      return isResent && sent.get(name)?.has(keys[place] ?? '') ? [] : place;
    });
    const ended: Term[] = [];
    for (const [name, terms] of sent) {
      if (perception.deliveryOf(name) !== 'always') continue;
      for (const [key, term] of terms) if (!now.get(name)?.has(key)) ended.push(term);
      sent.delete(name);
    }
    for (const [name, terms] of now) sent.set(name, terms);
    return {
      tick,
      percepts: [...percepts],
      errors: structuredClone(errors),
      ...(outcome && { outcome }),
      fresh,
      ended,
      actions: [],
      recorded: [],
      printed: '',
      watch: null,
    };
  }
}

export function addPrinted(record: TurnRecord, text: string): void {
  if (record.printed.length > MAX_PRINTED) return;
  const whole = record.printed + text;
  if (whole.length <= MAX_PRINTED) record.printed = whole;
  else {
    const kept = whole.slice(0, MAX_PRINTED).replace(/[\ud800-\udbff]$/, '');
    record.printed = `${kept}\n… cut at ${MAX_PRINTED.toLocaleString('en')} characters\n`;
  }
}

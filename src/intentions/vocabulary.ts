import { quote } from '../input/problem.js';
import { nearestName } from '../input/suggest.js';
import type { Act } from './acts.js';
import { actsWithin, isComputed } from './anatomy.js';
import type { Notebook } from './notebook.js';
import { kindOf, type PriorityFact } from './priority-order.js';
import type { Priorities, Priority, Reaction } from './reactions.js';

/** Past this many, only the kinds of new acts are remembered. */
const MAX_NAMES = 4096;
const CONTROL_ACT = /^(cascade|doAll|pDoAll|doOne|ifThen|whileDo)\(/;

type Source = 'a priority' | 'a recovery' | '--priorities';

interface Written<B> {
  readonly intends?: readonly Act<B>[];
  readonly reactions?: readonly Reaction<B>[];
  readonly acts?: readonly string[];
  readonly priorities?: Priorities<B>;
}

const withoutDigits = (name: string): string => name.replace(/\d+/g, '');

/** The known name that this one is likely a slip for. Acts that differ by a number are two acts. */
export function slipFor(name: string, known: Iterable<string>): string | undefined {
  const { name: nearest, isNear } = nearestName(name, known);
  return isNear && withoutDigits(nearest) !== withoutDigits(name) ? nearest : undefined;
}

/** A name that is above some and below others may be a mere level between acts. */
export function linksIn(facts: readonly PriorityFact[]): Set<string> {
  const above = new Set(facts.map(([higher]) => higher));
  return new Set(facts.map(([, lower]) => lower).filter((name) => above.has(name)));
}

/**
 * Holds the names in priorities and recoveries against the agent's acts. Where a function works acts out, it can
 * only doubt a name until the run is over.
 */
export class Vocabulary<B> {
  private readonly known: Set<string>;
  private readonly walked = new WeakSet<Act<B>>();
  private readonly expected = new Set<string>();
  private readonly open = new Map<string, { source: Source; isLink: boolean; isLogged?: boolean }>();
  /** Whether every act is written out. */
  private readonly isComplete: boolean;
  /** Whether a function may name further acts in its priorities. */
  private readonly expectsMore: boolean;
  private hasChanged = false;

  constructor(
    { intends = [], reactions = [], acts = [], priorities }: Written<B>,
    private readonly notebook: Notebook,
  ) {
    this.known = new Set(acts);
    this.expectsMore = typeof priorities === 'function';
    const written = actsWithin([...intends, ...reactions.flatMap(({ act }) => act ?? [])]);
    for (const act of written) this.learn(act);
    this.isComplete = reactions.every(({ act }) => act) && ![...written].some(isComputed);
    for (const each of reactions) if (each.on === 'failure') this.expect(each.subject, 'a recovery', false);
  }

  expectPriorities(priorities: readonly Priority<B>[]): void {
    const facts = priorities.map(({ higher, lower }) => [higher, lower] as const);
    const links = linksIn(facts);
    for (const fact of facts) for (const name of fact) this.expect(name, 'a priority', links.has(name));
  }

  expectGiven(facts: readonly PriorityFact[]): void {
    for (const name of facts.flat()) {
      if (this.open.has(name)) this.expected.delete(name);
      this.expect(name, '--priorities', false);
    }
  }

  /** The agent has come to this act. */
  meet(act: Act<B>): void {
    if (this.open.size === 0) return this.expectsMore ? this.learn(act) : undefined;
    if (this.walked.has(act)) return;
    for (const each of actsWithin([act])) {
      this.walked.add(each);
      this.learn(each);
    }
  }

  /** Reports what has changed, at the end of a turn. */
  review(): void {
    if (!this.hasChanged) return;
    this.hasChanged = false;
    for (const [name, entry] of this.open) {
      if (this.known.has(name)) {
        this.open.delete(name);
        this.notebook.doubt(name, null);
        continue;
      }
      const slip = slipFor(name, this.known);
      const isCertain =
        slip?.toLowerCase() === name.toLowerCase() ||
        (this.isComplete && (slip !== undefined || !entry.isLink));
      if (entry.isLogged || (!isCertain && slip === undefined && entry.source !== '--priorities')) continue;
      const guess = slip ?? nearestName(name, this.known).name;
      const what = isCertain ? 'which nothing defines' : 'and no such act came up';
      const reason = `${entry.source} names ${quote(name)}, ${what}${guess && `; did you mean ${guess}?`}`;
      this.notebook.doubt(name, reason);
      if (isCertain) this.notebook.write({ type: 'warn', reason, fault: 'name', percept: null });
      entry.isLogged = isCertain;
    }
  }

  private expect(name: string, source: Source, isLink: boolean): void {
    if (this.expected.has(name) || this.expected.size >= MAX_NAMES || CONTROL_ACT.test(name)) return;
    this.expected.add(name);
    this.open.set(name, { source, isLink });
    this.hasChanged = true;
  }

  private learn({ name, form, isNameExact }: Act<B>): void {
    if ((form !== 'primitive' && form !== 'plan') || !isNameExact || this.known.has(name)) return;
    const { size } = this.known;
    this.known.add(kindOf(name));
    if (size < MAX_NAMES || this.open.has(name)) this.known.add(name);
    this.hasChanged ||= this.known.size > size;
  }
}

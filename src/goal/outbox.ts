import type { ActionError } from '../kernel/agent.js';
import { sameArgument, type Term } from '../kernel/term.js';
import { MAX_ACTIONS } from '../players/reply.js';
import type { PrologTerm } from '../prolog/term.js';
import type { Firing } from './actions.js';
import { ProgramFault } from './conditions.js';

/** An action for the world, and the rule behind it. */
export interface Deed {
  readonly action: Term;
  readonly firing: Firing;
}

interface Item extends Deed {
  /** Only for a send, which it tells from others. */
  readonly key?: string;
  /** A message to the agent itself, which never reaches the world. */
  readonly own?: PrologTerm;
}

const MAX_WAITING = 20_000;

/** Lets through what an agent does, less the repeats that would change nothing and keep it awake. */
export class Outbox {
  /** Why an action of this cycle was dropped, if one was. */
  dropped: string | undefined;
  private made: Item[] = [];
  private waiting: Item[] = [];
  private toSelf: PrologTerm[] = [];
  private sentBefore = new Set<string>();
  private sentNow = new Set<string>();
  private readonly sentInTurn = new Set<string>();
  private readonly sentToSelf = new Set<string>();
  private refused: ActionError[] = [];
  /** Those that may be under way, the last first. */
  private trips: Term[] = [];

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  get hasOwnMail(): boolean {
    return this.toSelf.length > 0;
  }

  beginTurn(errors: readonly ActionError[], hasPerceptChanged: boolean): void {
    this.sentInTurn.clear();
    this.refused = hasPerceptChanged
      ? []
      : [...this.refused, ...errors.filter(({ action }) => action[0] !== 'sendMessage')];
    this.trips = this.trips
      .filter((trip) => !errors.some(({ action }) => sameArgument(action, trip)))
      .slice(0, 1);
  }

  /** Gives the messages that the agent has sent itself. */
  beginCycle(): PrologTerm[] {
    [this.sentBefore, this.sentNow, this.dropped] = [this.sentNow, new Set(), undefined];
    this.sentToSelf.clear();
    return this.toSelf.splice(0);
  }

  act(deed: Deed, isTrip: boolean, isUnderWay: boolean): void {
    const { action } = deed;
    const refusal = this.refused.find((error) => sameArgument(error.action, action));
    if (refusal) return void (this.dropped = refusal.reason);
    if (isTrip && isUnderWay && sameArgument(this.trips[0], action)) return;
    if (isTrip) this.trips.unshift(action);
    this.made.push(deed);
  }

  /** Without a receiver, it is for the agent itself. */
  send(receiver: string | undefined, text: string, message: PrologTerm, firing: Firing): void {
    const key = `${receiver ?? ''}\n${text}`;
    this.sentNow.add(key);
    this.made.push({
      action: ['sendMessage', receiver ?? '', text],
      firing,
      key,
      own: receiver === undefined ? message : undefined,
    });
  }

  /** Ends a cycle, or the part of one before a sleep. Gives whether it passed an action to the world, sends aside. */
  settle(hasMindChanged: boolean): boolean {
    let hasActed = false;
    for (const item of this.made) {
      const { key, own } = item;
      // Messages to itself arrive within the turn, so the next cycle's is no repeat.
      const sent = own ? this.sentToSelf : this.sentInTurn;
      if (key !== undefined && (sent.has(key) || (!hasMindChanged && this.sentBefore.has(key)))) continue;
      if (key === undefined) hasActed = true;
      else sent.add(key);
      if (own) this.toSelf.push(own);
      else if (this.waiting.push(item) > MAX_WAITING)
        throw new ProgramFault(
          item.firing.rule.place,
          `more than the limit of ${MAX_WAITING.toLocaleString('en')} actions wait, of which ${MAX_ACTIONS} go in a tick`,
        );
    }
    this.made = [];
    return hasActed;
  }

  /** Keeps only the sends, each once, for a turn that counts. */
  withhold(): void {
    const sends = this.waiting.filter(({ key }) => key !== undefined);
    this.waiting = [...new Map(sends.map((item) => [item.key, item])).values()];
    this.forgetTrips();
  }

  /** After a sleep, saying the same again is meant. */
  forgetSends(): void {
    this.sentNow.clear();
  }

  forgetTrips(): void {
    this.trips = [];
  }

  /** As many as a turn may have, in their order. Sends are the first to wait. */
  take(): Deed[] {
    const { waiting } = this;
    if (waiting.length <= MAX_ACTIONS) return waiting.splice(0);
    const byUrgency = [
      ...waiting.filter(({ key }) => key === undefined),
      ...waiting.filter(({ key }) => key !== undefined),
    ];
    const taken = new Set(byUrgency.slice(0, MAX_ACTIONS));
    this.waiting = waiting.filter((item) => !taken.has(item));
    return waiting.filter((item) => taken.has(item));
  }
}

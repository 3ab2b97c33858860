import type { ActionError, Replay } from '../kernel/agent.js';
import type { Decision } from '../kernel/note.js';
import { isTerm, sameArgument, type Term } from '../kernel/term.js';
import type { LogEvent } from '../log/event.js';
import { isOverruling } from './overruling.js';
import { perceptName, type News } from './perception.js';

type Item = { readonly decision: Decision } | { readonly action: Term; readonly refusal?: string };

/** What is done in a player's name while its agent listens, and the events that its intentions go back to. */
export class Overheard {
  private readonly items: Item[] = [];
  /** How many of the items the percepts on their way to the agent can show. */
  private seen = 0;
  private readonly news: News[] = [];
  /** The `intend` of each intention that the log has left open, by its number. */
  private readonly open = new Map<number | undefined, LogEvent>();
  /** The actions that forks have forced on it, and how many of them the log has shown. */
  readonly forced: Term[] = [];
  private forcedShown = 0;
  /** The tick until which the last recorded action keeps the player busy. */
  busyUntil = -1;

  get forcedLeft(): Term[] {
    return this.forced.slice(this.forcedShown);
  }

  take(input: LogEvent, refusal?: string): void {
    if (isOverruling(input)) this.forcedShown++;
    if (input.type === 'action')
      return isTerm(input.action) ? this.takeAction(input.action, refusal) : undefined;
    const decision = input as Decision;
    this.items.push({ decision });
    if (decision.type === 'intend' && decision.intention === 0) this.open.clear();
    if (decision.type === 'intend') this.open.set(decision.intention, input);
    else if (decision.whole) this.open.delete(decision.intention);
  }

  takeAction(action: Term, refusal?: string): void {
    this.items.push({ action, refusal });
  }

  look(news: readonly News[]): void {
    this.seen = this.items.length;
    for (const item of news) this.news.push(item);
  }

  /** What goes with the percepts last taken; in the last turn, all that is left. */
  tell(isLast: boolean): Replay {
    const replay = { actions: [] as Term[], errors: [] as ActionError[], decisions: [] as Decision[] };
    for (const item of this.items.splice(0, isLast ? Infinity : this.seen)) {
      if ('decision' in item) replay.decisions.push({ ...item.decision });
      else {
        // A copy, since the agent could change the parent's own event.
        const action = structuredClone(item.action);
        replay.actions.push(action);
        if (item.refusal !== undefined) replay.errors.push({ action, reason: item.refusal });
      }
    }
    this.seen = 0;
    return replay;
  }

  /** Where an intention that is taken up comes from: the log's own `intend`, or else the percept that raised it. */
  originOf({ act, percept }: Decision): { seq: number; news: News[] } {
    const news = this.news.findLast((item) =>
      typeof percept === 'string'
        ? perceptName(item.percept) === percept
        : sameArgument(item.percept, percept),
    );
    const intended = [...this.open.values()].find((event) => event.act === act);
    return { seq: intended?.seq ?? news?.seq ?? 0, news: news ? [news] : [] };
  }
}

import type { LoggedDecision } from '../../intentions/history.js';
import type { Entry } from '../../intentions/ledger.js';
import { kindOf } from '../../intentions/priority-order.js';

/** How one kind of interrupt fared. Times are in ticks. */
export interface InterruptKind {
  /** The act, without its arguments. */
  readonly act: string;
  readonly raised: number;
  readonly finished: number;
  /** Further calls for it while it was intended already. */
  readonly merged: number;
  /** Until its first step started. One that never did counts until it, or the run, ended. */
  readonly meanDelay: number;
  readonly maxDelay: number;
  /** Until it finished. Null where none did. */
  readonly maxResponse: number | null;
  /** The restarts that it brought about, and the work that those threw away. */
  readonly restarts: number;
  readonly lostTicks: number;
  /** The `intend` of the one with the worst delay, and of the one with the worst response. */
  readonly maxDelaySeq: number | null;
  readonly maxResponseSeq: number | null;
}

type Tally = { -readonly [Field in keyof InterruptKind]: InterruptKind[Field] } & { delay: number };

interface Call {
  readonly tally: Tally;
  readonly intend: LoggedDecision;
  isWaiting: boolean;
}

const mean = (sum: number, count: number): number =>
  count === 0 ? 0 : Math.round((100 * sum) / count) / 100;

const sinceCall = ({ intend }: Call, tick: number): number => tick - (intend.due ?? intend.tick);

/** An early log names no reaction, but has its trigger as the reason. */
const isRaised = ({ interrupt, reaction, reason }: LoggedDecision): boolean =>
  interrupt === true || (reaction ?? reason) !== undefined;

/** Times each intention that a reaction or a failure raised. */
export class Responses {
  private readonly tallies = new Map<string, Tally>();
  private readonly calls = new Map<Entry, Call>();
  /** Calls that an agent which takes over in this tick may carry on, by player and act. */
  private readonly handedOver = new Map<string, { call: Call; tick: number }>();
  /** Those that came while their agent had other intentions. */
  private readonly intruders = { count: 0, delay: 0 };

  take(decision: LoggedDecision, entry: Entry | undefined): void {
    const { type, tick, act = '', by, lostTicks, reaction } = decision;
    if (type === 'remark' && reaction !== undefined) this.tallyOf(act).merged++;
    if (lostTicks !== undefined && by !== undefined) {
      this.tallyOf(by).restarts++;
      this.tallyOf(by).lostTicks += lostTicks;
    }
    if (!entry) return;
    if (type === 'intend') return this.open(entry);
    const call = this.calls.get(entry.root);
    if (!call) return;
    const isEnd = decision.whole === true && entry === entry.root;
    if (type === 'start' || type === 'resume' || isEnd) this.endWait(call, tick);
    if (isEnd) this.calls.delete(entry);
    if (!isEnd || type !== 'finish') return;
    const [{ tally }, response] = [call, sinceCall(call, tick)];
    tally.finished++;
    if (response > (tally.maxResponse ?? -1))
      [tally.maxResponse, tally.maxResponseSeq] = [response, call.intend.seq];
  }

  drop(entry: Entry, tick: number): void {
    const call = this.calls.get(entry);
    const { key } = entry;
    if (!call) return;
    const earlier = this.handedOver.get(key);
    if (earlier) this.endWait(earlier.call, earlier.tick);
    this.calls.delete(entry);
    this.handedOver.set(key, { call, tick });
  }

  /** Call once, with the run's last tick. */
  close(end: number): { kinds: InterruptKind[]; intruders: { count: number; meanDelay: number } } {
    for (const call of this.calls.values()) this.endWait(call, end);
    for (const { call, tick } of this.handedOver.values()) this.endWait(call, tick);
    const { count, delay: total } = this.intruders;
    return {
      kinds: [...this.tallies.values()].map(({ delay, ...kind }) => ({
        ...kind,
        meanDelay: mean(delay, kind.raised),
      })),
      intruders: { count, meanDelay: mean(total, count) },
    };
  }

  private open(entry: Entry): void {
    const { key, act, intend } = entry;
    const earlier = intend.takenUp ? this.handedOver.get(key) : undefined;
    if (earlier?.tick === intend.tick) {
      this.handedOver.delete(key);
      this.calls.set(entry, earlier.call);
    } else if (isRaised(intend)) {
      const tally = this.tallyOf(act);
      tally.raised++;
      if (intend.interrupt) this.intruders.count++;
      this.calls.set(entry, { tally, intend, isWaiting: true });
    }
  }

  private endWait(call: Call, tick: number): void {
    if (!call.isWaiting) return;
    const [{ tally, intend }, delay] = [call, sinceCall(call, tick)];
    call.isWaiting = false;
    tally.delay += delay;
    if (intend.interrupt) this.intruders.delay += delay;
    if (delay > tally.maxDelay || tally.maxDelaySeq === null)
      [tally.maxDelay, tally.maxDelaySeq] = [delay, intend.seq];
  }

  private tallyOf(name: string): Tally {
    const act = kindOf(name);
    const tally = this.tallies.get(act) ?? {
      ...{ act, raised: 0, finished: 0, merged: 0, meanDelay: 0, maxDelay: 0, maxResponse: null },
      ...{ restarts: 0, lostTicks: 0, maxDelaySeq: null, maxResponseSeq: null, delay: 0 },
    };
    this.tallies.set(act, tally);
    return tally;
  }
}

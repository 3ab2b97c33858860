import type { Agent, Reply, Turn } from '../kernel/agent.js';
import type { Term } from '../kernel/term.js';
import { Attention } from '../players/attention.js';
import { perceptName, without, type Perception } from '../players/perception.js';
import { isUsualReply } from '../players/reply.js';

/**
 * An assistant shares its robot's turns with the seat, which must miss none. So its `wakeOn` and `ignore` are kept
 * from the run and applied here, and what it sleeps through is saved up for its next turn.
 */
export class Assistant {
  private readonly attention = new Attention(1);
  private ignored: readonly string[] = [];
  private isNarrowed = false;
  private dueAt = Infinity;
  private last: readonly Term[] = [];
  private unsent: readonly Term[] = [];

  constructor(
    readonly agent: Agent,
    private readonly perception: () => Perception,
  ) {}

  async turn(turn: Turn, requests: readonly Term[]): Promise<Awaited<ReturnType<Agent['turn']>>> {
    const { tick } = turn;
    const fresh = turn.percepts.filter((percept) => !this.ignored.includes(perceptName(percept) ?? ''));
    const isCalled =
      requests.length + turn.errors.length > 0 || turn.outcome !== undefined || tick >= this.dueAt;
    const isWoken = isCalled || !this.isNarrowed || this.isStirredBy(fresh);
    const percepts =
      this.unsent.length > 0 ? [...this.perception().outlasting(this.unsent, fresh), ...fresh] : fresh;
    [this.last, this.unsent] = [fresh, isWoken ? [] : percepts];
    // Each turn of the run cancels its alarm.
    if (!isWoken) return this.dueAt < Infinity ? { wakeIn: this.dueAt - tick } : {};

    this.dueAt = Infinity;
    const answer = await this.agent.turn({ ...turn, percepts: [...percepts, ...requests] });
    if (!isUsualReply(answer)) return answer;
    const { wakeOn, ignore, ...reply } = answer as Reply;
    this.ignored = ignore ?? this.ignored;
    if (wakeOn !== undefined) {
      this.attention.narrow(0, wakeOn);
      this.isNarrowed = wakeOn !== null;
    }
    this.dueAt = tick + (reply.actions?.length ? 1 : (reply.wakeIn ?? Infinity));
    return reply;
  }

  private isStirredBy(fresh: readonly Term[]): boolean {
    const isAlways = ([name]: Term): boolean => this.perception().deliveryOf(name) === 'always';
    const before = this.last.filter(isAlways);
    return [...without(fresh, before), ...without(before, fresh)].some((percept) => {
      const [name, first] = percept[0] === 'not' ? (percept[1] as Term) : percept;
      return this.attention.wakes(
        0,
        name,
        typeof first === 'string' || typeof first === 'number' ? first : undefined,
      );
    });
  }
}

import type { WakePattern } from '../kernel/agent.js';

/** A flag for each seat. */
type Flags = boolean[];

/** Who is woken by one percept: whatever its argument, and by a certain one. */
interface Watch {
  readonly whole: Flags;
  readonly byArgument: Map<string, Flags>;
}

/** Which percepts wake the player in each seat. Agents change that in most turns, so a change only moves flags. */
export class Attention {
  private readonly watches = new Map<string, Watch>();
  /** Those who have not narrowed what wakes them. */
  private readonly anything: Flags;
  /** For each seat, where its flag is raised. */
  private readonly raised: Flags[][];

  constructor(private readonly seats: number) {
    this.anything = this.flags().fill(true);
    this.raised = this.anything.map(() => [this.anything]);
  }

  /** Null goes back to all percepts. */
  narrow(seat: number, patterns: readonly WakePattern[] | null): void {
    const raised = patterns ? patterns.map((pattern) => this.flagsOf(pattern)) : [this.anything];
    // 'state arrived' also stands for ['state', 'arrived'].
    for (const pattern of patterns ?? []) {
      const space = typeof pattern === 'string' ? pattern.indexOf(' ') : -1;
      if (space > 0)
        raised.push(this.flagsOf([String(pattern.slice(0, space)), String(pattern.slice(space + 1))]));
    }
    for (const flags of this.raised[seat] ?? []) flags[seat] = false;
    for (const flags of raised) flags[seat] = true;
    this.raised[seat] = raised;
  }

  wakes(seat: number, name: string, argument?: string | number): boolean {
    if (this.anything[seat]) return true;
    const watch = this.watches.get(name);
    if (!watch) return false;
    if (watch.whole[seat]) return true;
    if (argument === undefined || watch.byArgument.size === 0) return false;
    return watch.byArgument.get(String(argument))?.[seat] === true;
  }

  /** The same for all seats at once. */
  woken(name: string, argument?: string | number): readonly boolean[] {
    const watch = this.watches.get(name);
    if (!watch) return this.anything;
    const { whole, byArgument } = watch;
    const exact = argument === undefined ? undefined : byArgument.get(String(argument));
    return this.anything.map((is, seat) => is || whole[seat] === true || exact?.[seat] === true);
  }

  /** Whether it wakes anybody, whatever its argument. */
  isWatched(name: string): boolean {
    return this.anything.includes(true) || (this.watches.get(name)?.whole.includes(true) ?? false);
  }

  private flagsOf(pattern: WakePattern): Flags {
    if (typeof pattern === 'string') return this.watchOf(pattern).whole;
    const { byArgument } = this.watchOf(pattern[0]);
    const argument = String(pattern[1]);
    let flags = byArgument.get(argument);
    if (!flags) byArgument.set(argument, (flags = this.flags()));
    return flags;
  }

  private watchOf(name: string): Watch {
    let watch = this.watches.get(name);
    if (!watch) this.watches.set(name, (watch = { whole: this.flags(), byArgument: new Map() }));
    return watch;
  }

  private flags(): Flags {
    return new Array<boolean>(this.seats).fill(false);
  }
}

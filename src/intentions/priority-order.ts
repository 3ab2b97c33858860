export type PriorityFact = readonly [higher: string, lower: string];

/** `go` for `go(RoomA1)`. A priority that names a kind holds for every act of that kind. */
export function kindOf(act: string): string {
  const bracket = act.indexOf('(');
  return bracket < 0 ? act : act.slice(0, bracket);
}

/** Whether a name stands for this act, or for its kind. */
export const isNamed = (act: string, name: string): boolean => act === name || kindOf(act) === name;

/** Which acts are above which. */
export interface Order {
  /** Whether any fact is about this act. */
  mentions(act: string): boolean;
  /** The acts from `higher` down to `lower`, each directly above the next. Undefined where there is no such chain. */
  chain(higher: string, lower: string): string[] | undefined;
}

const NAMES_REMEMBERED = 4096;

/** The transitive closure of some `p-higher` facts, which can also say which facts link two acts. */
export class PriorityOrder implements Order {
  private readonly lower = new Map<string, string[]>();
  private readonly reached = new Map<string, ReadonlyMap<string, string | undefined>>();
  private readonly names = new Set<string>();

  constructor(
    facts: readonly PriorityFact[],
    private readonly kind: (act: string) => string = (act) => act,
  ) {
    for (const [higher, lower] of facts) {
      this.names.add(higher).add(lower);
      const list = this.lower.get(higher) ?? [];
      this.lower.set(higher, list);
      list.push(lower);
    }
  }

  mentions(act: string): boolean {
    return this.names.has(act) || this.names.has(this.kind(act));
  }

  chain(higher: string, lower: string): string[] | undefined {
    for (const top of this.namesOf(higher)) {
      if (!this.lower.has(top)) continue;
      const above = this.below(top);
      const bottom = this.namesOf(lower).find((name) => above.has(name));
      if (bottom === undefined) continue;
      const chain = [bottom];
      for (let name = above.get(bottom); name !== undefined; name = above.get(name)) chain.push(name);
      return [top, ...chain.reverse()];
    }
    return undefined;
  }

  private namesOf(act: string): string[] {
    const kind = this.kind(act);
    return kind === act ? [act] : [act, kind];
  }

  /** Every act below this one, with the act just above it; none for those directly below. */
  private below(top: string): ReadonlyMap<string, string | undefined> {
    const known = this.reached.get(top);
    if (known) return known;
    const above = new Map<string, string | undefined>(this.lower.get(top)?.map((name) => [name, undefined]));
    for (const name of above.keys()) {
      for (const each of this.namesOf(name))
        for (const next of this.lower.get(each) ?? []) if (!above.has(next)) above.set(next, name);
    }
    if (this.reached.size >= NAMES_REMEMBERED) this.reached.clear();
    this.reached.set(top, above);
    return above;
  }
}

/** Of two acts, the first of these orders that says anything has the last word. */
export const inPrecedence = (...orders: readonly Order[]): Order => ({
  mentions: (act) => orders.some((order) => order.mentions(act)),
  chain: (higher, lower) =>
    orders.find((order) => order.chain(higher, lower) ?? order.chain(lower, higher))?.chain(higher, lower),
});

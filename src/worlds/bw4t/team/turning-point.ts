/**
 * Finds the percept with which a robot's job lost its point. Beliefs that change in place keep no past for the
 * scheduler to compare, so the mind asks before and after the news that it takes in.
 *
 * The log cites the first percept of a name. Where a later one decided, it is better to name none.
 */
export class TurningPoint {
  /** The name of the percept that decided, if it was the turn's first message or the look into a room. */
  news: readonly string[] = [];
  /** Undefined in a turn with no such news. */
  private wasMootBeforeNews: boolean | undefined;
  private wasOccupied: readonly string[] = [];

  constructor(private readonly isMoot: () => boolean) {}

  /** Call before the beliefs take in a turn. */
  beginTurn(occupied: ReadonlySet<string>): void {
    this.wasOccupied = [...occupied];
    this.wasMootBeforeNews = undefined;
    this.news = [];
  }

  /** Takes in the percepts of one name, at least one, by `learn`, and sees whether the first one decides. */
  weigh<Item>(name: string, items: readonly Item[], learn: (item: Item) => void): void {
    const wasMoot = this.isMoot();
    this.wasMootBeforeNews ??= wasMoot;
    let isDecisive = !wasMoot;
    for (const item of items) {
      learn(item);
      isDecisive &&= this.isMoot();
    }
    if (isDecisive) this.news = [name];
  }

  /** `occupied`, if the job's own room is the first to have been taken, and other news does not explain more. */
  doors(occupied: ReadonlySet<string>, room: string | undefined): string[] {
    const taken = [...occupied].find((each) => !this.wasOccupied.includes(each));
    const isDueToNews = this.wasMootBeforeNews === false && this.isMoot();
    return taken !== undefined && taken === room && !isDueToNews ? ['occupied'] : [];
  }
}

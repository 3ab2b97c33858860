import { mix } from '../../space/floor-plan.js';
import { nextDoorway, zoneOf, type Figure } from './figure.js';
import type { Story } from './story.js';

/** How many stories are kept, and how much more surprising than the best they may be. */
export interface Breadth {
  /** Of the different fates of the blocks, which only the end of the game may decide between. */
  readonly fates: { readonly count: number; readonly margin: number };
  /** Of the robots' whereabouts under one fate, which the next few lines decide between. */
  readonly whereabouts: { readonly count: number; readonly margin: number };
}

/** Two robots that are due at their targets within this many ticks of each other are in the same position. */
const GRAIN_TICKS = 12;

function withFigure(hash: number, figure: Figure): number {
  const { course, start, holding, grippers, approached = -1, missed = -1, dueInside } = figure;
  hash = mix(mix(hash, zoneOf(figure).id), Number(dueInside === undefined));
  const arrival = course.goal ? (dueInside ?? start + course.ticks) : 0;
  hash = mix(mix(hash, nextDoorway(figure)?.to.id ?? -1), Math.round(arrival / GRAIN_TICKS));
  return holding.reduce(mix, mix(mix(mix(hash, grippers), approached), missed));
}

/** Equal for stories whose futures are the same, and hardly ever for others. */
const stateOf = ({ figures, sequenceIndex, hasBumped }: Story): number =>
  figures.reduce(withFigure, 2 * sequenceIndex + Number(hasBumped));

interface Ranked {
  readonly story: Story;
  readonly rank: number;
}

const byRank = (a: Ranked, b: Ranked): number => a.rank - b.rank;

/** The best stories. Of those that have come to the same state, only the best can win. */
export class Shortlist {
  private readonly fates = new Map<number, { best: number; states: Map<number, Ranked> }>();

  constructor(
    private readonly breadth: Breadth,
    private readonly rankOf: (story: Story) => number,
  ) {}

  /** Whether the story is worth going on with. */
  add(story: Story): boolean {
    const rank = this.rankOf(story);
    const id = mix(story.fate, Number(story.restarts));
    let fate = this.fates.get(id);
    if (!fate) this.fates.set(id, (fate = { best: rank, states: new Map() }));
    if (rank > fate.best + this.breadth.whereabouts.margin) return false;
    const key = stateOf(story);
    if ((fate.states.get(key)?.rank ?? Infinity) <= rank) return false;
    fate.best = Math.min(fate.best, rank);
    fate.states.set(key, { story, rank });
    return true;
  }

  /** Best first. The best at each point of the sequence is always among them, so that one is left to win with. */
  stories(slack = 1): Story[] {
    const { fates, whereabouts } = this.breadth;
    const groups = [...this.fates.values()].sort((a, b) => a.best - b.best);
    const least = groups[0]?.best ?? 0;
    const indices = new Set<number>();
    return groups.flatMap(({ best, states }, place) => {
      const ranked = [...states.values()].sort(byRank);
      const index = ranked[0]?.story.sequenceIndex ?? 0;
      const isFirstThere = !indices.has(index) && indices.size < fates.count;
      indices.add(index);
      if (!isFirstThere && (place >= fates.count || best > least + fates.margin)) return [];
      // The less likely a fate, the fewer its variants.
      const margin = Math.max(whereabouts.margin / 2, whereabouts.margin - (best - least));
      return ranked
        .slice(0, slack * whereabouts.count)
        .filter(({ rank }) => slack > 1 || rank <= best + margin)
        .map(({ story }) => story);
    });
  }
}

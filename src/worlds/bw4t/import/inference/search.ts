import { COLLIDED, type Entry, type ServerLog } from '../server-log.js';
import { Handlings } from './handlings.js';
import { Passages } from './passages.js';
import { Shortlist, type Breadth } from './shortlist.js';
import { figureIn, opening, told, type ActionBeat, type Givens, type Story } from './story.js';
import { SURPRISE, surpriseAtChange } from './surprise.js';
import { Travels } from './travels.js';

/** The finish line follows the winning `putDown` within this time. */
const FINISH_SECONDS = 0.1;
/** A step that looks unlikely may be what the line requires, so this many times the stories wait for it. */
const BEFORE_EVIDENCE = 4;
const NEWS = new Set(['putDown', 'pickUp', 'sendMessage']);

/** A story that is told to its end. `misfit` is 0 if that end is the record's, which comes before all odds. */
export interface Candidate {
  readonly story: Story;
  readonly surprise: number;
  readonly misfit: number;
  readonly winningDrop: Entry | undefined;
}

/** Tells the record line by line in all the likely ways, and keeps the least surprising. */
export class Search {
  private readonly passages: Passages;
  private readonly travels: Travels;
  private readonly handlings: Handlings;
  private winner: Candidate | undefined;
  /** By robot: the last time that another did something that it may answer, and that it acted itself. */
  private readonly news = new Map<string, number>();
  private readonly acted = new Map<string, number>();
  private dropsLeft: number;

  constructor(
    private readonly givens: Givens,
    private readonly breadth: Breadth,
  ) {
    this.passages = new Passages(givens);
    this.travels = new Travels(givens);
    this.handlings = new Handlings(givens, this.travels);
    this.dropsLeft = givens.log.entries.filter(({ action }) => action[0] === 'putDown').length;
  }

  /** The best story, and whether it ends as the record does. */
  best(): Candidate {
    const { log, setup, pace } = this.givens;
    let stories = (repeatsTrips(log) ? [true, false] : [true]).map((restarts) => opening(setup, restarts));
    for (const entry of log.entries) {
      const { seconds, robot, action } = entry;
      const tick = pace.tickAt(seconds);
      const before =
        action[0] === 'sendMessage' ? stories : this.moveUpTo(tick, stories, robot, action === COLLIDED);
      if (action[0] === 'putDown') this.dropsLeft--;
      const next = this.shortlist(tick);
      const won: Story[] = [];
      for (const story of before.flatMap((each) => this.tell(each, entry, tick))) {
        if (story.sequenceIndex < setup.sequence.length) next.add(story);
        else won.push(story);
      }
      this.close(won, tick, this.misfitOfWin(entry), entry);
      stories = next.stories();
      if (action[0] !== 'sendMessage') this.acted.set(robot, seconds);
      if (NEWS.has(action[0]))
        for (const { name } of setup.robots) if (name !== robot) this.news.set(name, seconds);
    }
    // A finished game that is won too early is still nearer to its record than one that is not won.
    const misfit = log.ending === 'finished' ? log.entries.length + 1 : 0;
    this.close(stories, pace.tickAt(log.seconds), misfit);
    return this.winner as Candidate;
  }

  /** How far a win at this line is from the record's end, in drops. */
  private misfitOfWin({ seconds }: Entry): number {
    const { ending, seconds: end, isOlderFormat } = this.givens.log;
    if (isOlderFormat) return 0;
    if (ending === 'stopped') return this.dropsLeft + 1;
    return end - seconds < FINISH_SECONDS ? 0 : this.dropsLeft;
  }

  /** Ends the stories at this tick, robot by robot, and keeps the best if it beats the winner so far. */
  private close(open: readonly Story[], tick: number, misfit: number, winningDrop?: Entry): void {
    const { setup, log } = this.givens;
    if (open.length === 0 || misfit > (this.winner?.misfit ?? Infinity)) return;
    let stories = open;
    for (const { name } of setup.robots) {
      const halted = this.shortlist(tick);
      for (const story of this.moveUpTo(tick, stories, name))
        halted.add(this.passages.halt(story, figureIn(story, name), tick));
      stories = halted.stories();
    }
    const [story] = stories as [Story];
    const surprise = story.surprise + (log.isOlderFormat ? SURPRISE.dropAfterWin * this.dropsLeft : 0);
    const { winner } = this;
    if (!winner || (misfit - winner.misfit || surprise - winner.surprise) < 0)
      this.winner = { story, surprise, misfit, winningDrop };
  }

  /** Ranks a story by what it has cost and what it is bound to cost. */
  private shortlist(tick: number): Shortlist {
    const { log, setup } = this.givens;
    return new Shortlist(this.breadth, (story) => {
      const isLost =
        log.ending === 'finished' && story.sequenceIndex + this.dropsLeft < setup.sequence.length;
      return story.surprise + this.passages.troubleAhead(story, tick) + (isLost ? SURPRISE.cannotWin : 0);
    });
  }

  /** Before a robot's line, it and those that contend with it may reach doors, in any order. */
  private moveUpTo(tick: number, stories: readonly Story[], robot: string, collides = false): Story[] {
    const list = this.shortlist(tick);
    let fresh = stories.filter((story) => list.add(story));
    while (fresh.length > 0) {
      const steps = fresh.flatMap((story) =>
        this.passages.steps(story, figureIn(story, robot), tick, collides),
      );
      const added = new Set(steps.filter((story) => list.add(story)));
      fresh = list.stories(BEFORE_EVIDENCE).filter((story) => added.has(story));
    }
    return list.stories(BEFORE_EVIDENCE);
  }

  private tell(before: Story, entry: Entry, tick: number): Story[] {
    const { robot, action } = entry;
    const beat = { type: 'acts', robot, tick, entry } as const;
    if (action === COLLIDED) return this.passages.collide(before, figureIn(before, robot), entry, tick);
    if (action[0] === 'sendMessage') return [told(before, figureIn(before, robot), 0, beat)];
    return this.travels
      .react(before, figureIn(before, robot), entry, tick)
      .flatMap((story) => this.act(story, beat));
  }

  private act(story: Story, beat: ActionBeat): Story[] {
    const { robot, action, seconds } = beat.entry;
    const [figure, [name, first, ...more]] = [figureIn(story, robot), action];
    const id = Number.isInteger(first) && more.length === 0 ? Number(first) : undefined;
    // Agents often send one goTo hard on the heels of another.
    const own = name === 'goTo' ? this.acted.get(robot) : undefined;
    const change = surpriseAtChange(seconds - Math.max(this.news.get(robot) ?? -Infinity, own ?? -Infinity));
    if (name === 'goTo') return this.travels.goTo(story, figure, beat, action, change);
    if (name === 'navigateObstacles') return this.travels.navigateObstacles(story, figure, beat);
    if (name === 'goToBlock' && id !== undefined) return this.handlings.goToBlock(story, figure, beat, id);
    if (name === 'pickUp' && (id !== undefined || action.length === 1))
      return this.handlings.pickUp(story, figure, beat, id);
    if (name === 'putDown' && action.length === 1) return this.handlings.putDown(story, figure, beat, change);
    return [told(story, figure, 0, beat)];
  }
}

function repeatsTrips({ entries }: ServerLog): boolean {
  const last = new Map<string, string>();
  return entries.some(({ robot, action }) => {
    if (action[0] === 'sendMessage') return false;
    const [before, text] = [last.get(robot), JSON.stringify(action)];
    last.set(robot, text);
    return action[0] === 'goTo' && before === text;
  });
}

import { Mind } from '../../intentions/mind.js';
import type { Turn } from '../../kernel/agent.js';
import type { Term } from '../../kernel/term.js';
import { Errand } from './errand.js';
import { namesOf } from './goals.js';
import { forgetEvidence, initialOutlook, isTidings, revise, type Outlook, type Tidings } from './outlook.js';
import { known, type Kitchen } from './setup.js';

/** What a kitchen robot makes of its percepts. */
export class KitchenMind extends Mind {
  readonly kitchen: Kitchen = { name: '', robots: [], places: [], items: [], beliefs: [] };
  readonly errands: Errand[] = [];
  /** The mates that it watches, each with the tick at which it last did something. */
  readonly mates = new Map<string, number>();
  outlook: Outlook = initialOutlook(this.kitchen, { name: '', arms: [] });
  isBusy = false;
  failedPulls = 0;
  reportedAt = -1;
  private name = '';

  /** False under version 1 of the rules, unless it is alone. */
  get watchesAll(): boolean {
    return this.mates.size === this.kitchen.robots.length - 1;
  }

  get openErrands(): Errand[] {
    return this.errands.filter(({ isClosed }) => !isClosed);
  }

  override update(turn: Turn): void {
    super.update(turn);
    const { kitchen } = this;
    for (const percept of turn.percepts) this.learn(percept);
    const robot = kitchen.robots.find(({ name }) => name === this.name);
    if (robot && this.outlook.robot !== robot) this.outlook = initialOutlook(kitchen, robot);
    // No percept tells of a goal that whoever drove the robot before a fork has reported.
    for (const action of turn.replay?.actions ?? []) {
      const [name, goal, problem] = action;
      if (name === 'report' && !turn.replay?.errors.some((error) => error.action === action))
        this.errands
          .find(({ number }) => number === goal)
          ?.noteReport(typeof problem === 'string' ? problem : undefined);
    }
    for (const percept of turn.percepts)
      if (isTidings(percept)) this.hear(percept);
      else if (percept[0] === 'goal' && !this.watchesAll) forgetEvidence(this.outlook, kitchen);
  }

  private learn([percept, first, second, third]: Term): void {
    const { kitchen } = this;
    const name = String(first);
    if (percept === 'busy') this.isBusy = first === true;
    else if (percept === 'ownName') this.name = name;
    else if (percept === 'robot') kitchen.robots.push({ name, arms: second as string[] });
    else if (percept === 'mate') this.mates.set(name, 0);
    else if (percept === 'place') kitchen.places.push({ name, isSurface: second === true });
    else if (percept === 'item') kitchen.items.push(name);
    else if (percept === 'believed')
      kitchen.beliefs.push({ fluent: name, value: String(second), confidence: Number(third) });
    else if (percept === 'goal') {
      const facts = (third as [string, string][]).map(([fluent, value]) => known(fluent, value));
      this.errands.push(new Errand(Number(first), Number(second), facts));
    }
  }

  private hear(tidings: Tidings): void {
    revise(this.outlook, this.kitchen, tidings);
    if (tidings[0] === 'failed' && tidings[1] === 'ManipulateEnv') this.failedPulls++;
    if (tidings[0] !== 'mateDid') return;
    const [, mate, move] = tidings;
    const order = namesOf(this.kitchen.robots);
    this.mates.set(mate, this.tick);
    for (const errand of this.openErrands)
      errand.noteMove(move, order.indexOf(mate) < order.indexOf(this.name) ? mate : undefined);
  }
}

import { Mind } from '../../intentions/mind.js';
import type { Turn } from '../../kernel/agent.js';
import type { Chance } from '../../kernel/chance.js';
import { distance, type Point } from '../../kernel/plane.js';
import type { Argument } from '../../kernel/term.js';
import type { Tree } from '../../planners/golog/tree.js';
import { VisitedCells } from './visited-cells.js';
import type { Wall } from './walls.js';

export const DEPOSITED = 'have_deposited';

const pointsIn = (pairs: Argument | undefined): Point[] =>
  (pairs as [number, number][]).map(([x, y]) => ({ x, y }));

/** What an arena robot knows, from its percepts. */
export class ArenaMind extends Mind {
  readonly points = new Map<string, Point>();
  readonly exits = new Map<string, readonly Point[]>();
  readonly plans = new Map<string, Tree>();
  readonly walls: Wall[] = [];
  cells: VisitedCells | undefined;
  waitTicks = 0;

  position: Point = { x: 0, y: 0 };
  state = 'idle';
  region = 'field';
  holding = 'nothing';
  /** How many waypoints of its path the robot has passed. */
  passed = 0;
  /** In sight, nearest first, without those that it has failed to get. */
  flags: (Point & { readonly id: number })[] = [];
  readonly givenUp = new Set<number>();
  /** A state and not a count of messages, so that no second "ready" can be lost. */
  isMateReady = false;

  /** Where it was last bound, and the cells among that. */
  path: readonly Point[] = [];
  isTouring = false;

  /** The snail has led it elsewhere since the present round began. */
  isAstray = false;
  stallsInARow = 0;

  constructor(readonly chance: Chance) {
    super();
  }

  get isInSnail(): boolean {
    return this.region.startsWith('snail');
  }

  get isLoaded(): boolean {
    return this.holding !== 'nothing';
  }

  override update(turn: Turn): void {
    super.update(turn);
    const outlines: Point[][] = [];
    let size: [number, number] | undefined;
    this.flags = [];
    for (const [name, first, second, third, fourth] of turn.percepts) {
      if (name === 'pose') this.position = { x: Number(first), y: Number(second) };
      else if (name === 'state' || name === 'region' || name === 'holding') this[name] = String(first);
      else if (name === 'passed') this.passed = Number(first);
      else if (name === 'flag' && !this.givenUp.has(Number(first)))
        this.flags.push({ id: Number(first), x: Number(third), y: Number(fourth) });
      else if (name === 'message') this.isMateReady = second !== DEPOSITED;
      else if (name === 'point') this.points.set(String(first), { x: Number(second), y: Number(third) });
      else if (name === 'wall') this.walls.push(pointsIn([first ?? [], second ?? []]) as [Point, Point]);
      else if (name === 'plan') this.plans.set(String(first), JSON.parse(String(second)) as Tree);
      else if (name === 'arena') [size, this.waitTicks] = [[Number(first), Number(second)], Number(third)];
      else if (name === 'area') {
        outlines.push(pointsIn(second));
        this.exits.set(String(first), pointsIn(third));
      }
    }
    if (size) this.cells = new VisitedCells(...size, this.walls, outlines);
    this.flags.sort((a, b) => distance(a, this.position) - distance(b, this.position));
    // The cell that it stalled on the way to counts as visited, or it would be tried for ever.
    if (this.isTouring)
      this.cells?.visit(this.path.slice(0, this.passed + (this.state === 'steering' ? 0 : 1)));
    this.isAstray ||= this.isInSnail && this.plans.has('snail');
  }
}

import { Mind } from '../../intentions/mind.js';
import type { Turn } from '../../kernel/agent.js';
import type { Chance } from '../../kernel/chance.js';
import { distance, type Point } from '../../kernel/plane.js';
import type { Argument } from '../../kernel/term.js';
import { actionsOf, subtreesOf, type Tree } from '../../planners/golog/tree.js';
import { CellMap } from './cell-map.js';
import { VisitedCells } from './visited-cells.js';
import { isInside, type Wall } from './walls.js';

export const DEPOSITED = 'have_deposited';

export const isSnail = (region: string): boolean => region.startsWith('snail');

const pointsIn = (pairs: Argument | undefined): Point[] =>
  (pairs as [number, number][]).map(([x, y]) => ({ x, y }));

const explores = (tree: Tree): boolean =>
  [...subtreesOf(tree)].some((part) => actionsOf(part).includes('explore'));

/** What an arena robot knows, from its percepts. */
export class ArenaMind extends Mind {
  readonly points = new Map<string, Point>();
  readonly exits = new Map<string, readonly Point[]>();
  readonly outlines = new Map<string, readonly Point[]>();
  readonly plans = new Map<string, Tree>();
  readonly walls: Wall[] = [];
  /** What `wander` goes by. */
  cells: VisitedCells | undefined;
  /** What `explore` goes by. It is kept only for a strategy with that action. */
  map: CellMap | undefined;
  waitTicks = 0;

  position: Point = { x: 0, y: 0 };
  heading = 0;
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

  /** Where it was last bound, and by which kind of act. */
  path: readonly Point[] = [];
  errand = '';

  /** The snail has led it elsewhere since the present round began. */
  isAstray = false;
  stallsInARow = 0;

  constructor(readonly chance: Chance) {
    super();
  }

  get isInSnail(): boolean {
    return isSnail(this.region);
  }

  get isLoaded(): boolean {
    return this.holding !== 'nothing';
  }

  override update(turn: Turn): void {
    super.update(turn);
    const before = this.position;
    const outlines: Point[][] = [];
    let size: [number, number] | undefined;
    this.flags = [];
    for (const [name, first, second, third, fourth] of turn.percepts) {
      if (name === 'pose')
        [this.position, this.heading] = [{ x: Number(first), y: Number(second) }, Number(third)];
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
        this.outlines.set(String(first), pointsIn(second));
        this.exits.set(String(first), pointsIn(third));
      }
    }
    if (size) this.cells = new VisitedCells(...size, this.walls, outlines);
    if (size && [...this.plans.values()].some(explores)) {
      const binRooms = outlines.filter((outline) => this.holdsBin(outline));
      this.map = new CellMap(...size, this.walls, binRooms);
    }
    this.keepMap(size ? this.position : before);
    this.flags.sort((a, b) => distance(a, this.position) - distance(b, this.position));
    // The cell that it stalled on the way to counts as visited, or it would be tried for ever.
    if (this.errand === 'wander')
      this.cells?.visit(this.path.slice(0, this.passed + (this.state === 'steering' ? 0 : 1)));
    this.isAstray ||= this.isInSnail && this.plans.has('snail');
  }

  private holdsBin(outline: readonly Point[]): boolean {
    return [...this.points].some(([name, point]) => name.endsWith('_bin') && isInside(outline, point));
  }

  private keepMap(before: Point): void {
    const { map, position, region, path } = this;
    if (!map) return;
    map.passOver(before, position);
    if (this.errand === 'explore' && this.state === 'stalled' && path[0]) map.giveUp(path[0]);
    // `snail` keeps to one track, and the cells beside it would draw the robot back in for ever.
    if (this.isInSnail && this.plans.has('snail')) map.visitAllIn(this.outlines.get(region) ?? []);
  }
}

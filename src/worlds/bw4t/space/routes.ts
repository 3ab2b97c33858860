import TinyQueue from 'tinyqueue';
import { distance, EPSILON, type Point } from '../../../kernel/plane.js';
import { FloorPlan } from './floor-plan.js';
import type { Zone } from './zone.js';

export interface Link {
  readonly to: Zone;
  readonly length: number;
  /** The zone whose wall the line between the two centres runs into. */
  readonly wall: Zone | undefined;
  /** Whether the line begins in a charging zone or leads into one. */
  readonly charges: boolean;
}

/** Shortest ways from every zone to one root. */
interface Tree {
  readonly length: Float64Array;
  readonly toward: Int32Array;
}

/** A link through a wall is taken only where there is no other way, and then the robot meets that wall. */
const WALL_PENALTY = 1e8;
const PROBE_STEP = 0.25;
const TREE_ENTRIES_REMEMBERED = 8_000_000;

const cache = new WeakMap<readonly Zone[], Routes>();

/** Shortest routes over zone centres. None crosses a blockade, and equal routes always tie the same way. */
export class Routes {
  private readonly links = new Map<Zone, readonly Link[]>();
  private readonly trees = new Map<Zone, Tree>();

  private constructor(readonly plan: FloorPlan) {}

  static of(zones: readonly Zone[]): Routes {
    let routes = cache.get(zones);
    if (!routes) cache.set(zones, (routes = new Routes(FloorPlan.of(zones))));
    return routes;
  }

  linksOf(zone: Zone): readonly Link[] {
    let links = this.links.get(zone);
    if (!links) {
      links = (zone.type === 'blockade' ? [] : zone.neighbours)
        .map((name) => this.plan.zone(name))
        .filter((to) => to.type !== 'blockade')
        .map((to) => {
          const crossings = this.plan.crossings(zone, to, PROBE_STEP);
          const charges = [zone, ...crossings.map((each) => each.zone)].some(
            ({ type }) => type === 'charger',
          );
          return { to, length: distance(zone, to), wall: crossings.at(-1)?.wall, charges };
        });
      this.links.set(zone, links);
    }
    return links;
  }

  /** The length of the shortest way that meets no wall, or Infinity. Cheap when `root` repeats. */
  length(root: Zone, other: Zone): number {
    const length = this.treeTo(root).length[other.id] ?? Infinity;
    return length < WALL_PENALTY ? length : Infinity;
  }

  /** The zones on the way, both ends included. */
  between(from: Zone, to: Zone): Zone[] | undefined {
    const { toward } = this.treeTo(to);
    const zones = [from];
    for (let zone: Zone | undefined = from; zone !== to; zones.push(zone)) {
      zone = this.plan.zones[toward[zone.id] ?? -1];
      if (!zone) return undefined;
    }
    return zones;
  }

  /** The points that `goTo` passes from anywhere in `from` to a point in `to`. */
  path(from: Zone, to: Zone, target: Point): Point[] | undefined {
    if (from === to) return [target];
    const zones = this.between(from, to);
    return zones && [...zones, target];
  }

  private treeTo(root: Zone): Tree {
    let tree = this.trees.get(root);
    if (!tree) {
      if (this.trees.size * this.plan.zones.length > TREE_ENTRIES_REMEMBERED) this.trees.clear();
      this.trees.set(root, (tree = this.grow(root)));
    }
    return tree;
  }

  private grow(root: Zone): Tree {
    const count = this.plan.zones.length;
    const tree = { length: new Float64Array(count).fill(Infinity), toward: new Int32Array(count).fill(-1) };
    const frontier = new TinyQueue(
      [{ zone: root, length: 0 }],
      (a, b) => a.length - b.length || a.zone.id - b.zone.id,
    );
    tree.length[root.id] = 0;
    for (let near = frontier.pop(); near; near = frontier.pop()) {
      if (near.length > (tree.length[near.zone.id] ?? 0)) continue;
      for (const link of this.linksOf(near.zone)) {
        const length = near.length + link.length + (link.wall ? WALL_PENALTY : 0);
        if (length >= (tree.length[link.to.id] ?? 0) - EPSILON) continue;
        tree.length[link.to.id] = length;
        tree.toward[link.to.id] = near.zone.id;
        frontier.push({ zone: link.to, length });
      }
    }
    return tree;
  }
}

import { lookUp } from '../../../kernel/look-up.js';
import type { Invariant } from '../../../kernel/invariant.js';
import { contains, distance } from '../../../kernel/plane.js';
import { asBw4t } from '../events.js';
import { dropsFrom, reachOf, stepOf, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { gapBetween } from '../space/geometry.js';
import { DROP_ZONE } from '../space/zone.js';
import { batteryOf, blocksIn, positionOf, type View } from '../view.js';
import { sightings, type Sighting } from './whereabouts.js';

type Rule = Invariant<Setup, View>;

/** Positions are rounded to six decimals. */
const SLACK = 1e-5;

const blocksConserved: Rule = {
  name: 'blocks-are-conserved',
  watch(setup) {
    /** For each block that exists, who holds it; null while it lies. */
    const ledger = new Map<number, string | null>(setup.blocks.map(({ id }) => [id, null]));
    return {
      event(logged, view) {
        const event = asBw4t(logged);
        if (!('block' in event) || event.type === 'delivered' || event.type === 'misdelivered')
          return undefined;
        const { block, robot, type } = event;
        if (ledger.get(block) !== (type === 'pickedUp' ? null : robot))
          return `${robot} had no block ${block} for "${type}"`;
        if (type === 'dropped' || type === 'discarded') ledger.delete(block);
        else ledger.set(block, type === 'pickedUp' ? robot : null);

        const ids = [
          ...[...view.lying.values()].flat().map(({ id }) => id),
          ...[...view.robots.values()].flatMap(({ holding }) => holding),
        ];
        if (ids.length !== ledger.size || new Set(ids).size !== ids.length)
          return `${ledger.size} blocks should exist, and ${ids.length} lie or are held`;
        if (event.type !== 'placed' && event.type !== 'returned') return undefined;
        if (!contains(FloorPlan.of(setup.zones).zone(event.room), event))
          return `block ${block} lies outside ${event.room}`;
        const under = blocksIn(view, event.room).find(
          (other) => other.id !== block && gapBetween(other, event, 1) < -10 * SLACK,
        );
        return under && `block ${block} lies on block ${under.id}`;
      },
    };
  },
};

const sequenceInOrder: Rule = {
  name: 'the-sequence-advances-on-the-right-colour',
  watch(setup) {
    const colors = new Map(setup.blocks.map(({ id, color }) => [id, color]));
    let index = 0;
    return {
      event(logged, view) {
        const event = asBw4t(logged);
        if (event.type !== 'delivered' && event.type !== 'misdelivered') return undefined;
        const [color, due] = [colors.get(event.block), setup.sequence[index]];
        const robot = lookUp(view.robots, event.robot);
        const position = positionOf(robot, event.tick);
        const isInside = FloorPlan.of(setup.zones).zoneAt(position).name === DROP_ZONE;
        if (!isInside && !dropsFrom(setup, robot.spec.size, position))
          return `${event.robot} delivered from outside the drop zone`;
        if ((color === due) !== (event.type === 'delivered'))
          return `the ${color} block counted as ${event.type} when ${due} was due`;
        if (color === due) index++;
        return view.sequenceIndex === index
          ? undefined
          : `the sequence is at ${view.sequenceIndex} after ${index} deliveries`;
      },
    };
  },
};

const gripperBounds: Rule = {
  name: 'gripper-bounds',
  watch: () => ({
    event(logged, view) {
      const event = asBw4t(logged);
      if (event.type !== 'pickedUp') return undefined;
      const [robot, block] = [lookUp(view.robots, event.robot), lookUp(view.blocks, event.block)];
      if (robot.holding.length > robot.spec.grippers)
        return `${event.robot} holds ${robot.holding.length} blocks with ${robot.spec.grippers} grippers`;
      const isInReach =
        block.room === robot.place && distance(positionOf(robot, event.tick), block) <= reachOf(robot.spec);
      return isInReach ? undefined : `${event.robot} picked up block ${block.id} from out of its reach`;
    },
  }),
};

const batteryAndSpeedBounds: Rule = {
  name: 'battery-and-speed-bounds',
  watch(setup) {
    const before = new Map<string, Sighting & { battery: number }>();
    return {
      tick(tick, view) {
        for (const sighting of sightings(setup, view, tick)) {
          const { name, robot, zone } = sighting;
          const now = { ...sighting, battery: batteryOf(robot, setup, tick) };
          const was = before.get(name) ?? now;
          const moved = distance(was, now);
          before.set(name, now);
          if (!(now.battery >= 0 && now.battery <= 100))
            return `the battery of ${name} is at ${now.battery} per cent`;
          if (now.battery > was.battery + SLACK && zone.type !== 'charger')
            return `the battery of ${name} rose in ${zone.name}`;
          if (moved > 0 && was.battery === 0) return `${name} moved with an empty battery`;
          if (moved > stepOf(robot.spec) + SLACK) return `${name} moved ${moved} units in one tick`;
        }
        return undefined;
      },
    };
  },
};

const noOverlap: Rule = {
  name: 'robots-that-were-apart-never-overlap',
  watch(setup) {
    let overlapping: Set<string> | undefined;
    if (!setup.collisions) return {};
    return {
      tick(tick, view) {
        const all = sightings(setup, view, tick);
        const pairs = all.flatMap((a, index) =>
          all
            .slice(index + 1)
            .flatMap((b) =>
              gapBetween(a, b, (a.robot.spec.size + b.robot.spec.size) / 2) < 0
                ? [`${a.name} and ${b.name}`]
                : [],
            ),
        );
        const fresh = pairs.find((pair) => overlapping?.has(pair) === false);
        overlapping = new Set(pairs);
        return fresh && `${fresh} overlap`;
      },
    };
  },
};

export const thingInvariants: readonly Rule[] = [
  blocksConserved,
  sequenceInOrder,
  gripperBounds,
  batteryAndSpeedBounds,
  noOverlap,
];

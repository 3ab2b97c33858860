import { STOCK_BOUNDS, type Invariant } from '../../../kernel/invariant.js';
import { nameIn } from '../../../log/event.js';
import { asBw4t } from '../events.js';
import { Bw4tSenses } from '../percepts/senses.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { DOOR_WIDTH, DROP_ZONE, isHall, isRoom, isStore, type Zone } from '../space/zone.js';
import type { View } from '../view.js';
import { freeRoomAdmits } from './free-room.js';
import { sightings, type Sighting } from './whereabouts.js';

type Rule = Invariant<Setup, View>;

const together = (robots: readonly string[]): string =>
  `${robots.slice(0, -1).join(', ')} and ${robots.at(-1)}`;

/** Says that these robots are more than a place may hold. */
export const overfull = (place: string, robots: readonly string[], capacity: number): string =>
  capacity === 1 && robots.length === 2
    ? `${together(robots)} are both in ${place}`
    : `${robots.length === 1 ? `${robots[0]} is` : `${together(robots)} are`} in ${place}, whose capacity is ${capacity}`;

function exclusive(name: string, covers: (zone: Zone, setup: Setup) => boolean): Rule {
  return {
    name,
    watch(setup, _, { capacity: capacityOf } = STOCK_BOUNDS) {
      const covered = setup.zones.filter((zone) => covers(zone, setup));
      const capacities = new Map(covered.map(({ name }) => [name, capacityOf(name)]));
      const lastCrossing = new Map<string, number>();
      return {
        event(logged) {
          const event = asBw4t(logged);
          if (event.type === 'crossed') lastCrossing.set(event.robot, event.seq);
        },
        tick(tick, view) {
          const all = capacities.size === 0 ? [] : sightings(setup, view, tick);
          const counts = new Map<Zone, number>();
          for (const { zone } of all) counts.set(zone, (counts.get(zone) ?? 0) + 1);
          for (const [zone, count] of counts) {
            const capacity = capacities.get(zone.name) ?? Infinity;
            if (count <= capacity) continue;
            const robots = all.filter((each) => each.zone === zone).map((each) => each.name);
            const seq = Math.max(...robots.map((robot) => lastCrossing.get(robot) ?? -1));
            // Robots may start in one hall together.
            if (seq >= 0 || !isHall(zone))
              return { reason: overfull(zone.name, robots, capacity), seq: Math.max(0, seq) };
          }
          return undefined;
        },
      };
    },
  };
}

const entryByDoor: Rule = {
  name: 'entry-only-by-a-door',
  watch(setup) {
    const before = new Map<string, Sighting>();
    const admissions = new Set<string>();
    const isAtDoor = ({ zone, x, y }: Sighting): boolean =>
      zone.doors.some(
        (door) => Math.abs(door.x - x) <= DOOR_WIDTH / 2 && Math.abs(door.y - y) <= DOOR_WIDTH / 2,
      );
    return {
      event(logged) {
        const event = asBw4t(logged);
        if (event.type === 'admitted') admissions.add(`${nameIn(event.to)} ${nameIn(event.actor)}`);
      },
      tick(tick, view) {
        for (const now of sightings(setup, view, tick)) {
          const was = before.get(now.name) ?? now;
          before.set(now.name, now);
          if (was.zone === now.zone || !isRoom(now.zone)) continue;
          const came = `${now.name} came into ${now.zone.name}`;
          if (!isAtDoor(now) && !isAtDoor(was)) return `${came} through a wall`;
          if (now.robot.spec.size >= DOOR_WIDTH) return `${came} though it is too wide for the door`;
          if (!admissions.delete(`${now.name} ${now.zone.name}`)) return `${came} without being admitted`;
        }
        return undefined;
      },
    };
  },
};

const exitNeverRefused: Rule = {
  name: 'a-door-never-refuses-an-exit',
  watch: (setup) => ({
    event(logged) {
      const event = asBw4t(logged);
      const door =
        event.type === 'halted'
          ? event.place
          : event.type === 'collided' && event.by === 'door'
            ? event.obstacle
            : undefined;
      const isInside =
        door !== undefined && 'x' in event && FloorPlan.of(setup.zones).zoneAt(event).name === door;
      return isInside ? `the door of ${door} kept ${nameIn(event.actor)} in` : undefined;
    },
  }),
};

const occupiedIsTrue: Rule = {
  name: 'occupied-tells-the-truth',
  watch(setup) {
    const deaf = (): void => undefined;
    let senses: Bw4tSenses | undefined;
    return {
      event(event, view) {
        senses ??= new Bw4tSenses(setup, view, {
          touch: deaf,
          touchAll: deaf,
          deliver: deaf,
          deliverToAll: deaf,
          isWatched: () => false,
        });
        senses.observe(event);
      },
      tick(tick, view) {
        const held = new Set(
          sightings(setup, view, tick).flatMap(({ zone }) => (isRoom(zone) ? [zone.name] : [])),
        );
        const told = senses?.occupied().map((percept) => percept[1] as string) ?? [];
        const isTrue = told.length === held.size && told.every((room) => held.has(room));
        return isTrue
          ? undefined
          : `players are told that [${told.join(', ')}] are occupied, and robots are in [${[...held].join(', ')}]`;
      },
    };
  },
};

export const roomInvariants: readonly Rule[] = [
  exclusive('one-robot-in-a-room', isStore),
  exclusive('one-robot-in-the-drop-zone', ({ name }) => name === DROP_ZONE),
  exclusive('one-robot-in-an-exclusive-hall', (zone, setup) => isHall(zone) && isGuarded(zone, setup)),
  entryByDoor,
  exitNeverRefused,
  freeRoomAdmits,
  occupiedIsTrue,
];

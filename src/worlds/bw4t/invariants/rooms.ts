import { lookUp } from '../../../kernel/look-up.js';
import type { Invariant } from '../../../kernel/invariant.js';
import { isEnding, nameIn } from '../../../log/event.js';
import { asBw4t } from '../events.js';
import { Bw4tSenses } from '../percepts/senses.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { DOOR_WIDTH, DROP_ZONE, isHall, isRoom, isStore, type Zone } from '../space/zone.js';
import type { View } from '../view.js';
import { sightings, type Sighting } from './whereabouts.js';

type Rule = Invariant<Setup, View>;

function exclusive(name: string, covers: (zone: Zone, setup: Setup) => boolean): Rule {
  return {
    name,
    watch(setup) {
      const lastCrossing = new Map<string, number>();
      return {
        event(logged) {
          const event = asBw4t(logged);
          if (event.type === 'crossed') lastCrossing.set(event.robot, event.seq);
        },
        tick(tick, view) {
          const holders = new Map<Zone, string>();
          for (const { name: robot, zone } of sightings(setup, view, tick)) {
            const other = holders.get(zone);
            if (!covers(zone, setup)) continue;
            const seq =
              other === undefined
                ? -1
                : Math.max(lastCrossing.get(robot) ?? -1, lastCrossing.get(other) ?? -1);
            // Robots may start in one hall together.
            const startedSo = seq < 0 && isHall(zone);
            if (other !== undefined && !startedSo)
              return { reason: `${other} and ${robot} are both in ${zone.name}`, seq: Math.max(0, seq) };
            holders.set(zone, robot);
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

const freeRoomAdmits: Rule = {
  name: 'a-free-room-admits',
  watch(setup) {
    const plan = FloorPlan.of(setup.zones);
    /** By place: those inside by their logged crossings, which tell the order within a tick, and those admitted. */
    const claims = new Map(setup.zones.map(({ name }) => [name, new Set<string>()]));
    for (const { name, place } of setup.robots) lookUp(claims, place).add(name);
    const waiting = new Map<string, { place: string; seq: number }>();
    const freedAt = new Map<string, number>();
    /** By robot, its last refusal if that was unjust. */
    const wronged = new Map<string, number | undefined>();
    const isDue = (view: View, robot: string, place: string): boolean =>
      claims.get(place)?.size === 0 &&
      (!isRoom(plan.zone(place)) || lookUp(view.robots, robot).spec.size < DOOR_WIDTH);
    return {
      event(logged, view) {
        const event = asBw4t(logged);
        const door = nameIn(event.actor);
        if (event.type === 'admitted') claims.get(door)?.add(nameIn(event.to));
        else if (event.type === 'refused' && view.robots.has(nameIn(event.to))) {
          // A door cannot know of an exit that it has not been told of yet.
          const isFair =
            !isDue(view, nameIn(event.to), door) || (event.cause ?? 0) < (freedAt.get(door) ?? -1);
          wronged.set(nameIn(event.to), isFair ? undefined : event.seq);
        } else if (event.type === 'exited' || event.type === 'withdrew') {
          const place = nameIn(event.to);
          const robot = lookUp(view.robots, event.robot);
          if ((robot.hasLeft || robot.place !== place) && claims.get(place)?.delete(event.robot))
            freedAt.set(place, event.seq);
        } else if (event.type === 'collided' && event.by === 'door') {
          const seq = wronged.get(event.robot);
          if (seq !== undefined)
            return {
              reason: `${event.obstacle} was neither held nor reserved, yet its door refused ${event.robot}`,
              seq,
            };
        }
        if (event.type === 'halted') waiting.set(event.robot, event);
        else if (['proceeded', 'departed', 'collided', 'retired'].includes(event.type))
          waiting.delete(nameIn(event.actor));
        if (!isEnding(logged) || logged.outcome !== 'stalled') return undefined;
        const [robot, wait] = [...waiting].find(([name, { place }]) => isDue(view, name, place)) ?? [];
        return (
          wait && {
            reason: `${robot} waits for ever at the door of ${wait.place}, which is free`,
            seq: wait.seq,
          }
        );
      },
    };
  },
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

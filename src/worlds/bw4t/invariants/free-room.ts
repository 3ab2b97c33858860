import { STOCK_BOUNDS, type Finding, type Invariant, type Watch } from '../../../kernel/invariant.js';
import { lookUp } from '../../../kernel/look-up.js';
import { isEnding, isInputOf, nameIn, type LogEvent } from '../../../log/event.js';
import { asBw4t } from '../events.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { DOOR_WIDTH, isRoom } from '../space/zone.js';
import type { RobotView, View } from '../view.js';

interface Doorway {
  readonly capacity: number;
  readonly width: number;
  /** Those inside, and those admitted, as far as the door can know. */
  readonly claims: Set<string>;
  /** The event by which the door last heard of a place becoming free. */
  freedAt: number;
  /** The knocks that the door may still be opening for. */
  openings: { readonly robot: string; readonly seq: number; readonly tick: number; isDoubled: boolean }[];
}

const doorwaysOf = (setup: Setup, capacityOf: (place: string) => number): Map<string, Doorway> =>
  new Map(
    setup.zones
      .filter((zone) => isGuarded(zone, setup))
      .map((zone) => [
        zone.name,
        {
          capacity: capacityOf(zone.name),
          width: isRoom(zone) ? DOOR_WIDTH : Infinity,
          claims: new Set(setup.robots.flatMap(({ name, place }) => (place === zone.name ? name : []))),
          freedAt: -1,
          openings: [],
        },
      ]),
  );

/** Whether the robot is inside, or admitted and about to be. */
const takesSpaceIn = (place: string, { hasLeft, place: at, atDoor }: RobotView): boolean =>
  !hasLeft && (at === place || (atDoor?.place === place && atDoor.isAdmitted));

function watchRefusals(doorways: ReadonlyMap<string, Doorway>, maxWait: number): Watch<View> {
  /** By robot, its last refusal if that was unjust. */
  const wronged = new Map<string, number | undefined>();
  const stuttering = new Set<string>();
  const changed = new Set<string>();

  function isUnjust(door: Doorway, { spec }: RobotView, { cause, tick }: LogEvent): boolean {
    const knock = door.openings.findLast(({ robot }) => robot === spec.name);
    // Of a knock that arrives twice, the first may have set the door opening.
    if (knock?.isDoubled) knock.isDoubled = false;
    else door.openings = door.openings.filter((other) => other !== knock);
    const ahead = door.openings.filter((other) => other.seq <= (cause ?? 0) && tick - other.tick <= maxWait);
    // A door cannot know of an exit that it has not been told of yet.
    return (
      spec.size < door.width &&
      door.claims.size + ahead.length < door.capacity &&
      (cause ?? 0) >= door.freedAt
    );
  }

  return {
    event(logged, view) {
      if (isInputOf('action', logged) && /^stray,.*,twice$/.test(String(logged.action)))
        stuttering.add(nameIn(logged.actor));
      const event = asBw4t(logged);
      if (event.type === 'collided' && event.by === 'door') {
        const seq = wronged.get(event.robot);
        const { capacity = 1 } = doorways.get(event.obstacle) ?? {};
        const how =
          capacity === 1 ? 'was neither held nor reserved' : `had space, with a capacity of ${capacity}`;
        return seq === undefined
          ? undefined
          : { reason: `${event.obstacle} ${how}, yet its door refused ${event.robot}`, seq };
      }
      if (event.type === 'crossed') changed.add(event.from);
      if (logged.to === undefined) return undefined;
      const isToDoor = logged.to.startsWith('door:');
      const place = nameIn(isToDoor ? logged.to : logged.actor);
      const [door, robot] = [
        doorways.get(place),
        view.robots.get(nameIn(isToDoor ? logged.actor : logged.to)),
      ];
      if (!door || !robot) return undefined;
      const { name } = robot.spec;
      const isDoubled = isToDoor && !logged.stray && stuttering.delete(name);
      const closeOpenings = (): void =>
        void (door.openings = door.openings.filter((each) => each.robot !== name));
      changed.add(place);
      if (event.type === 'knocked')
        door.openings.push({ robot: name, seq: event.seq, tick: event.tick, isDoubled });
      else if (event.type === 'refused')
        wronged.set(name, isUnjust(door, robot, logged) ? event.seq : undefined);
      else if (event.type === 'admitted') {
        door.claims.add(name);
        closeOpenings();
      } else if (event.type === 'exited' || event.type === 'withdrew') {
        // A door that has begun to open may finish, though the robot has turned back.
        if (door.claims.size >= door.capacity) closeOpenings();
        if (!takesSpaceIn(place, robot) && door.claims.delete(name)) door.freedAt = event.seq;
      }
      return undefined;
    },
    // A user's robot may fail to tell a door that it has gone. There is space all the same.
    tick(_, view) {
      for (const place of changed) {
        const claims = doorways.get(place)?.claims;
        for (const name of claims ?? [])
          if (!takesSpaceIn(place, lookUp(view.robots, name))) claims?.delete(name);
      }
      changed.clear();
    },
  };
}

function watchWaits(doorways: ReadonlyMap<string, Doorway>, maxWait: number): Watch<View> {
  /** By robot. `since` is the first tick of a stretch in which there has been space for it. */
  const waiting = new Map<string, { readonly place: string; readonly seq: number; since?: number }>();
  const hasSpaceFor = (view: View, robot: string, place: string): boolean => {
    const { capacity = 0, width = 0 } = doorways.get(place) ?? {};
    const taken = [...view.robots.values()].filter((other) => takesSpaceIn(place, other));
    return taken.length < capacity && lookUp(view.robots, robot).spec.size < width;
  };
  return {
    event(logged, view): Finding {
      const event = asBw4t(logged);
      if (event.type === 'knocked' && !logged.stray)
        waiting.set(event.robot, { place: nameIn(event.to), seq: event.seq });
      else if (event.type === 'halted') waiting.set(event.robot, { place: event.place, seq: event.seq });
      else if (['proceeded', 'crossed', 'departed', 'collided', 'retired'].includes(event.type))
        waiting.delete(nameIn(event.actor));
      if (!isEnding(logged) || logged.outcome !== 'stalled') return undefined;
      const [robot, wait] = [...waiting].find(([name, { place }]) => hasSpaceFor(view, name, place)) ?? [];
      return (
        wait && {
          reason: `${robot} waits for ever at the door of ${wait.place}, which has space`,
          seq: wait.seq,
        }
      );
    },
    tick(tick, view): Finding {
      for (const [robot, wait] of waiting) {
        wait.since = hasSpaceFor(view, robot, wait.place) ? (wait.since ?? tick) : undefined;
        if (wait.since === undefined || tick - wait.since < maxWait) continue;
        return {
          reason: `${robot} is kept waiting at the door of ${wait.place}, which has had space since tick ${wait.since}, for more than the maxWait of ${maxWait} ticks`,
          seq: wait.seq,
        };
      }
      return undefined;
    },
  };
}

/** A place with space refuses no robot that fits, and keeps none waiting for long. */
export const freeRoomAdmits: Invariant<Setup, View> = {
  name: 'a-free-room-admits',
  watch(setup, _, { capacity, maxWait } = STOCK_BOUNDS) {
    const doorways = doorwaysOf(setup, capacity);
    const [refusals, waits] = [watchRefusals(doorways, maxWait), watchWaits(doorways, maxWait)];
    return {
      event: (event, view) => refusals.event?.(event, view) ?? waits.event?.(event, view),
      tick: (tick, view) => refusals.tick?.(tick, view) ?? waits.tick?.(tick, view),
    };
  },
};

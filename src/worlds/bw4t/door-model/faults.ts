import { NO_DEADLOCK } from '../../../kernel/invariant.js';
import { overfull } from '../invariants/rooms.js';
import type { DoorModel, Doorway, Step } from './door-model.js';
import type { Forever } from './fair-loop.js';
import type { Configuration } from './network.js';
import type { Body } from './robots.js';

export interface Flaw {
  readonly invariant: string;
  readonly reason: string;
}

/** What a search looks for. */
export interface Questions {
  /** The name of a place's rule of capacity, unless that is disabled. */
  readonly exclusivity: (doorway: Doorway) => string | undefined;
  readonly liveness: boolean;
  readonly starvation: boolean;
}

export const NO_STARVATION = 'freedom-from-starvation';

const bodiesIn = (model: DoorModel, now: Configuration): Body[] =>
  model.robots.map((_, robot) => model.bodyOf(now, robot));

/** The place that a step takes a robot into. */
function entered(model: DoorModel, now: Configuration, { party }: Step, next: Configuration): string | null {
  if (party >= model.robots.length) return null;
  const { place } = model.bodyOf(next, party);
  return place === model.bodyOf(now, party).place ? null : place;
}

const hasSpace = (model: DoorModel, now: Configuration, doorway: Doorway): boolean =>
  model.robots.filter((_, robot) =>
    model.reservations.takesSpace(now, robot, model.doorways.indexOf(doorway)),
  ).length < doorway.capacity;

/** On a step, since robots may start in a hall together. */
export function overfilling(
  model: DoorModel,
  { exclusivity }: Questions,
  now: Configuration,
  step: Step,
  next: Configuration,
): Flaw | undefined {
  const place = entered(model, now, step, next);
  if (place === null) return undefined;
  const doorway = model.doorways.find((each) => each.place === place) as Doorway;
  const inside = model.cast.robots.filter((_, robot) => model.bodyOf(next, robot).place === place);
  const invariant = inside.length > doorway.capacity ? exclusivity(doorway) : undefined;
  return invariant === undefined
    ? undefined
    : { invariant, reason: overfull(place, inside, doorway.capacity) };
}

/** A refusal by a door that knows there is space, and has nothing under way that could explain it. */
export function idleRefusal(
  model: DoorModel,
  now: Configuration,
  { kind, party, parcel }: Step,
): Flaw | undefined {
  const { network } = model;
  if (kind !== 'delivery' || parcel?.letter.type !== 'knocked' || parcel.from >= model.robots.length)
    return undefined;
  for (let at = network.mailAt; at < now.length; at++) {
    const { from, to } = network.parcelAt(now, at);
    if ((from === party || to === party) && at !== now.indexOf(parcel.number, network.mailAt))
      return undefined;
  }
  const doorway = model.doorways[party - model.robots.length];
  if (!doorway || network.stateOf(now, party).duties.length > 0 || !hasSpace(model, now, doorway))
    return undefined;
  const isAlone = bodiesIn(model, now).every(
    ({ door }, robot) => (door === doorway.place) === (robot === parcel.from),
  );
  const isRefused = network
    .sentBy(party, network.react(now, party, parcel.letter))
    .some((answer) => answer?.to === parcel.from && answer.letter.type === 'refused');
  return isAlone && isRefused
    ? {
        invariant: NO_DEADLOCK,
        reason: `${doorway.place} has space and no message is on its way, yet its door refuses ${model.cast.robots[parcel.from]}`,
      }
    : undefined;
}

const [ARRIVE, FIRE, GO_ON, ASK_AGAIN] = [0, 1, 2, 3];
const duty = (kind: number, party: number, which = 0): number => kind + 4 * (party + 4096 * which);

/** All that is assumed: messages arrive, timers fire, an admitted robot steps in or withdraws, and those inside come out. */
function fairness(model: DoorModel): Pick<Forever, 'duties' | 'meets'> {
  const { network, doorways } = model;
  const doorOf = (name: string | null): number => doorways.findIndex(({ place }) => place === name);
  return {
    duties: (now) => [
      ...network.mail(now).map(({ from, to }) => duty(ARRIVE, from, to)),
      ...network.parties.flatMap((_, party) =>
        network.stateOf(now, party).duties.map((timer) => duty(FIRE, party, timer)),
      ),
      ...bodiesIn(model, now).flatMap(({ place, phase }, robot) => [
        ...(phase === 'cleared' ? [duty(GO_ON, robot)] : []),
        ...(place === null ? [] : [duty(GO_ON, robot, 1 + doorOf(place))]),
      ]),
    ],
    meets: (now, { kind, party, input, parcel }, wanted) =>
      (kind === 'delivery' && wanted === duty(ARRIVE, parcel?.from as number, party)) ||
      (input !== undefined &&
        network.react(now, party, input).met.some((timer) => wanted === duty(FIRE, party, timer))),
  };
}

/** The ways of going on for ever that are faults, with those of one kind in a list. */
export function endlessFaults(model: DoorModel, { liveness, starvation }: Questions): (Forever & Flaw)[][] {
  const fair = fairness(model);
  const eachRobotAndDoor = (
    make: (robot: number, name: string, doorway: Doorway) => Partial<Forever> & Flaw,
  ): (Forever & Flaw)[] =>
    model.doorways.flatMap((doorway) =>
      model.cast.robots.map((name, robot) => {
        const { holds = () => true, allows = () => true, ...flaw } = make(robot, name, doorway);
        const { place, capacity } = doorway;
        return {
          ...fair,
          ...flaw,
          holds(now) {
            const { place: at, door, phase } = model.bodyOf(now, robot);
            return (
              at !== place && (door ?? place) === place && phase !== 'cleared' && capacity > 0 && holds(now)
            );
          },
          // Turning back ends a wait.
          allows: (step) =>
            (step.party !== robot ||
              !step.move ||
              step.move.pursues === null ||
              step.move.pursues === place) &&
            allows(step),
          duties: (now) => [
            ...fair.duties(now),
            ...(model.bodyOf(now, robot).door === null ? [duty(ASK_AGAIN, robot)] : []),
          ],
        };
      }),
    );
  const chatter: Forever & Flaw = {
    invariant: 'statecharts-do-not-fail',
    reason: 'actors answer each other for ever, so in a run the tick would never end',
    holds: (now) => now.length > model.network.mailAt,
    allows: ({ kind }) => kind === 'delivery',
    duties: () => [ARRIVE],
    meets: () => true,
  };
  const waits = eachRobotAndDoor((robot, name, doorway) => ({
    invariant: NO_DEADLOCK,
    reason: `${name} waits for ever at ${doorway.place}, which has space`,
    holds: (now) => model.bodyOf(now, robot).door !== null && hasSpace(model, now, doorway),
  }));
  // The others keep still, since a slow door may refuse one robot while it opens for another.
  const refusals = eachRobotAndDoor((robot, name, doorway) => ({
    invariant: NO_DEADLOCK,
    reason: `${name} is refused for ever at ${doorway.place}, which has space`,
    holds: (now) =>
      model.robots.every((_, other) => other === robot || model.bodyOf(now, other).door !== doorway.place) &&
      hasSpace(model, now, doorway),
    allows: ({ move, party }) => !move || party === robot,
  }));
  const starving = eachRobotAndDoor((_, name, { place }) => ({
    invariant: NO_STARVATION,
    reason: `${name} keeps asking at ${place}, and is passed over for ever`,
    isTelling: (now, step, next) => entered(model, now, step, next) === place,
  }));
  return [...(liveness ? [waits, refusals, [chatter]] : []), ...(starvation ? [starving] : [])];
}

import { doorAddress } from '../events.js';
import { Firing, type Automaton, type Reaction } from './automaton.js';
import { ANSWERS, doorAutomaton, DoorModel, Entangled, type Cast, type Doorway } from './door-model.js';
import type { Questions } from './faults.js';
import { Boundless, Unsearchable } from './limits.js';
import { hasPassed, search, type Outcome } from './search.js';

export interface Brief {
  readonly cast: Cast;
  readonly questions: Questions;
  readonly maxStates: number;
  /** Whether the statecharts are tested for state that they keep outside their actors. */
  readonly isAudited: boolean;
  /** All of the map's, since a door may bring in another. */
  readonly doorways: readonly Doorway[];
}

export interface Survey extends Outcome {
  /** The doors that were searched together, or alone. */
  readonly groups: readonly (readonly string[])[];
  /** The doors that answer step for step as a searched one does. */
  readonly alike: readonly string[];
  /** Whether robots of other sizes were searched to the end too. */
  readonly coversSizes: boolean;
  readonly warnings: readonly string[];
}

/** A searched door, and how much of its table the verdict rests on. */
interface Proven {
  readonly doorway: Doorway;
  readonly automaton: Automaton;
  readonly rows: number;
}

/** Timers that are alike are counted up to the first of these, and up to the next if that was too coarse. */
const COUNTED_TIMERS = [1, 4] as const;
const LARGEST_GROUP = 16;
const auditSteps = ({ table }: Automaton, least: number): number =>
  Math.min(least + 4 * table.length, 50_000);

function warningsOf({ network, astray }: DoorModel): string[] {
  const unheard = network.automata.flatMap((automaton) =>
    ANSWERS.filter((type) => automaton.unheard.has(type)),
  );
  return [
    ...[...astray].map(
      ([type, to]) =>
        `"${type}" is emitted with to: ${JSON.stringify(to)}, and reaches nobody; write to: 'robot:NAME'`,
    ),
    ...unheard.map(
      (type) => `a child actor emits "${type}", which reaches nobody; sendParent, and let the door emit it`,
    ),
  ];
}

function searchGroup(
  { cast, questions, maxStates, isAudited }: Brief,
  group: readonly Doorway[],
  countedTimers: number,
) {
  const model = new DoorModel(cast, group, countedTimers);
  const door = model.network.automata.at(-1) as Automaton;
  let outcome = search(model, questions, maxStates);
  let [rows, coversSizes] = [door.table.length, false];
  if (hasPassed(outcome)) {
    model.triesSizes = true;
    const onlyExclusivity = { ...questions, liveness: false, starvation: false };
    const { states, violation, stopped } = search(
      model,
      onlyExclusivity,
      Math.min(maxStates, 50_000 + 10 * outcome.states),
    );
    coversSizes = stopped === undefined;
    if (coversSizes)
      [outcome, rows] = [{ states: Math.max(states, outcome.states), violation }, door.table.length];
  }
  if (isAudited)
    for (const automaton of model.network.automata.slice(cast.isReduced ? cast.robots.length : 0))
      automaton.audit(auditSteps(automaton, 2000));
  return {
    ...outcome,
    coversSizes,
    warnings: warningsOf(model),
    proven: { doorway: group[0] as Doorway, automaton: door, rows },
  };
}

/** Whether a door does with every input of a proven door's table what that one did. Then so would a search of it. */
function isAlike(
  { cast, questions, isAudited }: Brief,
  { doorway: first, automaton: known, rows }: Proven,
  doorway: Doorway,
): boolean {
  const terms = (each: Doorway): string =>
    JSON.stringify([String(each.capacity), each.inside, !questions.exclusivity(each)]);
  if (terms(first) !== terms(doorway)) return false;
  const gist = (automaton: Automaton, { place: own }: Doorway, { state, facts, met }: Reaction): string => {
    const { firings, duties } = automaton.state(state);
    // A message to a door matters in all its fields, so it never counts as alike.
    const sent = facts.flatMap(({ type, to, place }) =>
      to === undefined ? [] : [[type, to, place === own || String(place), !to.startsWith?.('robot:') && own]],
    );
    return JSON.stringify([
      state,
      sent,
      met,
      duties,
      firings.map(({ index, leavesMore }) => [index, leavesMore]),
    ]);
  };
  const other = doorAutomaton(cast, doorway, known.subject.countedTimers);
  const isSame =
    gist(known, first, known.initial) === gist(other, doorway, other.initial) &&
    known.table.slice(0, rows).every(([state, input, reaction]) => {
      const twin =
        input instanceof Firing
          ? other.state(state).firings[known.state(state).firings.indexOf(input)]
          : { ...input, to: doorAddress(doorway.place) };
      return twin && gist(known, first, reaction) === gist(other, doorway, other.react(state, twin));
    });
  if (isSame && isAudited) other.audit(auditSteps(other, 0) / 4);
  return isSame;
}

/**
 * Searches doors one at a time, which loses nothing: to one door, a stock robot at another is a robot that
 * stays away. Doors that send to each other are searched together, and so are two for a user's robot.
 */
export function survey(brief: Brief, doorways: readonly Doorway[]): Survey {
  const { isReduced } = brief.cast;
  const together = isReduced ? 1 : 2;
  let left = [doorways.slice(0, together), ...doorways.slice(together).map((doorway) => [doorway])];
  let done: Doorway[][] = [];
  const [proven, alike, warnings] = [[] as Proven[], new Set<Doorway>(), new Set<string>()];
  let [states, coversSizes] = [0, true];
  const result = (outcome: Partial<Outcome>): Survey => ({
    ...outcome,
    states,
    groups: done.map((group) => group.map(({ place }) => place)),
    alike: [...alike].map(({ place }) => place),
    coversSizes,
    warnings: [...warnings],
  });

  for (let group = left.shift(); group; group = left.shift()) {
    const [first] = group as [Doorway];
    try {
      if (group.length > LARGEST_GROUP)
        throw new Boundless(`more than ${LARGEST_GROUP} doors send to each other`);
      if (group.length === 1 && proven.some((other) => isAlike(brief, other, first))) {
        alike.add(first);
        continue;
      }
      let outcome = searchGroup(brief, group, COUNTED_TIMERS[0]);
      if (outcome.isTooCoarse) outcome = searchGroup(brief, group, COUNTED_TIMERS[1]);
      done.push(group);
      states += outcome.states;
      coversSizes &&= outcome.coversSizes;
      for (const warning of outcome.warnings) warnings.add(warning);
      if (!hasPassed(outcome)) return result({ violation: outcome.violation, stopped: outcome.stopped });
      if (isReduced && group.length === 1) proven.push(outcome.proven);
    } catch (error) {
      if (error instanceof Boundless) return result({ stopped: error.message });
      if (!(error instanceof Entangled)) throw error;
      const other = brief.doorways.find(({ place }) => doorAddress(place) === error.to);
      if (!other) throw new Unsearchable(error.from, `sends to ${error.to}, which is no part of the search`);
      const hasOther = (each: readonly Doorway[]): boolean => each.some(({ place }) => place === other.place);
      const joined = [...group, ...([...left, ...done].find(hasOther) ?? [other])];
      [left, done] = [
        [joined, ...left.filter((each) => !hasOther(each))],
        done.filter((each) => !hasOther(each)),
      ];
      alike.delete(other);
    }
  }
  return result({});
}

import type { LoadedRules } from '../launch/rules.js';
import type { Doorway } from '../worlds/bw4t/door-model/door-model.js';
import { SCREENED_STATES } from '../worlds/bw4t/door-model/drop-zone.js';
import { BACKLOG } from '../worlds/bw4t/door-model/limits.js';
import type { Brief, Survey } from '../worlds/bw4t/door-model/survey.js';
import { OTHER_SIZES, STOCK_ROBOT } from '../worlds/bw4t/setup/setup.js';

/** What a search does and does not show, in sentences. */
export interface Claims {
  /** Empty unless the search was complete. */
  readonly proved: readonly string[];
  /** What one might take to be proved as well, and is not. */
  readonly unproved: readonly string[];
  /** What the search assumes, or does not cover. */
  readonly abstracted: readonly string[];
}

interface Grounds {
  readonly brief: Brief;
  readonly chosen: readonly Doorway[];
  readonly rules: LoadedRules;
  readonly main: Survey;
  readonly complete: boolean;
  readonly anyStart: boolean;
  /** What goes wrong when a door starts otherwise than on this map. */
  readonly doubt: string | undefined;
}

const when = (condition: unknown, ...lines: string[]): string[] => (condition ? lines : []);
const named = (doorways: readonly Doorway[]): string =>
  `${doorways[0]?.place}${doorways.length > 1 ? ` and ${doorways.length - 1} more` : ''}`;

export function claimsOf({ brief, chosen, rules, main, complete, anyStart, doubt }: Grounds): Claims {
  const { cast, questions, doorways } = brief;
  const { robots, strays } = cast;
  const unruled = chosen.filter((doorway) => !questions.exclusivity(doorway));
  const roomy = chosen.filter((doorway) => !unruled.includes(doorway) && doorway.capacity >= robots.length);
  const tested = chosen.filter((doorway) => !unruled.includes(doorway) && !roomy.includes(doorway));
  const elsewhere = tested.length < chosen.length ? ', with the exceptions below' : '';
  const isCrowded = chosen.every(({ capacity }) => robots.length > capacity + 1);
  return {
    proved: when(
      complete,
      ...when(
        tested.length > 0,
        (tested.every(({ capacity }) => capacity === 1)
          ? 'no two robots ever share a room'
          : 'no room ever holds more robots than its capacity') + elsewhere,
      ),
      ...when(questions.liveness, 'no robot waits for ever at a room with space'),
      ...when(questions.starvation, 'every robot that keeps asking gets in'),
    ),
    unproved: when(
      complete,
      ...when(doubt, `Other starts, of which one fails. ${doubt}. See how with --any-start.`),
      ...when(unruled.length > 0, `The capacity of ${named(unruled)}: its invariant is disabled.`),
      ...when(roomy.length > 0, `The capacity of ${named(roomy)}: it takes more --robots to exceed.`),
      ...when(!questions.liveness, 'That no robot waits for ever: its invariant is disabled.'),
      ...when(
        questions.starvation && !isCrowded,
        'That a queue is fair: it takes two robots more than fit to pass one over.',
      ),
      ...when(!questions.starvation, 'That no robot is passed over for ever: add --starvation.'),
      ...when(
        !main.coversSizes,
        `Anything of robots of another size than ${STOCK_ROBOT.size}: they make too many states.`,
      ),
      ...when(
        chosen.length < doorways.length,
        `Anything of the map's other ${doorways.length - chosen.length} doors: raise --rooms.`,
      ),
      ...when(rules.hasOwnInvariants, 'Your own invariants, which judge logs: `check` applies them.'),
    ),
    abstracted: [
      `There are at most ${robots.length} robots, and any may stay away for good. Each starts ${anyStart ? 'inside or outside' : 'where the map puts it'}.`,
      'Messages arrive, timers fire, an admitted robot steps in or withdraws, and robots inside come out.',
      'Messages from one actor to another keep their order; all other orders are tried. A robot moves only when none of its own is on its way.',
      `At most ${strays} stray or doubled message${strays === 1 ? '' : 's'}, never in the name of a robot that is inside or waiting.`,
      `A timer may fire at any moment, but not before one that was set earlier and is no longer, nor while ${BACKLOG} messages wait in one channel.`,
      `Robots have size ${STOCK_ROBOT.size}. For capacity alone, any knock may also have size ${OTHER_SIZES.join(', ')}.`,
      'There are no distances, blocks or batteries: any robot can reach any door at any moment.',
      ...when(
        Object.keys(rules.machines).length > 0,
        'A statechart keeps all its state in its own actors. That is tested on long walks, not proved.',
      ),
      ...when(
        rules.machines.robot,
        'Your robot meets the first two doors together, and each other door alone, always at position 0 and tick 0.',
      ),
      ...when(
        rules.machines.dropZone,
        `Your drop zone sends nothing to a door or a robot, as in its first ${SCREENED_STATES} states.`,
      ),
    ],
  };
}

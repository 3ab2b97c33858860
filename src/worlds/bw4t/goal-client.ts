import type { Style } from '../../goal/body.js';
import { InputError } from '../../input/problem.js';
import { NOTHING } from '../../kernel/senses.js';
import type { Term } from '../../kernel/term.js';
import { NEGATED_IN_3_8 } from './percepts/vocabulary.js';
import { versionOf } from './setup/client.js';
import type { Setup } from './setup/setup.js';

/** The percepts that no Java client has. */
const ADDED = [
  'room',
  'chargeZone',
  'blockade',
  'box',
  'door',
  'dialect',
  'batteryCapacity',
  'oneBotPerCorridorZone',
];
const NOT_IN_3_9_1 = ['position', 'location', 'holdingblocks'];

const withoutCentre = ([name, ...args]: Term): Term => [name, ...args.toSpliced(2, 2)];

/** The percepts and actions of the Java client of this name, whichever dialect the run has. */
export function clientStyle(jar: string, { dialect, robots, epartners }: Setup): Style {
  if (dialect === 'bw4t2')
    throw new InputError(
      'a .mas2g cannot play in the bw4t2 dialect, which lacks percepts of its client; use bw4t3 or bw4t3.8',
    );
  const { minor, patch } = versionOf(jar);
  const is391 = minor === 9 && patch === 1;
  const withheld = is391 ? [...ADDED, ...NOT_IN_3_9_1] : ADDED;
  const takesNoBlock = minor < 8 || (minor === 8 && patch <= 3);
  const robotOf = (player: string): Setup['robots'][number] | undefined =>
    robots.find(({ name }) => name === player);
  return {
    typeOf: (player) =>
      epartners.some(({ name }) => name === player) ? 'epartner' : robotOf(player)?.human ? 'human' : 'bot',
    letters: ['message'],
    deliveryOf(name, own) {
      if (withheld.includes(name)) return undefined;
      return NEGATED_IN_3_8.includes(name) ? (minor <= 8 ? 'negation' : 'always') : own;
    },
    termsOf(name, known) {
      if (name === 'zone' && is391) return known(name).map(withoutCentre);
      const isFull =
        name === 'atBlock' && known('holding').length >= Number(known('gripperCapacity')[0]?.[1] || Infinity);
      return isFull ? NOTHING : known(name);
    },
    isTrip: ([name]) => name === 'goTo' || name === 'goToBlock',
    isUnderWay: (known) => known('state')[0]?.[1] === 'traveling',
    isPresent: (player, known) =>
      !robotOf(player) ||
      known('gripperCapacity').length === 0 ||
      known('player').some(([, name]) => name === player),
    refusalOf: ([name, ...args]) =>
      takesNoBlock && name === 'pickUp' && args.length > 0
        ? 'up to client 3.8.3, pickUp takes no argument'
        : undefined,
  };
}

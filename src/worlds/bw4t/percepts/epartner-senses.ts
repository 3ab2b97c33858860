import { lookUp } from '../../../kernel/look-up.js';
import type { Sense } from '../../../kernel/senses.js';
import { isRoom } from '../space/zone.js';
import { whereIs, type EPartnerView } from '../view.js';
import { mapPercepts } from './map-percepts.js';
import { constant, functionalitiesOf, NONE, sense, type Surroundings } from './surroundings.js';
import type { Percept } from './vocabulary.js';

export function ePartnerSenses(epartner: EPartnerView, { setup, view, plan }: Surroundings): Sense[] {
  const { spec } = epartner;
  const place = (tick: number): string => whereIs(epartner, view, tick).place;
  const location = (tick: number): Percept[] => {
    const { x, y } = whereIs(epartner, view, tick);
    return [['location', x, y]];
  };
  const whileHeld = (make: (holder: string) => Percept) => (): readonly Percept[] =>
    epartner.holder === null ? NONE : [make(epartner.holder)];
  const common = [
    constant('ownName', 'once', [['ownName', spec.name]]),
    constant(
      'functionality',
      'once',
      functionalitiesOf(spec).map((name) => ['functionality', name]),
    ),
    sense('in', 'always', (tick) => (isRoom(plan.zone(place(tick))) ? [['in', place(tick)]] : NONE)),
    sense('location', 'change', location, { quiet: true }),
  ];
  const gps = [
    ...Object.entries(mapPercepts(setup.zones)).map(([name, terms]) =>
      constant(name as Percept[0], 'once', terms),
    ),
    sense('at', 'change', (tick) => [['at', place(tick)]]),
  ];
  const forgetMeNot = [
    sense(
      'heldBy',
      'negation',
      whileHeld((holder) => ['heldBy', holder]),
    ),
    sense(
      'isTaken',
      'negation',
      whileHeld((holder) => ['isTaken', lookUp(view.robots, holder).spec.id]),
    ),
    sense('leftBehind', 'change', () => [['leftBehind', epartner.isLeftBehind]]),
  ];
  return [...common, ...(spec.gps ? gps : []), ...(spec.forgetMeNot ? forgetMeNot : [])];
}

import { InputError, quote } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { fluentOf, type Fact } from '../../planners/belief/operator.js';
import { NONE, partsOf, type Kitchen } from './setup.js';

const FLUENTS = ['Location', 'InHand', 'ContainerState'];

/** The known name that was meant, in any letter case. Throws an InputError with the nearest. */
export function resolve(kind: string, typed: string, known: readonly string[]): string {
  const found =
    known.find((name) => name === typed) ?? known.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (found === undefined) throw new InputError(unknownName(kind, typed, known, true));
  return found;
}

export const namesOf = (things: readonly { name: string }[]): string[] => things.map(({ name }) => name);

/** Reads `Location(spoon_1)=fridge` and its like, several with commas between. */
export function readGoal(text: string, { robots, places, items }: Kitchen): Fact[] {
  return text.split(',').map((part) => {
    const [, written, subject = '', value = ''] =
      /^\s*(\w+)\s*\(\s*([^()\s]+)\s*\)\s*=\s*(\S+)\s*$/.exec(part) ?? [];
    if (written === undefined)
      throw new InputError(
        `${quote(part.trim())} is no goal; write Location(item)=place, InHand(arm)=item or ContainerState(container)=open`,
      );
    const [name, things] = [resolve('fluent', written, FLUENTS), [...items, ...namesOf(robots)]];
    const [of, is] =
      name === 'Location'
        ? [resolve('item', subject, things), resolve('place', value, namesOf(places))]
        : name === 'InHand'
          ? [
              resolve(
                'arm',
                subject,
                robots.flatMap(({ arms }) => arms),
              ),
              resolve('item', value, [...things, NONE]),
            ]
          : [resolve('place', subject, namesOf(places)), resolve('state', value, ['open', 'closed'])];
    return { fluent: fluentOf(name, of), value: is, confidence: 1 };
  });
}

export const formatGoal = (facts: readonly Fact[]): string =>
  facts.map(({ fluent, value }) => `${fluent}=${value}`).join(', ');

/** What no plan can bring about, told without a search. */
export function whyImpossible(
  goal: readonly Fact[],
  { robots, places, beliefs }: Kitchen,
): string | undefined {
  const whereabouts = new Map<string, Fact>();
  const values = new Map<string, Fact>();
  const isHeldSo = ({ fluent, value }: Fact): boolean =>
    beliefs.some((belief) => belief.fluent === fluent && belief.value === value);
  for (const fact of goal) {
    const [name, subject] = partsOf(fact.fluent);
    if (name === 'InHand' && namesOf(robots).includes(fact.value))
      return `no robot can hold a robot, and ${fact.value} is one`;
    if (
      name === 'ContainerState' &&
      fact.value === 'closed' &&
      places.some((place) => place.name === subject && place.isSurface)
    )
      return `${subject} never closes`;
    const thing =
      name === 'Location' ? subject : name === 'InHand' && fact.value !== NONE ? fact.value : undefined;
    const [elsewhere, other] = [whereabouts.get(thing ?? ''), values.get(fact.fluent)];
    if (
      elsewhere &&
      formatGoal([elsewhere]) !== formatGoal([fact]) &&
      !(name === 'InHand' && isHeldSo(fact) && isHeldSo(elsewhere))
    ) {
      const isBothArms = name === 'InHand' && elsewhere.fluent.startsWith(name);
      return isBothArms
        ? `no operator takes ${thing} into a second arm`
        : `${thing} cannot be in two places: ${formatGoal([elsewhere, fact])}`;
    }
    if (other && other.value !== fact.value)
      return `${fact.fluent} cannot be both ${other.value} and ${fact.value}`;
    if (thing !== undefined) whereabouts.set(thing, fact);
    values.set(fact.fluent, fact);
  }
  return undefined;
}

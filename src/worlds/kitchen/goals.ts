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

/** The item or robot whose whereabouts a fact is about. */
export function thingOf({ fluent, value }: Fact): string | undefined {
  const [name, subject] = partsOf(fluent);
  return name === 'Location' ? subject : name === 'InHand' && value !== NONE ? value : undefined;
}

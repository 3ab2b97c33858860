import type { Problem } from '../input/problem.js';
import { nearestName } from '../input/suggest.js';
import { argsOf } from '../prolog/term.js';
import type { Body } from './body.js';
import { rulesIn } from './link.js';
import type { Definition } from './mas.js';
import type { Literal, Place } from './syntax.js';

interface Awaited {
  readonly name: string;
  readonly isEnd: boolean;
  readonly place: Place;
}

function awaitedIn(literal: Literal, place: Place): Awaited[] {
  if (literal.kind === 'not') return literal.literals.flatMap((inner) => awaitedIn(inner, place));
  const [ended] = argsOf(literal.term, 'not', 1) ?? [];
  const term = ended ?? literal.term;
  return literal.kind === 'percept' && term.kind === 'compound'
    ? [{ name: term.name, isEnd: !!ended, place }]
    : [];
}

/** Warns of each percept that a program waits for and this body never gives, where the style knows them all. */
export function vetPercepts({ allModules, channels }: Definition, { senses, style }: Body): Problem[] {
  const { letters, deliveryOf = (_, own) => own } = style;
  if (!letters) return [];
  const deliveries = new Map(senses.map(({ name, delivery }) => [name, deliveryOf(name, delivery)]));
  const known = [...[...deliveries.keys()].filter((name) => deliveries.get(name)), ...letters, 'timer'];
  const awaited = [
    ...channels.map(({ indicator, place }) => ({
      name: indicator.replace(/\/\d+$/, ''),
      isEnd: false,
      place,
    })),
    ...allModules
      .flatMap(({ text }) => rulesIn(text?.rules ?? []))
      .flatMap(({ condition, place }) => condition.flatMap((literal) => awaitedIn(literal, place))),
  ];
  const warnings = new Map<string, Problem>();
  for (const { name, isEnd, place } of awaited) {
    const nearest = nearestName(name, known);
    const message = known.includes(name)
      ? isEnd &&
        deliveries.get(name) !== 'negation' &&
        `this jar's client never sends not(…) for the percept ${name}`
      : name !== 'not' &&
        `there is no percept ${name}${nearest.isNear ? `; did you mean ${nearest.name}?` : ''}`;
    if (message && !warnings.has(message)) warnings.set(message, { ...place, message });
  }
  return [...warnings.values()];
}

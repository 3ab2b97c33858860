import { quote } from '../input/problem.js';
import type { Sense } from '../kernel/senses.js';
import { frozen, isTerm, sameArgument, type Argument, type Term } from '../kernel/term.js';
import type { World } from '../kernel/world.js';
import { isInput } from '../log/event.js';
import type { Blame } from './blame.js';
import type { Definition } from './definition.js';
import { isRecord, kindOfValue } from './plain-data.js';

function asArgument(value: unknown, percept: string, blame: Blame): Argument {
  if (Array.isArray(value)) return Array.from(value, (item) => asArgument(item, percept, blame));
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  throw blame.fault(
    `the percept ${quote(percept)} holds ${kindOfValue(value)}; it takes text, finite numbers, true, false, null and lists of them`,
  );
}

/** A player's percepts as terms, by name. */
export function perceive(
  { percepts }: Definition,
  blame: Blame,
  ...[view, player, setup]: [view: unknown, player: string, setup: unknown]
): Map<string, Term> {
  const given: unknown = percepts ? percepts(view, player, setup) : {};
  if (!isRecord(given))
    throw blame.fault(`percepts must return an object, such as { floor: 3 }, not ${kindOfValue(given)}`);
  return new Map(
    Object.entries(given).map(([name, value]) => [
      name,
      frozen<Term>([name, asArgument(value, name, blame)]),
    ]),
  );
}

/** Asks `percepts` after each of the world's events, so that a change is put down to the event that made it. */
export const plainSenses =
  (definition: Definition, players: World['players'], blame: Blame): World['sense'] =>
  (setup, view, nerves) => {
    const look = (player: string): Map<string, Term> => perceive(definition, blame, view, player, setup);
    const held = new Map(players(setup).map((player) => [player, look(player)]));
    const changes = new Map<string, number>();
    const keyOf = (player: string, name: string): string => `${player}\n${name}`;
    return {
      of: (player) =>
        [...(held.get(player)?.keys() ?? [])].map((name): Sense => ({
          name,
          delivery: 'change',
          read: () => [held.get(player)?.get(name) as Term],
          revision: () => changes.get(keyOf(player, name)) ?? 0,
        })),
      observe(event) {
        // Only a world's own fold can change on a player's event.
        if (isInput(event) && !definition.mechanics) return;
        for (const [player, before] of held) {
          const now = look(player);
          const odd = [...now.keys(), ...before.keys()].find((name) => now.has(name) !== before.has(name));
          if (odd !== undefined)
            throw blame.fault(
              `percepts gives ${quote(odd)} only at times; give it always, as null if need be`,
            );
          held.set(player, now);
          for (const [name, term] of now) {
            if (sameArgument(term, before.get(name))) continue;
            changes.set(keyOf(player, name), (changes.get(keyOf(player, name)) ?? 0) + 1);
            const [, value] = term;
            nerves.touch(
              player,
              name,
              typeof value === 'string' || typeof value === 'number' ? value : undefined,
            );
          }
          const heard: unknown = isInput(event) ? undefined : definition.hears?.(event, player, view);
          if (!heard) continue;
          if (!isTerm(heard)) throw blame.fault('hears must return a list with a name first, or nothing');
          nerves.deliver(player, frozen(asArgument(heard, heard[0], blame) as Term));
        }
      },
    };
  };

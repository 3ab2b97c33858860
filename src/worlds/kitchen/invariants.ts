import type { Invariant } from '../../kernel/invariant.js';
import { containerState, inHand, location, NONE, type Setup } from './setup.js';
import { asKitchen, type View } from './view.js';

type Rule = Invariant<Setup, View>;

const itemsConserved: Rule = {
  name: 'each-item-is-in-one-place',
  watch({ items, robots, truth: start }) {
    const whereabouts = (item: string, truth: ReadonlyMap<string, string>): number =>
      Number(truth.get(location(item)) !== NONE) +
      robots.filter(({ arms }) => arms.some((arm) => truth.get(inHand(arm)) === item)).length;
    const first = new Map(start.map(({ fluent, value }) => [fluent, value]));
    const expected = new Map(items.map((item) => [item, whereabouts(item, first)]));
    return {
      event({ type }, { truth }) {
        const item =
          type === 'gave' || type === 'received'
            ? items.find((each) => whereabouts(each, truth) !== expected.get(each))
            : undefined;
        return item && `${item} is in ${whereabouts(item, truth)} places`;
      },
    };
  },
};

const closedStaysShut: Rule = {
  name: 'nothing-happens-in-a-closed-container-or-from-afar',
  watch: () => ({
    event(logged, { truth }) {
      const event = asKitchen(logged);
      if (
        event.type !== 'admitted' &&
        event.type !== 'gave' &&
        event.type !== 'received' &&
        event.type !== 'showed'
      )
        return undefined;
      if (truth.get(containerState(event.place)) !== 'open')
        return `${event.place} ${event.type} while it was closed`;
      return truth.get(location(event.robot)) === event.place
        ? undefined
        : `${event.robot} is not at ${event.place}`;
    },
  }),
};

const surfacesStayOpen: Rule = {
  name: 'a-counter-top-never-closes',
  watch: ({ places }) => ({
    event: ({ type, place }) =>
      type === 'swung' && places.some(({ name, isSurface }) => isSurface && name === place)
        ? `${String(place)} swung`
        : undefined,
  }),
};

export const invariants: readonly Rule[] = [itemsConserved, closedStaysShut, surfacesStayOpen];

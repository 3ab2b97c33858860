/** A drawing of a kitchen. Each place is `[name, state, ...things]`, and a thing is written as in the file. */
export const drawing = (places, { left = 'None (1)', right = 'None (1)' } = {}) =>
  [
    'ROBOT pr2:',
    `  left_arm: ${left}`,
    `  right_arm: ${right}`,
    'ENVIRONMENT kitchen:',
    ...places.map(([name, state, ...things]) => `  ${name}(${state}): ${things.join(' ')}`),
    '',
  ].join('\n');

/** The fetch-and-place rules once more, written out plainly and apart from the planner's operators. */
export class PlainKitchen {
  constructor(text) {
    const things = (line) => [...line.matchAll(/(\w+) \(([\d.]+)\)/g)].map(([, name, sure]) => [name, +sure]);
    this.start = {};
    [this.places, this.items] = [[], []];
    for (const line of text.split('\n')) {
      const [, arm] = /(\w+_arm):/.exec(line) ?? [];
      const [, place, state] = /(\w+)\((open|closed)\):/.exec(line) ?? [];
      if (arm) this.start[`InHand(${arm})`] = things(line)[0];
      if (place) this.places.push(place);
      if (place) this.start[`ContainerState(${place})`] = [state, 1];
      for (const [thing, sure] of things(line).filter(([name]) => name !== 'None')) {
        this.start[`Location(${thing})`] = place ? [place, sure] : ['None', 1];
        if (thing !== 'pr2') this.items.push(thing);
      }
    }
  }

  /** Each step that can be taken, as its text and the state after it. */
  *moves(state) {
    const knows = (fluent, value) => state[fluent][0] === value && state[fluent][1] === 1;
    const move = (text, changes) => [text, { ...state, ...changes }];
    const [here] = state['Location(pr2)'];
    const isOpen = (place) => knows(`ContainerState(${place})`, 'open');
    for (const to of this.places.filter((place) => place !== here && isOpen(place)))
      yield move(`Go(pr2,${here},${to})`, { 'Location(pr2)': [to, 1] });
    for (const item of this.items) {
      const [place, sure] = state[`Location(${item})`];
      if (place === here && sure > 0 && sure < 1)
        yield move(`ExamineEnv(${item},${here},${sure},pr2)`, { [`Location(${item})`]: [here, 1] });
    }
    for (const arm of ['left_arm', 'right_arm']) {
      const hand = `InHand(${arm})`;
      const [held, sure] = state[hand];
      if (sure < 1) yield move(`ExamineHand(${held},${arm},${sure})`, { [hand]: [held, 1] });
      else if (held !== 'None')
        yield move(`Place(pr2,${arm},${held},${here})`, {
          [hand]: ['None', 0.75],
          [`Location(${held})`]: [here, 0.75],
        });
      if (!knows(hand, 'None')) continue;
      for (const item of this.items.filter((each) => knows(`Location(${each})`, here)))
        yield move(`PickUp(pr2,${arm},${item},${here})`, {
          [hand]: [item, 0.75],
          [`Location(${item})`]: ['None', 1],
        });
      for (const place of here === 'floor' ? this.places.filter((each) => !/floor|counter/.test(each)) : []) {
        const [was, becomes] = isOpen(place) ? ['open', 'closed'] : ['closed', 'open'];
        yield move(`ManipulateEnv(pr2,${place},${becomes},${arm},${was})`, {
          [`ContainerState(${place})`]: [becomes, 1],
        });
      }
    }
  }

  static meets = (state, goals) =>
    goals.map((goal) => goal.split('=')).every(([fluent, value]) => `${state[fluent]}` === `${value},1`);

  /** Whether each step can be taken in its turn, and the goals are known at the end. */
  accepts(steps, goals) {
    const end = steps.reduce(
      (state, { operator, args }) => state && new Map(this.moves(state)).get(`${operator}(${args})`),
      this.start,
    );
    return end !== undefined && PlainKitchen.meets(end, goals);
  }

  /** By breadth-first search. Undefined where there is no plan. */
  shortest(goals) {
    const seen = new Set();
    const isNew = (state) => seen.size < seen.add(Object.values(state).join()).size;
    for (let level = [this.start], length = 0; level.length > 0; length++) {
      if (level.some((state) => PlainKitchen.meets(state, goals))) return length;
      level = level.flatMap((state) => [...this.moves(state)].map(([, next]) => next).filter(isNew));
    }
    return undefined;
  }
}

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

/** The same for several robots, each as `[name, left, right]`. */
export const crewDrawing = (robots, places) =>
  [
    ...robots.flatMap(([name, left = 'None (1)', right = 'None (1)']) => [
      `ROBOT ${name}:`,
      `  left_arm: ${left}`,
      `  right_arm: ${right}`,
    ]),
    drawing(places).slice(drawing([]).indexOf('ENVIRONMENT')),
  ].join('\n');

/** The fetch-and-place rules once more, written out plainly and apart from the planner's operators. */
export class PlainKitchen {
  constructor(text) {
    const things = (line) => [...line.matchAll(/(\w+) \(([\d.]+)\)/g)].map(([, name, sure]) => [name, +sure]);
    this.start = {};
    [this.places, this.items] = [[], []];
    this.robots = [...text.matchAll(/ROBOT (\w+):/g)].map(([, name]) => name);
    let owner;
    for (const line of text.split('\n')) {
      owner = /ROBOT (\w+):/.exec(line)?.[1] ?? owner;
      const [, side] = /(\w+)_arm:/.exec(line) ?? [];
      const [, place, state] = /(\w+)\((open|closed)\):/.exec(line) ?? [];
      if (side) this.start[`InHand(${this.armsOf(owner)[side === 'left' ? 0 : 1]})`] = things(line)[0];
      if (place) this.places.push(place);
      if (place) this.start[`ContainerState(${place})`] = [state, 1];
      for (const [thing, sure] of things(line).filter(([name]) => name !== 'None')) {
        this.start[`Location(${thing})`] = place ? [place, sure] : ['None', 1];
        if (!this.robots.includes(thing) && !this.items.includes(thing)) this.items.push(thing);
      }
    }
  }

  armsOf = (robot) =>
    ['left_arm', 'right_arm'].map((arm) => (this.robots.length > 1 ? `${robot}.${arm}` : arm));

  /** Each step that can be taken, as its text and what it changes. */
  *moves(state, robot) {
    const knows = (fluent, value) => state[fluent][0] === value && state[fluent][1] === 1;
    const [here] = state[`Location(${robot})`];
    const isOpen = (place) => knows(`ContainerState(${place})`, 'open');
    for (const to of this.places.filter((place) => place !== here && isOpen(place)))
      yield [`Go(${robot},${here},${to})`, { [`Location(${robot})`]: [to, 1] }];
    const inReach = isOpen(here) ? this.items.filter((item) => state[`Location(${item})`][0] === here) : [];
    for (const item of inReach) {
      const [, sure] = state[`Location(${item})`];
      if (sure > 0 && sure < 1)
        yield [`ExamineEnv(${item},${here},${sure},${robot})`, { [`Location(${item})`]: [here, 1] }];
    }
    for (const arm of this.armsOf(robot)) {
      const hand = `InHand(${arm})`;
      const [held, sure] = state[hand];
      if (sure > 0 && sure < 1) yield [`ExamineHand(${held},${arm},${sure})`, { [hand]: [held, 1] }];
      if (sure === 1 && held !== 'None' && isOpen(here)) {
        const freed = this.armsOf(robot).filter((each) => state[`InHand(${each})`][0] === held);
        const changes = Object.fromEntries(freed.map((each) => [`InHand(${each})`, ['None', 0.75]]));
        yield [`Place(${robot},${arm},${held},${here})`, { ...changes, [`Location(${held})`]: [here, 0.75] }];
      }
      if (!knows(hand, 'None')) continue;
      for (const item of inReach.filter((each) => knows(`Location(${each})`, here)))
        yield [
          `PickUp(${robot},${arm},${item},${here})`,
          { [hand]: [item, 0.75], [`Location(${item})`]: ['None', 1] },
        ];
      for (const place of here === 'floor' ? this.places.filter((each) => !/floor|counter/.test(each)) : []) {
        const [was, becomes] = isOpen(place) ? ['open', 'closed'] : ['closed', 'open'];
        yield [
          `ManipulateEnv(${robot},${place},${becomes},${arm},${was})`,
          { [`ContainerState(${place})`]: [becomes, 1] },
        ];
      }
    }
  }

  static meets = (state, goals) =>
    goals.map((goal) => goal.split('=')).every(([fluent, value]) => `${state[fluent]}` === `${value},1`);

  /** Whether each step can be taken in its turn, and the goals are known at the end. */
  accepts(steps, goals) {
    const state = { ...this.start };
    for (const { operator, args } of steps) {
      const robot = this.robots.find((name) =>
        [name, ...this.armsOf(name)].some((own) => args.includes(own)),
      );
      const changes = new Map(this.moves(state, robot)).get(`${operator}(${args})`);
      if (!changes) return false;
      Object.assign(state, changes);
    }
    return PlainKitchen.meets(state, goals);
  }

  /** By breadth-first search. Undefined where there is no plan. */
  shortest(goals) {
    const seen = new Set();
    const keyOf = (state) =>
      Object.values(state)
        .map(([value, sure]) => value + Math.ceil(sure) + Math.floor(sure))
        .join();
    const isNew = (state) => seen.size < seen.add(keyOf(state)).size;
    const after = (state) =>
      this.robots.flatMap((robot) =>
        [...this.moves(state, robot)].map(([, changes]) => ({ ...state, ...changes })),
      );
    for (let level = [this.start], length = 0; level.length > 0; length++) {
      if (level.some((state) => PlainKitchen.meets(state, goals))) return length;
      level = level.flatMap((state) => after(state).filter(isNew));
    }
    return undefined;
  }
}

/** Robots r1, r2…, items i1, i2… and boxes b1, b2…, laid out by a seeded `Chance`. `sures` are the confidences drawn from. */
export function randomKitchen(
  chance,
  { robots, items, boxes, counters = 1, sures = [1, 0.5], inHands = 0.3 },
) {
  const named = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
  const sure = (thing) => `${thing} (${chance.pick(sures)})`;
  const crew = named('r', robots).map((name) => [name, sure('None'), sure('None')]);
  const places = [
    ...['floor', ...named('counter', counters)].map((name) => [name, 'open']),
    ...named('b', boxes).map((name) => [name, chance.pick(['open', 'closed'])]),
  ];
  for (const [name] of crew) (chance.fraction() < 0.5 ? places[0] : chance.pick(places)).push(`${name} (1)`);
  for (const item of named('i', items)) {
    const robot = chance.pick(crew);
    const sides = chance.pick([[1], [1], [2], [2], [1, 2]]);
    if (chance.fraction() < inHands && sides.every((side) => robot[side].startsWith('None')))
      for (const side of sides) robot[side] = sure(item);
    else chance.pick(places).push(sure(item));
  }
  return crewDrawing(crew, places);
}

/** Facts of every kind, about these robots. No two are about one fluent or one item, but for an item in both arms. */
export function randomGoal(chance, kitchen, count, robots = kitchen.robots) {
  const { items, places, start } = kitchen;
  const boxes = places.filter((place) => !/floor|counter/.test(place));
  const facts = new Map();
  const taken = new Set();
  const add = (fluent, value, item) => {
    if (facts.has(fluent) || taken.has(item)) return;
    facts.set(fluent, value);
    if (item !== undefined && item !== 'None') taken.add(item);
  };
  for (let left = count; left > 0; left--) {
    const [robot, item, box] = [robots, items, boxes].map((names) => chance.pick(names));
    const hands = kitchen.armsOf(robot).map((arm) => `InHand(${arm})`);
    const [first, second] = hands.map((hand) => start[hand][0]);
    const kind = chance.int(0, 9);
    if (kind < 4) add(`Location(${item})`, chance.pick(places), item);
    else if (kind < 6 && first === second && first !== 'None' && !taken.has(first)) {
      for (const hand of hands) facts.set(hand, first);
      taken.add(first);
    } else if (kind < 6) {
      const held = chance.pick([item, item, 'None']);
      add(chance.pick(hands), held, held);
    } else if (kind === 6) add(`Location(${robot})`, chance.pick(places));
    else if (kind < 9) add(`ContainerState(${box})`, chance.pick(['open', 'closed']));
    else {
      add(`Location(${robot})`, box);
      add(`ContainerState(${box})`, 'closed');
    }
  }
  return [...facts].map(([fluent, value]) => `${fluent}=${value}`);
}

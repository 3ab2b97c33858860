import { lookUp } from '../../../kernel/look-up.js';
import type { Delivery, Sense } from '../../../kernel/senses.js';
import { GRAY } from '../colors.js';
import { STOCK_ROBOT, type Abilities, type Setup } from '../setup/setup.js';
import { isRoom } from '../space/zone.js';
import {
  batteryOf,
  blocksIn,
  positionOf,
  whereIs,
  type BlockView,
  type EPartnerView,
  type RobotView,
} from '../view.js';
import { isInReach, nextBatteryMark, nextReachChange } from './alarms.js';
import { mapPercepts } from './map-percepts.js';
import { constant, functionalitiesOf, NONE, sense, whenChanged, type Surroundings } from './surroundings.js';
import { NEGATED_IN_3_8, type Percept } from './vocabulary.js';

/** Whether a game uses anything that BW4T2 had no percepts for. */
export function goesBeyondBw4t2({ collisions, exclusiveHalls, epartners, robots }: Setup): boolean {
  const abilities = Object.keys(STOCK_ROBOT) as (keyof Abilities)[];
  const isStock = (robot: Abilities): boolean =>
    abilities.every((ability) => robot[ability] === STOCK_ROBOT[ability]);
  return collisions || exclusiveHalls || epartners.length > 0 || !robots.every(isStock);
}

/** The percepts of all dialects. BW4T2 negates those that BW4T3 repeats in every turn. */
function gameSenses(robot: RobotView, around: Surroundings): Sense[] {
  const { setup, view, plan } = around;
  const { name, colorBlind } = robot.spec;
  const tally = around.tallyOf(name);
  const isOld = setup.dialect === 'bw4t2';
  const lasting: Delivery = isOld ? 'negation' : 'always';
  const place = (): string => robot.place;
  const blocksHere = (): readonly BlockView[] => blocksIn(view, robot.place);
  const blocksInReach = (tick: number): readonly Percept[] => {
    const blocks = blocksHere();
    if (blocks.length === 0) return NONE;
    const position = positionOf(robot, tick);
    const percepts: Percept[] = [];
    for (const block of blocks) if (isInReach(robot, position, block)) percepts.push(['atBlock', block.id]);
    return percepts.length > 0 ? percepts : NONE;
  };
  return [
    constant('ownName', 'once', [['ownName', name]]),
    constant('sequence', 'once', [['sequence', [...setup.sequence]]]),
    ...Object.entries(mapPercepts(setup.zones)).map(([percept, terms]) =>
      constant(percept as Percept[0], 'once', terms),
    ),
    sense(
      'player',
      isOld ? 'once' : 'always',
      whenChanged(
        () => around.players(),
        (all) => all.filter((player) => player[1] !== name),
      ),
    ),
    sense(
      'at',
      'change',
      whenChanged(place, (at) => [['at', at]]),
    ),
    sense(
      'in',
      lasting,
      whenChanged(place, (at) => (isRoom(plan.zone(at)) ? [['in', at]] : NONE)),
    ),
    sense(
      'state',
      'change',
      whenChanged(
        () => robot.state,
        (state) => [['state', state]],
      ),
      { revision: () => tally.stops },
    ),
    sense(
      'sequenceIndex',
      'change',
      whenChanged(
        () => view.sequenceIndex,
        (index) => [['sequenceIndex', index]],
      ),
    ),
    sense(
      'holding',
      lasting,
      whenChanged(
        () => robot.holding,
        (ids) => ids.map((id) => ['holding', id]),
      ),
    ),
    sense('occupied', lasting, () => around.occupied()),
    sense(
      'color',
      lasting,
      whenChanged(blocksHere, (blocks) =>
        blocks.map(({ id, color }) => ['color', id, colorBlind ? GRAY : color]),
      ),
    ),
    sense('atBlock', lasting, blocksInReach, { nextAlarm: (tick) => nextReachChange(robot, view, tick) }),

    ...(isOld
      ? [
          constant('bot', 'once', [['bot', robot.spec.id]]),
          sense(
            'block',
            'change',
            whenChanged(blocksHere, (blocks) => blocks.map(({ id }) => ['block', id])),
          ),
        ]
      : []),
  ];
}

function robotsInSight(robot: RobotView, { setup, view }: Surroundings): RobotView[] {
  const others = setup.dialect === 'bw4t2' ? [] : [...(view.present.get(robot.place) ?? [])];
  return [robot, ...others.filter((other) => other !== robot).sort((a, b) => a.spec.id - b.spec.id)];
}

const ePartnersInSight = (robot: RobotView, { view }: Surroundings, tick: number): EPartnerView[] =>
  [...view.epartners.values()].filter(
    (epartner) => !epartner.hasLeft && whereIs(epartner, view, tick).place === robot.place,
  );

function positions(robot: RobotView, around: Surroundings, tick: number): Percept[] {
  const { setup, view } = around;
  return [
    // Agents have the rooms' positions from `zone`; repeating them at every step is for the HUMAN robots.
    ...(robot.spec.human ? setup.zones.filter(isRoom) : []),
    ...blocksIn(view, robot.place),
    ...robotsInSight(robot, around).map((other) => ({ id: other.spec.id, ...positionOf(other, tick) })),
    ...ePartnersInSight(robot, around, tick).map((epartner) => ({
      ...whereIs(epartner, view, tick),
      id: epartner.spec.id,
    })),
  ].map(({ id, x, y }) => ['position', id, x, y]);
}

function bumps({ collision, bumpedBy }: RobotView): readonly Percept[] {
  const hit = collision?.by === 'robot' || collision?.by === 'wall' ? collision.obstacle : undefined;
  if (hit === undefined && bumpedBy.length === 0) return NONE;
  return [...new Set(hit === undefined ? bumpedBy : [hit, ...bumpedBy])].map((name) => ['bumped', name]);
}

/** The percepts that BW4T3 added. */
function bodySenses(robot: RobotView, around: Surroundings): Sense[] {
  const { setup, view } = around;
  const { id, name, speed, grippers, colorBlind, battery } = robot.spec;
  const tally = around.tallyOf(name);
  const holderId = ({ holder }: EPartnerView): number =>
    holder === null ? -1 : lookUp(view.robots, holder).spec.id;
  const location = (tick: number): Percept[] => {
    const { x, y } = positionOf(robot, tick);
    return [['location', x, y]];
  };
  return [
    constant('robot', 'once', [['robot', id]]),
    constant('colorblind', 'once', [['colorblind', colorBlind]]),
    constant('batteryCapacity', 'once', battery === null ? NONE : [['batteryCapacity', battery]]),
    constant('oneBotPerCorridorZone', 'once', [['oneBotPerCorridorZone', setup.exclusiveHalls]]),
    // These two never change, so "on change" comes to once.
    constant('gripperCapacity', 'once', [['gripperCapacity', grippers]]),
    constant('speed', 'once', [['speed', speed]]),
    sense(
      'holdingblocks',
      'change',
      whenChanged(
        () => robot.holding,
        (ids) => [['holdingblocks', [...ids]]],
      ),
    ),
    sense('location', 'change', location, { quiet: true }),
    sense('position', 'change', (tick) => positions(robot, around, tick), { quiet: true }),
    battery === null
      ? constant('battery', 'once', [['battery', 100]])
      : sense('battery', 'change', (tick) => [['battery', batteryOf(robot, setup, tick)]], {
          quiet: true,
          nextAlarm: (tick) => nextBatteryMark(robot, setup, tick),
        }),
    sense('robotSize', 'change', () =>
      robotsInSight(robot, around).map(({ spec }) => ['robotSize', spec.id, spec.size, spec.size]),
    ),
    sense('bumped', 'always', () => bumps(robot), { revision: () => tally.bumps }),
    sense(
      'oldTargetUnreachable',
      'change',
      whenChanged(
        () => robot.isTargetUnreachable,
        (is) => [['oldTargetUnreachable', id, is ? 1 : 0]],
      ),
      {
        revision: () => tally.deadEnds,
      },
    ),
    sense('epartner', 'always', (tick) =>
      view.epartners.size === 0
        ? NONE
        : ePartnersInSight(robot, around, tick).map((each) => [
            'epartner',
            each.spec.id,
            each.spec.name,
            holderId(each),
            functionalitiesOf(each.spec),
          ]),
    ),
  ];
}

export function robotSenses(robot: RobotView, around: Surroundings, hasBodySenses: boolean): Sense[] {
  const { dialect } = around.setup;
  const senses = [...gameSenses(robot, around), ...(hasBodySenses ? bodySenses(robot, around) : [])];
  if (dialect !== 'bw4t3.8') return senses;
  return [
    // Its first turn is otherwise that of BW4T3, so an agent could not tell what a missing percept means.
    constant('dialect', 'once', [['dialect', dialect]]),
    ...senses.map((each): Sense =>
      NEGATED_IN_3_8.includes(each.name) ? { ...each, delivery: 'negation' } : each,
    ),
  ];
}

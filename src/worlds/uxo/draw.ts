import { BLAST_RADIUS, chargeMachine } from '../../../machines/uxo/charge.js';
import { uxoRobotMachine } from '../../../machines/uxo/uxo-robot.js';
import { distance, type Point } from '../../kernel/plane.js';
import { playerColor } from '../../kernel/player-color.js';
import type { Scene, Shape } from '../../kernel/scene.js';
import type { ActorState, Knowledge, Reading } from '../../kernel/world.js';
import { ROBOT_ADDRESS, type Setup } from './field.js';
import { ZONES } from './ground.js';
import { stateOf, summaryOf } from './reports.js';
import { isLit, nextObject, positionOf, type Fate, type View } from './view.js';

const ZONE_INKS = { Z1: 'room', Z2: 'hall', Z3: 'charger', Z4: 'goal' } as const;
const GONE: readonly Fate[] = ['removed', 'destroyed'];

const rangeAt = (view: View, tick: number): number =>
  Math.max(0, view.range - distance(view.position, positionOf(view, tick)));

function drawObject({ x, y }: Point, id: number, isUxo: boolean, fate: Fate): Shape[] {
  return [
    ...(isLit(fate)
      ? [{ is: 'disc', ink: fate === 'charged' ? 'link' : 'glow', x, y, radius: BLAST_RADIUS } as const]
      : []),
    {
      is: 'disc',
      ink: 'thing',
      color: isUxo ? '#fb9a3c' : '#e2e8f0',
      x,
      y,
      radius: 5,
      target: isLit(fate) ? `charge:${id}` : undefined,
      title: `Object ${id}: ${isUxo ? 'a UXO' : 'no UXO'}, ${fate}`,
    },
    { is: 'text', ink: 'dark', text: isUxo ? 'U' : 'o', x, y, size: 7 },
  ];
}

/** The robot sees where its next object lies, and not what it is. */
const drawSighting = ({ x, y }: Point, id: number): Shape[] => [
  { is: 'disc', ink: 'thing', color: '#e2e8f0', x, y, radius: 5, title: `Object ${id}: not examined` },
  { is: 'text', ink: 'dark', text: '?', x, y, size: 7 },
];

export function draw(view: View, setup: Setup, tick: number, viewer?: string): Scene {
  const { x, y } = positionOf(view, tick);
  const share = (viewer === undefined ? rangeAt(view, tick) : view.range) / setup.range;
  const next = nextObject(view);
  const shapes: Shape[] = [
    ...[...ZONES].flatMap(([name, { use, ...box }]): Shape[] => [
      { is: 'box', ink: ZONE_INKS[name as keyof typeof ZONE_INKS], ...box },
      {
        is: 'text',
        ink: 'caption',
        text: `${name} ${use}`,
        x: box.x,
        y: box.y + (name === 'Z1' || name === 'Z4' ? -1 : 1) * (box.height / 2 - 5),
        size: 5.5,
      },
    ]),
    ...(view.move
      ? [{ is: 'line', ink: 'route', color: playerColor(0), points: [{ x, y }, view.move.target] } as const]
      : []),
    {
      is: 'disc',
      ink: view.isDestroyed ? 'shut' : 'robot',
      color: view.isDestroyed ? undefined : playerColor(0),
      x,
      y,
      radius: 8,
      target: ROBOT_ADDRESS,
      title: 'The robot',
    },
    ...setup.objects.flatMap((object, id) => {
      const fate = view.fates[id] ?? 'unknown';
      if (viewer !== undefined && fate === 'unknown') return id === next ? drawSighting(object, id) : [];
      return GONE.includes(fate)
        ? []
        : drawObject(fate === 'held' ? { x: x + 7, y: y - 7 } : object, id, object.uxo, fate);
    }),
    { is: 'box', ink: 'gauge', x, y: y + 11, width: 16, height: 2.5 },
    {
      is: 'box',
      ink: share * setup.range <= setup.reserve ? 'shut' : 'open',
      x: x - 8 * (1 - share),
      y: y + 11,
      width: 16 * share,
      height: 2.5,
    },
  ];
  const alarms = [
    ...(view.intruders > 0 ? ['Intruder'] : []),
    ...(view.isMotorFaulty ? ['Motor fault'] : []),
  ];
  const chips = [
    ...setup.objects.flatMap(({ uxo }, id) =>
      uxo
        ? [
            {
              text: 'U',
              title: `Object ${id}`,
              color: '#fb9a3c',
              status: GONE.includes(view.fates[id] ?? 'unknown') ? ('done' as const) : undefined,
            },
          ]
        : [],
    ),
    ...alarms.map((text) => ({ text, title: text, color: '#fecaca', status: 'due' as const })),
  ];
  return { bounds: { x: 120, y: 120, width: 244, height: 244 }, shapes, chips };
}

export function knowledge(view: View, setup: Setup, tick: number): Knowledge[] {
  const range = rangeAt(view, tick);
  const isUnnoticed = range <= setup.reserve && view.range > setup.reserve;
  return [
    {
      about: 'Battery',
      believed: view.battery,
      truth: `${Math.round(range)} units left`,
      note: 'read when a move ends',
      status: isUnnoticed ? 'stale' : 'fresh',
    },
    ...setup.objects.map(({ uxo }, id): Knowledge => {
      const fate = view.fates[id] ?? 'unknown';
      return {
        about: `Object ${id}`,
        believed: fate,
        truth: uxo ? 'a UXO' : 'no UXO',
        status: fate === 'unknown' ? 'unknown' : 'fresh',
      };
    }),
  ];
}

export const readings = (view: View, setup: Setup, tick: number): Reading[] => [
  { name: 'UXOs left', value: summaryOf(view, setup).uxosLeft },
  { name: 'intruders', value: view.intruders },
  { of: ROBOT_ADDRESS, name: 'does', value: stateOf(view, setup, tick).robot.doing },
  {
    of: ROBOT_ADDRESS,
    name: 'range',
    value: rangeAt(view, tick),
    slope: rangeAt(view, tick + 1) - rangeAt(view, tick),
  },
  ...actors(view).flatMap(({ address: of, state }) =>
    of === ROBOT_ADDRESS ? [] : { of, name: 'is', value: state },
  ),
];

const CHARGE_STATES: Partial<Record<Fate, string>> = {
  charged: 'ticking',
  exploding: 'exploding',
  destroyed: 'spent',
};

export const actors = ({ isDestroyed, move, chore, fates }: View): ActorState[] => [
  {
    address: ROBOT_ADDRESS,
    machine: uxoRobotMachine,
    state: isDestroyed ? 'destroyed' : move ? 'moving' : chore ? 'working' : 'idle',
  },
  ...fates.flatMap((fate, id) => {
    const state = CHARGE_STATES[fate];
    return state ? [{ address: `charge:${id}`, machine: chargeMachine, state }] : [];
  }),
];

import type { Point } from '../../kernel/plane.js';
import { nameIn } from '../../log/event.js';
import type { SeenBlock, Sight } from '../../server/page-lines.js';
import type { Action } from '../../worlds/bw4t/percepts/vocabulary.js';

/** An action that has a button and a key. */
export interface Move {
  readonly label: string;
  readonly key?: string;
  readonly action: Action;
  readonly isPossible: boolean;
}

/** A room that was filled at random holds no more. */
const BLOCK_KEYS = '1234567890';

export const goToPoint = ({ x, y }: Point): Action => [
  'goTo',
  Math.round(x * 10) / 10,
  Math.round(y * 10) / 10,
];

const fetchBlock = ({ room, inReach }: Sight, block: SeenBlock): Action =>
  block.room === room
    ? [inReach.includes(block.id) ? 'pickUp' : 'goToBlock', block.id]
    : ['goTo', block.room];

/** What a click on the map means. */
export function actionFor(sight: Sight, target: string | undefined, point: Point): Action | undefined {
  if (target === undefined) return goToPoint(point);
  const [kind, name] = [target.split(':')[0], nameIn(target)];
  if (kind === 'door' || kind === 'place') return ['goTo', name];
  const epartner = kind === 'epartner' && sight.epartners.find((each) => each.name === name);
  if (epartner) return ['goTo', epartner.x, epartner.y];
  const block = kind === 'block' && sight.blocks.find(({ id }) => id === Number(name));
  return block ? fetchBlock(sight, block) : undefined;
}

export function standingMoves({ self, inReach, state, epartners }: Sight): Move[] {
  const holdsEPartner = epartners.some(({ isHeld }) => isHeld);
  const ePartnerMove: Move = {
    label: holdsEPartner ? 'Drop e-Partner' : 'Take e-Partner',
    key: 'E',
    action: [holdsEPartner ? 'dropEPartner' : 'pickUpEPartner'],
    isPossible: true,
  };
  return [
    { label: 'Pick up', key: 'P', action: ['pickUp'], isPossible: inReach.length > 0 },
    { label: 'Put down', key: 'D', action: ['putDown'], isPossible: Boolean(self.held?.length) },
    { label: 'Go round', key: 'R', action: ['navigateObstacles'], isPossible: state === 'collided' },
    ...(epartners.length > 0 ? [ePartnerMove] : []),
  ];
}

/** Why each key that has no move at times does nothing then. */
export const IDLE_KEYS = [
  ...[...BLOCK_KEYS].map((key) => [key, `no block here has the key ${key}`] as const),
  ['e', 'there is no e-Partner here'] as const,
];

/** One for each thing that lies here. */
export const thingMoves = (sight: Sight): Move[] => [
  ...sight.blocks
    .filter(({ room }) => room === sight.room)
    .map((block, place) => ({
      label: `${sight.inReach.includes(block.id) ? 'Take' : 'To'} ${block.color === 'Dark_gray' ? 'block' : block.color} ${block.id}`,
      key: BLOCK_KEYS[place],
      action: fetchBlock(sight, block),
      isPossible: true,
    })),
  ...sight.epartners
    .filter(({ isHeld }) => !isHeld)
    .map(({ name, x, y }): Move => ({ label: `To ${name}`, action: ['goTo', x, y], isPossible: true })),
];

import { PriorityOrder } from '../../intentions/priority-order.js';
import { higher, type Priority } from '../../intentions/reactions.js';
import { MISSIONS, STOCK_PRIORITIES } from './field.js';
import type { FieldMind } from './mind.js';

/** The acts under which the robot may have to take cover, or which it may be at when it finds a fuse lit. */
const COVERED: readonly string[] = [...MISSIONS, 'search', 'placeCharge'];

const isSuspended = ({ higher, lower }: Priority<FieldMind>): boolean =>
  COVERED.includes(lower) && STOCK_PRIORITIES.some((each) => each.higher === higher && each.lower === lower);

/**
 * The priorities of the moment. While a charge endangers the robot, taking cover outranks every interrupt that
 * would keep it there or lead it past, except one that the field's own priorities put higher.
 */
export function prioritiesOf(mind: FieldMind): readonly Priority<FieldMind>[] {
  if (!mind.isEndangered) return mind.priorities;
  const kept = mind.priorities.filter((each) => !isSuspended(each) && (each.when?.(mind) ?? true));
  const order = new PriorityOrder(kept.map(({ higher, lower }) => [higher, lower]));
  const [step, ...rivals] = mind.isExposed
    ? (['hide', 'standStill', 'service', 'recharge'] as const)
    : (['awaitExplosion', 'service', 'recharge'] as const);
  const yields = (rival: string): boolean => ![step, ...MISSIONS].some((act) => order.chain(rival, act));
  return [...kept, ...rivals.filter(yields).map((rival) => higher<FieldMind>(step, rival))];
}

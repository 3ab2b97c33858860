import { isTerm, sameArgument } from '../kernel/term.js';
import type { Act, Primitive } from './acts.js';
import { isNamed } from './priority-order.js';

/** The acts that are written out in this one. Undefined where only a user's function knows them. */
function membersOf<B>(act: Act<B>): readonly Act<B>[] | undefined {
  return act.form === 'loop' ? [act.body] : 'members' in act ? act.members : [];
}

/** These acts and all that are written out in them, their preconditions' acts included. */
export function actsWithin<B>(acts: Iterable<Act<B>>): Set<Act<B>> {
  const found = new Set(acts);
  for (const act of found) {
    for (const member of membersOf(act) ?? []) found.add(member);
    for (const { by } of act.traits.needs ?? []) if (by) found.add(by);
  }
  return found;
}

/** Whether a user's function works out its body. Only such a plan can call itself. */
export const isComputed = <B>(act: Act<B>): boolean => act.form === 'plan' && act.members === undefined;

export const replaces = <B>({ traits }: Act<B>, other: Act<B>): boolean =>
  traits.replaces?.some((name) => isNamed(other.name, name)) ?? false;

function doTheSame<B>(a: Primitive<B>, b: Primitive<B>): boolean {
  const [ours, theirs] = [a, b].map(({ performance: { do: actions = [] } }) =>
    typeof actions === 'function' ? null : isTerm(actions) ? [actions] : actions,
  );
  return (
    sameArgument(ours, theirs) &&
    a.performance.ticks === b.performance.ticks &&
    sameArgument(a.uses.toSorted(), b.uses.toSorted())
  );
}

/** Acts of one name are equal, unless what is written out in them differs. It calls no function of theirs. */
export function sameAct<B>(first: Act<B>, second: Act<B>): boolean {
  if (first === second) return true;
  if (first.name !== second.name || !first.isNameExact) return false;
  const pairs: [Act<B>, Act<B> | undefined][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (a === b) continue;
    if (a.name !== b?.name || a.form !== b.form) return false;
    if (a.form === 'primitive' && !doTheSame(a, b as Primitive<B>)) return false;
    const [ours, theirs] = [membersOf(a), membersOf(b)];
    if (!ours || !theirs) continue;
    if (ours.length !== theirs.length) return false;
    ours.forEach((member, index) => pairs.push([member, theirs[index]]));
  }
  return true;
}

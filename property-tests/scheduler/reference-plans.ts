import { boundBy, dropGuesses, isFork, lineTo, node, rootOf, tipOf } from './reference-tree.js';
import { nameOf, passes } from './terms.js';

const MAX_TRIES = 3;
export const MAX_ROUNDS = 1000;

/**
 * What the control acts mean: grows a task's branch down to its next step. That is `act`, `mental` or `fork`
 * for the node at the tip, or `end`, `failure`, `pause`, or `again` where the others must be looked at anew.
 */
export function nextStep(task, { mind, tasks, pick, reach }) {
  dropGuesses(task);
  while (task.past.length === 0) {
    const tip = tipOf(task);
    for (const owner of boundBy(tip)) {
      if (!owner.act?.needs || !(owner.isOwed || task.doubts.has(owner))) continue;
      const repairs = (each) => each.isFixed && each.serves?.node === owner;
      if (tasks.some((other) => lineTo(tipOf(other)).some(repairs))) return (reach('pause'), 'pause');
      const need = owner.act.needs.find(({ test }) => !passes(test, mind));
      if (!need) owner.tries = [];
      else if (!need.by || owner.tries.filter((tried) => tried === need).length >= MAX_TRIES)
        return 'failure';
      else {
        tip.child = node(need.by, tip, { node: owner, need });
        break;
      }
    }
    if (tip.child) continue;

    const { is, that, test, members = [] } = tip.act ?? { is: 'plan', members: [task.goal] };
    if (is === 'act') return 'act';
    if (that) return 'mental';
    if (isFork(tip) && members.length > 0) return 'fork';
    if (is === 'doOne' && !task.choices.has(tip.act)) task.choices.set(tip.act, pick(members));
    let next = members[tip.past.length];
    if (is === 'doOne') next = task.choices.get(tip.act);
    if (is === 'ifThen') next = members[passes(test, mind) ? 0 : 1];
    if (is === 'whileDo') next = passes(test, mind) ? members[0] : undefined;
    if (next && tip.rounds?.[mind.tick] >= MAX_ROUNDS) return (reach('circles'), 'failure');
    if (next) tip.child = node(next, tip);
    else {
      const { isFixed, serves, parent } = close(tip, mind.tick);
      // A repair or a round that comes to nothing would come to nothing for ever.
      if (!isFixed && (serves || parent.act?.is === 'whileDo')) return 'failure';
      if (serves) return 'again';
    }
  }
  return 'end';
}

/** This act is done, and so is each around it that has nothing left. Gives the outermost of them. */
export function close(done, tick) {
  const { parent, serves } = done;
  parent.child = undefined;
  clearFailures(done);
  if (serves) {
    if (done.isFixed) serves.node.tries.push(serves.need);
    return done;
  }
  parent.past.push(done);
  if (parent.act?.is === 'whileDo') {
    parent.past = [done];
    if (done.isFixed) parent.rounds = { [tick]: (parent.rounds?.[tick] ?? 0) + 1 };
    return done;
  }
  const hasMore = parent.goal || (parent.act.is === 'cascade' && parent.act.members[parent.past.length]);
  return hasMore ? done : close(parent, tick);
}

/** A success ends the run of failures of that act, of those it failed in and, if primitive, of its plans. */
function clearFailures(done) {
  const line = lineTo(done).filter(({ act }) => act);
  const plans =
    done.act.is === 'act'
      ? line.slice(
          Math.max(
            0,
            line.findLastIndex(({ serves }) => serves),
          ),
        )
      : [done];
  const { streaks = new Map() } = rootOf(done);
  for (const [name, { step }] of streaks)
    if (step === nameOf(done.act) || plans.some(({ act }) => nameOf(act) === name)) streaks.delete(name);
}

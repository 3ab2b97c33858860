import { isCalled, nameOf } from './terms.js';

/**
 * The reference's whole state is a tree. A node is an act being done, and its `child` the act that it is doing
 * now. A task is a node without an act, which takes steps of its own: an intention, or a member of a `doAll`
 * or `pDoAll`, whose node lists it among its `parts`.
 */
export const node = (act, parent, serves) => ({
  act,
  parent,
  /** `{ node, need }` if it is a repair: it achieves a precondition of that node, and is no step of it. */
  serves,
  child: undefined,
  parts: [],
  /** Its children that are done. */
  past: [],
  /** Until a step is taken in it, a node is only a guess, and is thrown away before each look. */
  isFixed: false,
  /** Whether a primitive act has started in it. */
  hasRun: false,
  /** Whether its preconditions must hold for the next step in it, whichever task takes that. */
  isOwed: true,
  /** The need of each repair that has not helped. */
  tries: [],
});

export const task = (goal, parent) => ({
  ...node(undefined, parent),
  goal,
  /** The nodes whose preconditions it checks again, since it was interrupted. */
  doubts: new Set(),
  choices: new Map(),
});

export const isFork = ({ act }) => act?.is === 'doAll' || act?.is === 'pDoAll';
export const tipOf = (from) => (from.child ? tipOf(from.child) : from);
/** From the root down to this node. */
export const lineTo = (to) => (to ? [...lineTo(to.parent), to] : []);
export const rootOf = (of) => lineTo(of)[0];
export const taskOf = (of) => lineTo(of).findLast(({ goal }) => goal);
/** The acts from the whole intention down to a task's next step. */
export const pathOf = (of) => lineTo(tipOf(of)).filter(({ act }) => act);
export const withParts = (whole) => [whole, ...tipOf(whole).parts.flatMap(withParts)];
export const stepName = (of) => nameOf(tipOf(of).act ?? of.goal);

export function sharedDepth(a, b) {
  const depth = a.findIndex((each, at) => each !== b[at]);
  return depth < 0 ? a.length : depth;
}

/** The nodes whose preconditions bind this one, outermost first. A repair is not bound by what it repairs. */
export const boundBy = (of) =>
  of ? [...(of.serves ? boundBy(of.serves.node).slice(0, -1) : boundBy(of.parent)), of] : [];

export function dropGuesses(from) {
  if (from.child?.isFixed) dropGuesses(from.child);
  else from.child = undefined;
}

const doneIn = ({ past }) => past.toReversed().flatMap((done) => [done, ...doneIn(done)]);

/** The nearest earlier step or enclosing act of this name. A step in a `doAll` stands for the whole of that. */
export function restartPoint(path, name) {
  for (const around of path.toReversed()) {
    const earlier = around.act.is === 'whileDo' ? [] : doneIn(around);
    const found = [...earlier, around].find(({ act }) => act && isCalled(act, name));
    if (found)
      return (
        lineTo(found)
          .slice(lineTo(around).length - 1)
          .find(isFork) ?? found
      );
  }
}

/** Makes the tree as it was when this node was reached. */
export function rewindTo(target) {
  for (const each of lineTo(target).slice(1)) {
    const { parent } = each;
    if (each.goal) continue;
    if (parent.past.includes(each)) parent.past = parent.past.slice(0, parent.past.indexOf(each));
    parent.child = each;
  }
  target.parent.child = node(target.act, target.parent, target.serves);
}

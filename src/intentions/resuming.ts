import type { Act, ResumeRule } from './acts.js';
import { actsWithin } from './anatomy.js';
import type { Frame } from './frame.js';
import { isNamed } from './priority-order.js';

/** What these acts, outermost first, say together. An abort wins; otherwise the innermost rule does. */
export function ruleOf<B>(frames: readonly Frame<B>[], beliefs: B): ResumeRule {
  let rule: ResumeRule = 'continue';
  for (const { act } of frames) {
    const { resume = 'continue' } = act.traits;
    const own = typeof resume === 'function' ? resume(beliefs) : resume;
    if (own === 'abort') return own;
    if (own !== 'continue') rule = own;
  }
  return rule;
}

/** Where a restart goes. */
export interface WayBack<B> {
  /** The innermost act under way that the restart lies in, or that it begins again. */
  readonly anchor: Frame<B>;
  /** From the anchor down to the target's parent. Empty where the anchor is the target. */
  readonly way: readonly Frame<B>[];
  readonly target: Frame<B>;
}

const isFork = <B>({ role }: Frame<B>): boolean => role === 'doAll' || role === 'pDoAll';

/** The latest of these finished acts that has this name, or else the latest such act in them. */
function lastNamed<B>(finished: readonly Frame<B>[], name: string): Frame<B> | undefined {
  const left = [...finished];
  for (let frame = left.pop(); frame; frame = left.pop()) {
    if (isNamed(frame.name, name)) return frame;
    for (const member of frame.done) left.push(member);
  }
  return undefined;
}

/** To the nearest earlier step, or enclosing act, of this name. A step in a `doAll` stands for all of that. */
export function wayBack<B>(frames: readonly Frame<B>[], name: string): WayBack<B> | undefined {
  for (const anchor of frames.toReversed()) {
    // A loop's last round is no earlier step of this one.
    const earlier = anchor.act.form === 'loop' ? undefined : lastNamed(anchor.done, name);
    if (!earlier && !isNamed(anchor.name, name)) continue;
    const path = [earlier ?? anchor];
    for (let frame = path[0]; frame?.parent && frame !== anchor; frame = frame.parent)
      path.push(frame.parent);
    path.reverse();
    const end = path.findIndex((frame, index) => isFork(frame) || index === path.length - 1);
    return { anchor, way: path.slice(0, end), target: path[end] as Frame<B> };
  }
  return undefined;
}

/** Takes the frames on the way back to where they stood. Gives the ticks of work that this throws away. */
export function forget<B>({ anchor, way, target }: WayBack<B>): number {
  const before = anchor.work;
  let child = target;
  let kept = 0;
  for (const frame of way.toReversed()) {
    frame.step = child.place;
    frame.done = frame.done.filter(({ place }) => place < child.place);
    frame.work = kept += child.workBefore;
    child = frame;
  }
  if (!anchor.serves) anchor.parent?.addWork(kept - before);
  return before - kept;
}

/** Whether any of these acts has a step of this name written out, reached or not. */
export const hasStep = <B>(acts: readonly Act<B>[], name: string): boolean =>
  [...actsWithin(acts)].some((act) => isNamed(act.name, name));

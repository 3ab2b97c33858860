import type { AnyActorRef, AnyMachineSnapshot, StateValue } from 'xstate';
import { quote } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { Fact } from '../log/event.js';
import { CHANGED, isStep, SPAWNED, type Actors, type Snapshot, type Step } from './actor-view.js';
import { asData, isSameData } from './plain-data.js';

type Refuse = (message: string) => Error;

const LOG_FIELDS = ['seq', 'tick', 'actor', 'cause', 'hash'];

/** A promise, a callback or an observable answers by the wall clock, between the ticks. */
function checkChildren(address: string, { children }: AnyMachineSnapshot, refuse: Refuse): void {
  for (const [id, child] of Object.entries(children as Record<string, AnyActorRef | undefined>)) {
    const snapshot = child?.getSnapshot() as AnyMachineSnapshot | undefined;
    if (snapshot && !('machine' in snapshot))
      throw refuse(
        `${address} runs ${quote(id)}, which is no statechart, so a run would not repeat; let time pass with "after"`,
      );
    if (snapshot) checkChildren(address, snapshot, refuse);
  }
}

/** What the log must be told so that it shows the live actor. With no `logged`, that is all of it. */
export function stepOf(
  address: string,
  live: AnyMachineSnapshot,
  logged: Snapshot | undefined,
  refuse: Refuse,
  on?: string,
): Step | undefined {
  checkChildren(address, live, refuse);
  const fields = (live.context ?? {}) as Record<string, unknown>;
  const copy = (context: Step['context']): Step['context'] =>
    asData(context, `in ${address}, context`, refuse);
  const value = live.value as StateValue;
  if (!logged) return { type: SPAWNED, state: value, context: copy(fields) };

  const changed = Object.entries(fields).filter(
    ([name, now]) => now !== undefined && !isSameData(now, logged.context[name]),
  );
  const unset = Object.keys(logged.context).filter((name) => fields[name] === undefined);
  const step = {
    ...(!isSameData(value, logged.state) && { state: value }),
    ...(changed.length > 0 && { context: copy(Object.fromEntries(changed)) }),
    ...(unset.length > 0 && { unset }),
  };
  if (Object.keys(step).length === 0) return undefined;
  return { type: CHANGED, ...(on !== undefined && { on }), ...step };
}

/** A copy for the log. It refuses a fact that the log would change, or whose `to` would lead nowhere. */
export function asFact(source: string, given: Fact, { byAddress }: Actors, refuse: Refuse): Fact {
  if (typeof given.type !== 'string') throw refuse(`${source} gave an event with no type`);
  const what = `${source}'s event ${quote(given.type)}`;
  if (isStep(given)) throw refuse(`${what} has a type that the kernel logs itself; rename it`);
  const taken = LOG_FIELDS.find((field) => field in given);
  if (taken !== undefined)
    throw refuse(`${what} has the field "${taken}", which is the log's own; rename it`);
  if (given.to !== undefined && !byAddress.has(given.to))
    throw refuse(
      `in ${what}, "to" is the address of the actor that gets it: ${unknownName('actor', String(given.to), byAddress.keys())}`,
    );
  return asData(given, `${what}`, refuse);
}

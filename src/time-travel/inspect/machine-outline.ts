import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { clip } from '../../input/problem.js';
import { ownEntry } from '../../kernel/look-up.js';

const CODE_SHOWN = 600;

export interface TransitionOutline {
  readonly event: string;
  readonly guard?: string;
  /** The names of the states down to the one that it leads to. */
  readonly target?: readonly string[];
  readonly actions: readonly string[];
}

/** A statechart, or one of its states, as plain data. */
export interface MachineOutline {
  readonly name: string;
  readonly states: readonly MachineOutline[];
  /** Undefined where its states are parallel. */
  readonly initial?: string;
  readonly transitions: readonly TransitionOutline[];
}

interface Transition {
  readonly eventType: string;
  readonly guard?: unknown;
  readonly target?: readonly AnyStateNode[];
  readonly actions: readonly unknown[];
}

const labelOf = (eventType: string): string =>
  eventType.replace(/^xstate\.after\.([^.]*).*/, 'after $1').replace(/^xstate\.(done|error)\..*/, '$1') ||
  'at once';

const nameOf = (named: unknown): string | undefined =>
  typeof named === 'string' ? named : (named as { type?: string }).type?.replace(/^xstate\./, '');

/** What a function returns, without its parameters and on one line. */
const codeOf = (work: unknown): string =>
  clip(
    String(work)
      .replace(/^(\([^()]*\)|\w+)\s*=>/, '')
      .replace(/\s+/g, ' ')
      .trim(),
    CODE_SHOWN,
  );

/** `showsCode` quotes the guards, for a user's own machine. */
export function outlineOfMachine(machine: AnyStateMachine, showsCode = false): MachineOutline {
  const guardOf = (guard: unknown): string => {
    const name = nameOf(guard);
    const work: unknown = name === undefined ? guard : ownEntry(machine.implementations.guards, name);
    const { guards, stateValue } = Object(work) as { guards?: unknown[]; stateValue?: unknown };
    let code = showsCode && typeof work === 'function' ? codeOf(work) : undefined;
    if (stateValue !== undefined) code = `in ${JSON.stringify(stateValue)}`;
    if (guards) code = `${(work as () => void).name}(${guards.map(guardOf).join(', ')})`;
    return [name, code].filter((part) => part !== undefined).join(': ') || 'a guard';
  };
  const transitionOf = ({ eventType, guard, target, actions }: Transition): TransitionOutline => ({
    event: labelOf(eventType),
    guard: guard === undefined ? undefined : guardOf(guard),
    target: target?.[0]?.path,
    actions: actions.map((action) => nameOf(action) ?? 'an action'),
  });
  const outline = (node: AnyStateNode): MachineOutline => ({
    name: node.key,
    initial: node.type === 'compound' ? node.initial.target[0]?.key : undefined,
    states: Object.values<AnyStateNode>(node.states).map(outline),
    transitions: [...[...node.transitions.values()].flat(), ...(node.always ?? [])].map(transitionOf),
  });
  return outline(machine.root);
}

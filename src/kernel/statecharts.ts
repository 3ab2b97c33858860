import type { AnyActorLogic, AnyStateMachine, AnyStateNode, StateValue } from 'xstate';
import { unknownName } from '../input/suggest.js';

const MAX_MICROSTEPS = 10_000;

export const isMachine = (value: unknown): value is AnyStateMachine =>
  typeof (value as Partial<AnyStateMachine> | null | undefined)?.resolveState === 'function';

const nodesUnder = (node: AnyStateNode): AnyStateNode[] => [
  node,
  ...Object.values<AnyStateNode>(node.states).flatMap(nodesUnder),
];

/** A machine, and those that it names or invokes, at any depth. */
function familyOf(machine: AnyStateMachine, family = new Set<AnyStateMachine>()): Set<AnyStateMachine> {
  if (family.has(machine)) return family;
  family.add(machine);
  const invoked = nodesUnder(machine.root).flatMap(
    ({ config }) => [config.invoke ?? []].flat() as { src: unknown }[],
  );
  for (const child of [
    ...Object.values<unknown>(machine.implementations.actors),
    ...invoked.map(({ src }) => src),
  ])
    if (isMachine(child)) familyOf(child, family);
  return family;
}

/** What a machine, and those below it, invoke. */
export const invokedBy = (
  machine: AnyStateMachine,
): { id: string; src: unknown; logic: AnyActorLogic | undefined }[] =>
  [...familyOf(machine)].flatMap(({ root, implementations }) =>
    nodesUnder(root).flatMap(({ invoke, config }) =>
      ([config.invoke ?? []].flat() as { src: unknown }[]).map(({ src }, index) => ({
        id: invoke[index]?.id ?? '',
        src,
        logic: (typeof src === 'string' ? implementations.actors[src] : src) as AnyActorLogic | undefined,
      })),
    ),
  );

/** XState takes a delay that nothing defines for none at all, and skips such an action, both in silence. */
export function undefinedNames(machine: AnyStateMachine): string[] {
  const problems = [...familyOf(machine)].flatMap(({ root, implementations }) =>
    nodesUnder(root).flatMap((node) => {
      const transitions = [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
      const actions = [
        ...node.entry,
        ...node.exit,
        ...transitions.flatMap((each) => each.actions),
      ] as unknown[];
      const lacking = (kind: string, names: readonly string[], defined: object): string[] =>
        names
          .filter((name) => !Object.hasOwn(defined, name))
          .map(
            (name) =>
              `${node.path.length > 0 ? `in ${node.path.join('.')}, ` : ''}${unknownName(kind, name, Object.keys(defined))}`,
          );
      const delays = Object.keys(node.config.after ?? {}).filter((delay) => Number.isNaN(Number(delay)));
      const named = actions.flatMap((action) =>
        typeof action === 'function' || !action
          ? []
          : typeof action === 'string'
            ? action
            : (action as { type: string }).type,
      );
      return [
        ...lacking('delay', delays, implementations.delays),
        ...lacking('action', named, implementations.actions),
      ];
    }),
  );
  return [...new Set(problems)];
}

const bounded = new WeakSet<AnyStateMachine>();

/** Left to itself, XState follows a cycle of `always` or `raise` until the memory is full. */
export function boundMicrosteps(machine: AnyStateMachine): void {
  if (bounded.has(machine)) return;
  bounded.add(machine);
  for (const each of familyOf(machine))
    if ((each.options?.maxIterations ?? Infinity) === Infinity)
      each.options = { ...each.options, maxIterations: MAX_MICROSTEPS };
}

/** Throws for a state that the machine does not have, which `matches` would only answer with false. */
export function checkState(node: AnyStateNode, state: StateValue | undefined): void {
  const enter = (parent: AnyStateNode, name: string): AnyStateNode => {
    if (Object.hasOwn(parent.states, name)) return parent.states[name] as AnyStateNode;
    throw new Error(unknownName('state', name, Object.keys(parent.states)));
  };
  if (typeof state === 'string')
    state
      .split(/(?<!\\)\./)
      .map((name) => name.replaceAll('\\.', '.'))
      .reduce(enter, node);
  else for (const [name, inner] of Object.entries(state ?? {})) checkState(enter(node, name), inner);
}

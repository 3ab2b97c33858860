import type { StateValue } from 'xstate';
import { clip, quote } from '../input/problem.js';
import type { World } from '../kernel/world.js';
import { Actors } from './actor-view.js';
import type { Blame } from './blame.js';
import type { Definition, Reports } from './definition.js';
import { perceive } from './percepts.js';
import { isRecord, kindOfValue } from './plain-data.js';
import { formatFields } from './sentences.js';

/** What `replay` gives of a world with no `reports.state`. */
export interface ActorsState {
  readonly tick: number;
  readonly actors: Readonly<
    Record<string, { readonly state: StateValue; readonly context: Readonly<Record<string, unknown>> }>
  >;
}

/** The kernel's own fields of a result, and columns of an experiment. A world's would take their place. */
const RESULT = ['world', 'seed', 'outcome', 'reason', 'ticks', 'events', 'hash', 'faults', 'log', 'page'];
const FACTORS = ['map', 'team', 'robots', 'policy', 'latency', 'battery'];
const COLUMNS = [...RESULT, ...FACTORS, 'episode', 'interrupts', 'preemptions', 'interruptDelay', 'error'];

function ownFields(
  member: string,
  fields: unknown,
  taken: readonly string[],
  blame: Blame,
): Record<string, unknown> {
  if (!isRecord(fields)) throw blame.fault(`${member} must return an object, not ${kindOfValue(fields)}`);
  const clash = taken.find((name) => name in fields);
  if (clash !== undefined) throw blame.fault(`${member}: every run has a ${quote(clash)} already; rename it`);
  return fields;
}

export function reportsOf(
  definition: Definition,
  { actors, proving }: Pick<World, 'actors' | 'proving'>,
  blame: Blame,
): Required<Reports<unknown, unknown>> & Pick<World, 'metrics'> {
  const { reports = {} } = definition;
  const metrics: World['metrics'] = (view, setup, tick) => {
    const fields = ownFields(
      'metrics',
      definition.metrics ? definition.metrics(view, setup, tick) : {},
      COLUMNS,
      blame,
    );
    const [name, value] = Object.entries(fields).find(([, each]) => typeof each !== 'number') ?? [];
    if (name !== undefined) throw blame.fault(`metrics: ${name} must be a number, not ${kindOfValue(value)}`);
    return fields as Record<string, number>;
  };
  const summary: World['summary'] = (...moment) =>
    reports.summary
      ? ownFields('reports.summary', reports.summary(...moment), RESULT, blame)
      : metrics(...moment);
  const plainState: World['state'] = (view, _, tick) => {
    if (!(view instanceof Actors)) return { tick, ...(structuredClone(view) as object) };
    const listed = [...view.byAddress].map(([address, { state, context }]) => [address, { state, context }]);
    return { tick, actors: Object.fromEntries(listed) as ActorsState['actors'] };
  };
  const { state = plainState } = reports;
  const asLine = (fields: object): string[] => (Object.keys(fields).length > 0 ? [formatFields(fields)] : []);
  const {
    explain = (view, setup) => {
      const states = actors(view, setup).map(({ address, state: now }) => `${address} is ${now}`);
      return clip(['the game is not over', ...states].join('; '), 400);
    },
    showState = (view, setup, tick) => {
      if (reports.state || !(view instanceof Actors)) return asLine(state(view, setup, tick));
      const rows = actors(view, setup).map((each) => [
        each.address,
        each.state,
        formatFields(each.context ?? {}),
      ]);
      return [[['Actor', 'State', 'Context'], ...rows]];
    },
    showSummary = (...moment) => asLine(summary(...moment)),
    knowledge = (view, setup, _, player) =>
      [...perceive(definition, blame, view, player, setup)].map(([about, [, value]]) => {
        const truth = JSON.stringify(value);
        return { about, believed: truth, truth, status: 'fresh' };
      }),
    suggestions = (_, setup) => ('actions' in proving ? proving.actions(setup as never) : []),
  } = reports;
  return { metrics, summary, state, explain, showState, showSummary, knowledge, suggestions };
}

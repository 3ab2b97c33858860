import type { JSX } from 'preact';
import { isWithin } from '../../../authoring/actor-view.js';
import type { MachineOutline, TransitionOutline } from '../../../time-travel/inspect/machine-outline.js';
import type { Session } from '../session.js';
import { momentBefore } from '../state/before.js';
import { StateTree } from '../state/state-tree.js';
import { ChartView } from './chart-view.js';

/** Those of the states that it is in, innermost first, as XState tries them. */
const transitionsNow = (node: MachineOutline, paths: readonly string[]): TransitionOutline[] => [
  ...node.states.flatMap((state) => {
    const within = paths.filter((path) => isWithin(path, state.name));
    return within.length > 0
      ? transitionsNow(
          state,
          within.map((path) => path.slice(state.name.length + 1)),
        )
      : [];
  }),
  ...node.transitions,
];

function Transitions({ transitions }: { transitions: readonly TransitionOutline[] }): JSX.Element {
  return (
    <dl class="transitions" aria-label="Transitions">
      {transitions.map(({ event, guard, target, actions }, place) => {
        const isElse = transitions[place - 1]?.event === event;
        return (
          <>
            <dt>{isElse ? <span class="quiet">else</span> : event}</dt>
            <dd>
              {guard && (
                <>
                  if <code>{guard}</code>:{' '}
                </>
              )}
              {[...actions, ...(target ? [`go to ${target.join('.')}`] : [])].join(', ') || 'nothing'}
            </dd>
          </>
        );
      })}
    </dl>
  );
}

export function StatechartPanel({ session }: { session: Session }): JSX.Element {
  const [branch, moment, earlier] = [session.branch.value, session.moment.value, momentBefore(session)];
  const [{ world, header, timeline }, inquest, findings] = [
    branch.log,
    branch.inquest.value,
    branch.findings.value,
  ];
  const actors = world.actors(branch.viewAfter(moment.count), header.setup);
  const actor = actors.find(({ address }) => address === session.actor.value) ?? actors[0];
  if (!actor) return <p class="panel quiet">This world has no actors yet.</p>;
  const [{ state, context }, machine, own] = [
    inquest.insideOf(actor, moment),
    inquest.chartOf(actor),
    inquest.ownMachineOf(actor),
  ];
  const former = world
    .actors(timeline.viewAfter(earlier.count), header.setup)
    .find(({ address }) => address === actor.address);
  const step = inquest.lastStepOf(actor.address, moment);
  const paths = state?.split(', ') ?? [];
  const hasChart = machine !== undefined && machine.states.length > 0;
  const transitions = machine && (state !== undefined || !hasChart) ? transitionsNow(machine, paths) : [];
  return (
    <>
      <p class="toolbar">
        <select
          aria-label="Actor"
          value={actor.address}
          onChange={(event) => session.select(event.currentTarget.value)}
        >
          {actors.map(({ address }) => (
            <option value={address}>{address}</option>
          ))}
        </select>
        {state !== undefined && (
          <span>
            is <b aria-label="State">{state}</b>
          </span>
        )}
        {own !== undefined && <span class="badge waiting">your own {own}</span>}
      </p>
      <div class={`panel statechart ${hasChart ? 'charted' : ''}`}>
        {hasChart && (
          <div class="chart">
            <ChartView machine={machine} paths={paths} />
          </div>
        )}
        <div>
          <h2>Context</h2>
          {context === undefined ? (
            <p class={findings?.gap ? 'problem' : 'quiet'} aria-label="Context">
              {findings?.gap
                ? `Not known: ${findings.gap.reason}.`
                : findings
                  ? 'The log does not tell it.'
                  : 'Working it out…'}
            </p>
          ) : (
            <StateTree
              label="Context"
              session={session}
              path={['actors', actor.address, 'context']}
              value={context}
              before={(former && inquest.insideOf(former, earlier).context) ?? context}
            />
          )}
          {JSON.stringify(context) === '{}' && <p class="quiet">It keeps none.</p>}
          {step?.on && (
            <button class="plain link" onClick={() => session.goToEvent(step.cause)}>
              Last changed by {step.on}, at tick {step.tick}
            </button>
          )}
        </div>
        {transitions.length > 0 && (
          <div class="takes">
            <h2>What it takes now</h2>
            <Transitions transitions={transitions} />
          </div>
        )}
      </div>
    </>
  );
}

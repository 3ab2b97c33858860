import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatState } from '../../../authoring/actor-view.js';
import { nameIn } from '../../../log/event.js';
import type { Counterexample, TraceStep } from '../../../worlds/bw4t/door-model/counterexample.js';
import { Diagram, playersOutside, type Row } from './diagram.js';

function rowOf(step: TraceStep, place: number, steps: readonly TraceStep[]): Omit<Row, 'margin' | 'looks'> {
  const { kind, text, actor, message, from, sentIn, sent } = step;
  const before = steps.slice(0, place).findLast((each) => each.actor === actor);
  const state = formatState(step.state);
  const isSame = before ? formatState(before.state) === state : state === 'active';
  const hasArrived = ({ type, to }: TraceStep['sent'][number]): boolean =>
    steps.some((later) => later.sentIn === place && later.actor === to && later.message?.type === type);
  const underWay = sent.flatMap((letter) => (hasArrived(letter) ? [] : letter.type)).join(', ');
  const effect = [!isSame && `now ${state}`, underWay && `${underWay} is on its way`]
    .filter(Boolean)
    .join('; ');
  const label = from === undefined ? text : `${message?.type}${kind === 'double' ? ' (doubled)' : ''}`;
  return { from: from ?? actor, to: from && actor, sentIn: sentIn ?? undefined, label, effect, title: text };
}

/** What `explore` found. A message takes any time there, so its arrow slopes from the step that sent it. */
export function CounterexamplePage({ json }: { json: string }): JSX.Element {
  const { invariant, reason, trace } = useMemo(() => JSON.parse(json) as Counterexample, [json]);
  const { steps, loopFrom } = trace;
  const [current, setCurrent] = useState(steps.length - 1);
  const rows = steps.map((step, place): Row => ({
    ...rowOf(step, place, steps),
    margin: `${place + 1}.${place === loopFrom ? ' loop' : ''}`,
    looks: [
      place === current && 'current',
      place >= (loopFrom ?? Infinity) && 'loop',
      loopFrom === null && place === steps.length - 1 && 'fault',
    ],
    onClick: () => setCurrent(place),
  }));
  const involved = trace.actors.filter(
    (actor) => steps.length === 0 || rows.some(({ from, to }) => from === actor || to === actor),
  );
  const lifelines = playersOutside(involved, (actor) => actor.startsWith('robot:'));
  const headOf = (lifeline: string): JSX.Element => (
    <span class="name">
      <small class="quiet">{lifeline.split(':')[0]}</small>
      <b>{nameIn(lifeline)}</b>
    </span>
  );
  return (
    <div class="page">
      <header class="masthead">
        <h1>bw4t</h1>
        <span class="file">A shortest way to break {invariant}</span>
      </header>
      <p class="notice" role="status">
        {reason}
      </p>
      <main class="counterexample">
        <section class="card">
          <Diagram lifelines={lifelines} rows={rows} headOf={headOf} />
        </section>
        <section class="card">
          <ol class="panel steps" aria-label="Steps">
            {steps.length === 0 && <li class="quiet">It is so from the start.</li>}
            {steps.map(({ text }, place) => (
              <li class={`clickable ${place === current ? 'current' : ''}`} onClick={() => setCurrent(place)}>
                <span class="number">{place + 1}.</span>
                <span>
                  {place === loopFrom && <b>From here on, this repeats for ever: </b>}
                  {text}
                </span>
              </li>
            ))}
          </ol>
        </section>
      </main>
    </div>
  );
}

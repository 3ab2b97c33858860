import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { nameIn } from '../../../log/event.js';
import { EVERYONE, type Exchange } from '../../../time-travel/inspect/exchanges.js';
import { changesBetween, formatPath } from '../../../time-travel/inspect/values.js';
import type { Branch } from '../branch.js';
import type { Session } from '../session.js';
import { shortText } from '../state/state-tree.js';
import { Diagram, type Row } from './diagram.js';

const [ROWS_BEFORE, ROWS_AFTER, LIFELINES] = [40, 20, 4];

/** What taking a message made of its receiver. */
function effectOf({ inquest: { value: inquest } }: Branch, { event, to }: Exchange): string | undefined {
  const { before, step } = inquest.stepCausedBy(event.seq, to ?? '') ?? {};
  if (!before || !step) return undefined;
  if (before.state !== step.state) return `now ${step.state}`;
  const changes = [...changesBetween(inquest.contextOf(before), inquest.contextOf(step))];
  return changes
    .map(({ path, now }) => `${formatPath(path)}: ${shortText(now).replaceAll('"', '')}`)
    .join(', ');
}

/** Players stand on both sides of what they share, so that few arrows cross a lifeline. */
function inOrder(branch: Branch, chosen: readonly string[]): string[] {
  const sorted = branch.index.value.exchanges.lifelines.filter((lifeline) => chosen.includes(lifeline));
  const isPlayer = (lifeline: string): boolean =>
    branch.players.some((player) => branch.index.value.exchanges.lifelineOf(`player:${player}`) === lifeline);
  const players = sorted.filter(isPlayer);
  const half = Math.ceil(players.length / 2);
  return [...players.slice(0, half), ...sorted.filter((each) => !isPlayer(each)), ...players.slice(half)];
}

/** Until the user chooses, the selected actor and those it has to do with. They stay while it is among them. */
export function SequencePanel({ session }: { session: Session }): JSX.Element {
  const [branch, count, actor] = [session.branch.value, session.count.value, session.actor.value];
  const { exchanges } = branch.index.value;
  void branch.findings.value;
  const found = useRef<{ branch: Branch; count: number; lifelines: string[] }>(undefined);
  const isNear = ({ lifelines, count: then }: { lifelines: string[]; count: number }): boolean => {
    const seqs = exchanges.around(lifelines, count, ROWS_AFTER, ROWS_AFTER).map(({ event }) => event.seq);
    return then >= Math.min(count, ...seqs) && then <= Math.max(count, ...seqs);
  };
  if (found.current?.branch !== branch || !found.current.lifelines.includes(actor) || !isNear(found.current))
    found.current = {
      branch,
      count,
      lifelines: inOrder(branch, exchanges.partnersOf([actor], count, LIFELINES)),
    };
  const lifelines = session.lifelines.value ?? found.current.lifelines;
  const choose = (chosen: readonly string[] | undefined): unknown => (session.lifelines.value = chosen);

  const shown = exchanges.around(lifelines, count, ROWS_BEFORE, ROWS_AFTER);
  const last = shown.findLast(({ event }) => event.seq < count);
  const rows = shown.map((exchange): Row => {
    const { event, from, to, label } = exchange;
    const fault = branch.violations.value.find(({ seq }) => seq === event.seq);
    return {
      margin: `#${event.seq}`,
      tick: event.tick,
      from,
      to,
      label,
      effect:
        fault?.reason ??
        (to !== EVERYONE && lifelines.includes(to ?? '') ? effectOf(branch, exchange) : undefined),
      title: `#${event.seq} at tick ${event.tick}: ${branch.tell(event)}`,
      looks: [exchange === last && 'current', event.seq >= count && 'future', fault !== undefined && 'fault'],
      onClick: () => session.explain(event.seq),
    };
  });
  const headOf = (lifeline: string): JSX.Element => (
    <>
      <button
        class="plain name"
        onClick={() => (session.select(lifeline), (session.tab.value = 'Statechart'))}
      >
        <small class="quiet">{lifeline.slice(0, -nameIn(lifeline).length - 1) || '\u00a0'}</small>
        <b>{nameIn(lifeline)}</b>
      </button>
      <button
        class="plain"
        aria-label={`Leave out ${lifeline}`}
        onClick={() => choose(lifelines.filter((each) => each !== lifeline))}
      >
        ×
      </button>
    </>
  );
  return (
    <>
      <p class="toolbar">
        <select
          aria-label="Add an actor"
          value=""
          onChange={({ currentTarget }) => (
            choose([...lifelines, currentTarget.value]),
            (currentTarget.value = '')
          )}
        >
          <option value="">Add an actor…</option>
          {exchanges.lifelines.flatMap((each) =>
            lifelines.includes(each) ? [] : <option value={each}>{each}</option>,
          )}
        </select>
        {session.lifelines.value && (
          <button class="plain link" onClick={() => choose(undefined)}>
            Follow the selected actor
          </button>
        )}
      </p>
      <Diagram lifelines={lifelines} rows={rows} headOf={headOf} />
    </>
  );
}

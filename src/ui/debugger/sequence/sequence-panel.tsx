import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { nameIn, playerAddress } from '../../../log/event.js';
import { EVERYONE } from '../../../time-travel/inspect/exchanges.js';
import type { ActorStep } from '../../../time-travel/inspect/actor-steps.js';
import type { Inquest } from '../../../time-travel/inspect/inquest.js';
import { changesBetween, formatPath } from '../../../time-travel/inspect/values.js';
import type { Branch } from '../branch.js';
import type { Session } from '../session.js';
import { shortText } from '../state/state-tree.js';
import { Diagram, playersOutside, type Row } from './diagram.js';

const [ROWS_BEFORE, ROWS_AFTER, LIFELINES] = [40, 20, 4];

type Placed = Row & { readonly order: number };

/** What a step made of an actor. */
function effectOf(
  inquest: Inquest,
  { before, step }: { before?: ActorStep; step?: ActorStep } = {},
): string | undefined {
  if (!before || !step) return undefined;
  if (before.state !== step.state) return `now ${step.state}`;
  const changes = [...changesBetween(inquest.contextOf(before), inquest.contextOf(step))];
  return changes
    .map(({ path, now }) => `${formatPath(path)}: ${shortText(now).replaceAll('"', '')}`)
    .join(', ');
}

function inOrder({ index, players }: Branch, chosen: readonly string[]): string[] {
  const { exchanges } = index.value;
  const bodies = new Set(players.map((player) => exchanges.lifelineOf(playerAddress(player))));
  return playersOutside(
    exchanges.lifelines.filter((each) => chosen.includes(each)),
    (each) => bodies.has(each),
  );
}

/** Until the user chooses, the selected actor and those it has to do with. They stay while it is among them. */
export function SequencePanel({ session }: { session: Session }): JSX.Element {
  const [branch, { count, tick }, actor] = [session.branch.value, session.moment.value, session.actor.value];
  const { exchanges } = branch.index.value;
  const inquest = branch.inquest.value;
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
  const rows = shown.map((exchange): Placed => {
    const { event, from, to, label } = exchange;
    const fault = branch.violations.value.find(({ seq }) => seq === event.seq);
    return {
      order: event.seq,
      margin: `#${event.seq}`,
      tick: event.tick,
      from,
      to,
      label,
      effect:
        fault?.reason ??
        (to !== EVERYONE && lifelines.includes(to ?? '')
          ? effectOf(inquest, inquest.stepCausedBy(event.seq, to ?? ''))
          : undefined),
      title: `#${event.seq} at tick ${event.tick}: ${branch.tell(event)}`,
      looks: [exchange === last && 'current', event.seq >= count && 'future', fault !== undefined && 'fault'],
      onClick: () => session.explain(event.seq),
    };
  });
  const isOpenEnded = shown.filter(({ event }) => event.seq >= count).length < ROWS_AFTER;
  const span = [shown[0]?.event.seq ?? 0, isOpenEnded ? Infinity : (shown.at(-1)?.event.seq ?? 0)] as const;
  const timers = lifelines
    .flatMap((lifeline) => inquest.timedSteps(lifeline, ...span))
    .sort((a, b) => Math.abs(a.step.tick - tick) - Math.abs(b.step.tick - tick))
    .slice(0, ROWS_BEFORE)
    .sort((a, b) => a.step.tick - b.step.tick)
    .map((timed): Placed => {
      const { address, seq, tick: at, cause } = timed.step;
      const event = branch.log.events[seq];
      const hasLogged = event?.actor === address && event.tick === at && event.cause === cause;
      return {
        order: seq + (hasLogged ? -0.5 : 0.5),
        margin: '',
        tick: at,
        from: address,
        label: 'a timer',
        effect: effectOf(inquest, timed),
        title: `A timer of ${address} fired at tick ${at}`,
        looks: [(at > tick || seq >= count) && 'future'],
        onClick: () => session.goToTick(at),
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
      <Diagram
        lifelines={lifelines}
        rows={[...rows, ...timers].sort((a, b) => a.order - b.order)}
        headOf={headOf}
      />
    </>
  );
}

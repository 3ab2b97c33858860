import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { countWhile } from '../../../input/count-while.js';
import { causesOf } from '../../../log/causes.js';
import type { LogEvent } from '../../../log/event.js';
import type { Session } from '../session.js';
import { Tabs } from '../tabs.js';

const SHOWN_AT_MOST = 60;
/** An agent's work is one long chain, so effects are followed only this far. */
const DEPTH = 6;
const QUESTIONS = ['Why?', 'What did this cause?'] as const;

interface Props {
  readonly session: Session;
  readonly event: LogEvent;
}

/** A click goes to that event and keeps the others in view. */
function Line({
  session,
  event,
  lead,
  depth = 0,
  root,
}: Props & { lead: string; depth?: number; root: number }): JSX.Element {
  return (
    <li
      class={`clickable ${event.seq === session.seq.value ? 'current' : ''}`}
      onClick={() => (session.goToEvent(event.seq), (session.explained.value = root))}
    >
      <span class="number">{event.tick}</span>
      <span style={{ paddingLeft: `${9 * depth}px` }}>
        <span class="quiet">
          {lead}#{event.seq}{' '}
        </span>
        {session.branch.value.tell(event)}
      </span>
    </li>
  );
}

function Why({ session, event }: Props): JSX.Element {
  const chain = causesOf(session.branch.value.log.events, event.seq).slice(0, SHOWN_AT_MOST);
  const last = chain.at(-1) as LogEvent;
  return (
    <>
      <ol aria-label="Causes">
        {chain.map((each) => (
          <Line session={session} event={each} root={event.seq} lead={each === event ? '' : 'because '} />
        ))}
      </ol>
      {last.cause !== null && (
        <button class="plain link" onClick={() => session.explain(last.seq)}>
          And why that?
        </button>
      )}
      <details>
        <summary class="quiet">As logged</summary>
        <code>{JSON.stringify(event)}</code>
      </details>
    </>
  );
}

function Effects({ session, event }: Props): JSX.Element {
  const { index, log } = session.branch.value;
  const most = useSignal(SHOWN_AT_MOST);
  // The nearest effects have the first claim to a line.
  const depths = new Map([[event.seq, 0]]);
  let isCut = false;
  for (const [seq, depth] of depths)
    for (const effect of index.value.effectsOf(seq))
      if (depths.size < most.value && depth < (DEPTH * most.value) / SHOWN_AT_MOST)
        depths.set(effect, depth + 1);
      else isCut = true;
  const under = (seq: number): number[] => [
    seq,
    ...index.value
      .effectsOf(seq)
      .filter((each) => depths.has(each))
      .flatMap(under),
  ];
  return (
    <>
      <ol aria-label="Effects">
        {under(event.seq).map((seq) => (
          <Line
            session={session}
            event={log.events[seq] as LogEvent}
            root={event.seq}
            lead={seq === event.seq ? '' : 'so '}
            depth={Math.min(DEPTH, (depths.get(seq) ?? 0) - 1)}
          />
        ))}
      </ol>
      {depths.size === 1 && <p class="quiet">No event names this one as its cause.</p>}
      {isCut && (
        <button class="plain link" onClick={() => (most.value *= 2)}>
          And then?
        </button>
      )}
    </>
  );
}

/** What led to the event that the user stands on, and what came of it. */
export function Causes({ session }: { session: Session }): JSX.Element {
  const question = useSignal<(typeof QUESTIONS)[number]>('Why?');
  const [{ log, index }, count] = [session.branch.value, session.count.value];
  const { notable } = index.value;
  const latest = notable ? notable[countWhile(notable, (seq) => seq < count) - 1] : count - 1;
  const event = log.events[session.explained.value ?? session.seq.value ?? latest ?? 0];
  return (
    <div class="causes">
      <Tabs names={QUESTIONS} chosen={question} />
      <div>
        {event &&
          (question.value === 'Why?' ? (
            <Why session={session} event={event} />
          ) : (
            <Effects key={event.seq} session={session} event={event} />
          ))}
      </div>
    </div>
  );
}

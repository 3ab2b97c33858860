import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../input/problem.js';
import { policies } from '../../../intentions/policy.js';
import { formatTerm } from '../../../kernel/term.js';
import { isInputOf, playerAddress, type LogEvent } from '../../../log/event.js';
import { PlayerChoice } from '../agent/player-choice.js';
import { Completer } from '../completer.js';
import type { Session, Source } from '../session.js';
import { actionsFor, actKindsIn, reactionsOf } from './completions.js';
import { actionsAt, NO_CHANGES, requestOf, type Draft } from './draft.js';
import { ForkTree } from './fork-tree.js';

/** The chosen player's actions in this tick, each to be kept or skipped. */
function Recorded({ session }: { session: Session }): JSX.Element {
  const [branch, { tick }, { draft }] = [session.branch.value, session.moment.value, session];
  const { events, timeline } = branch.log;
  const isOwn = (event: LogEvent): boolean =>
    event.actor === playerAddress(session.player.value) && isInputOf('action', event);
  const own = actionsAt(branch, tick).filter(isOwn);
  const { skipped } = draft.value;
  const toggle = (event: LogEvent): unknown =>
    (draft.value = {
      ...draft.value,
      skipped: skipped.includes(event) ? skipped.filter((each) => each !== event) : [...skipped, event],
    });
  const goTo = (event: LogEvent | undefined): void => session.goToTick(event?.tick ?? tick);
  return (
    <div class="wide recorded">
      {own.map((event) => (
        <label>
          <input type="checkbox" checked={skipped.includes(event)} onChange={() => toggle(event)} />
          <span>
            Skip <code>{formatTerm(event.action)}</code>
          </span>
        </label>
      ))}
      <p class="quiet">
        {own.length === 0 && 'It does nothing in this tick. '}
        <button
          type="button"
          class="plain link"
          onClick={() => goTo(events.slice(0, timeline.countThrough(tick - 1)).findLast(isOwn))}
        >
          ‹ Its last action
        </button>
        <button
          type="button"
          class="plain link"
          onClick={() => goTo(events.slice(timeline.countThrough(tick)).find(isOwn))}
        >
          Its next ›
        </button>
      </p>
    </div>
  );
}

function ForkForm({ session, play }: { session: Session; play: NonNullable<Source['fork']> }): JSX.Element {
  const [status, setStatus] = useState<{ isBusy?: boolean; problem?: string }>({});
  const [reactions, setReactions] = useState<string[]>([]);
  const [branch, player, { tick: at, count }, { draft }] = [
    session.branch.value,
    session.player.value,
    session.moment.value,
    session,
  ];
  useEffect(() => void reactionsOf(branch, player).then(setReactions), [branch, player]);
  const field = (
    name: Exclude<keyof Draft, 'skipped'>,
  ): { value: string; onValue: (value: string) => void } => ({
    value: draft.value[name],
    onValue: (value) => (draft.value = { ...draft.value, [name]: value }),
  });
  const choice = (
    label: string,
    { value, onValue }: ReturnType<typeof field>,
    names: Iterable<string>,
  ): JSX.Element => (
    <label>
      {label}
      <select value={value} onChange={(event) => onValue(event.currentTarget.value)}>
        <option value="">as it was</option>
        {[...names].map((name) => (
          <option value={name}>{name}</option>
        ))}
      </select>
    </label>
  );
  const submit = async (): Promise<void> => {
    setStatus({ isBusy: true });
    try {
      const { branch: fork, warnings } = await play(requestOf(draft.value, branch, player, at));
      batch(() => {
        session.show([branch, fork]);
        session.goToParting();
        draft.value = NO_CHANGES;
        const isSame = session.parting.value === undefined;
        session.notice.value = [
          ...warnings,
          `The fork ${isSame ? 'came out the same as its parent, and ' : ''}is recorded in ${fork.name}`,
        ]
          .join('. ')
          .replaceAll('?.', '?');
      });
      setStatus({});
    } catch (error) {
      setStatus({ problem: messageOf(error) });
    }
  };
  const kinds = [...new Set(actKindsIn(branch))];
  return (
    <form class="fork" onSubmit={(event) => (event.preventDefault(), void submit())}>
      <label>
        Player <PlayerChoice session={session} />
      </label>
      {choice('Policy', field('policy'), policies.keys())}
      {choice('Team', field('team'), branch.log.world.teams.keys())}
      <Recorded session={session} />
      <Completer
        isMultiline
        label="Its actions instead, one a line"
        placeholder="Its actions instead, one a line"
        {...field('actions')}
        tail={/[^\n:]*$/}
        candidates={() => actionsFor(branch, player, count)}
      />
      {(kinds.length > 0 || reactions.length > 0) && (
        <div class="wide pair">
          <Completer
            label="Priorities"
            placeholder={`Priorities: ${kinds[1] ?? 'a'}>${kinds[0] ?? 'b'}`}
            {...field('priorities')}
            tail={/[^>,\s]*$/}
            candidates={() => [...kinds, ...reactions]}
          />
          <Completer
            label="Interrupt it with"
            placeholder={`Interrupt it: ${reactions[0] ?? 'a reaction'}`}
            {...field('interrupt')}
            tail={/\S*$/}
            candidates={() => reactions}
          />
        </div>
      )}
      <button class="primary" disabled={status.isBusy}>
        {status.isBusy ? 'Playing the fork…' : `Fork from tick ${at}`}
      </button>
      {status.problem && (
        <p class="problem wide" role="alert">
          {status.problem}
        </p>
      )}
    </form>
  );
}

export function ForkPanel({ session }: { session: Session }): JSX.Element {
  const { source } = session;
  return (
    <div class="panel">
      <ForkTree session={session} />
      {source.fork && session.branch.value.extras.isServed ? (
        <ForkForm session={session} play={source.fork} />
      ) : (
        <p class="quiet">
          No server has this log, to play a fork of it. Open it with <code>bw4t debug LOG</code>, or run{' '}
          <code>bw4t fork LOG --at {session.moment.value.tick}</code>.
        </p>
      )}
    </div>
  );
}

import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatInterrupt } from '../../../intentions/study.js';
import { formatTerm } from '../../../kernel/term.js';
import { nameIn } from '../../../log/event.js';
import type { Fork } from '../../../log/header.js';
import { hearRefusals } from '../../../time-travel/fork-acts.js';
import type { Branch } from '../branch.js';
import type { Session } from '../session.js';
import { draftOf, skipsIn } from './draft.js';

const forkOf = ({ log }: Branch): Fork | undefined => log.header.forks?.at(-1);

/** A log that was still growing has another hash by now, and is known by its name. */
const parentIn = (open: readonly Branch[], { parent, name }: Fork, child: Branch): Branch | undefined =>
  open.find(({ log }) => log.hash === parent) ??
  open.find((each) => each.extras.isFollowed && each.name === name && each.id < child.id);

/** The nearest that is open. */
const ancestorOf = (open: readonly Branch[], branch: Branch): Branch | undefined =>
  branch.log.header.forks?.map((fork) => parentIn(open, fork, branch)).findLast(Boolean);

function changesOf(fork: Fork, parent: Branch | undefined): string {
  const { tick, skips = [], policy, players, priorities, interrupts = [] } = fork;
  const { acts, skipped } = skipsIn(fork, parent);
  const changes = [
    ...acts.map(({ player, action }) => `${player} does ${formatTerm(action)}`),
    ...skipped.map(({ actor, action }) => `${nameIn(actor)} skips ${formatTerm(action)}`),
    ...(parent ? [] : skips.map((player) => `${player} skips its actions`)),
    policy !== undefined && `policy ${policy}`,
    ...new Set(players.map(({ agent }) => `${agent} takes over`)),
    priorities && `priorities ${priorities.map((pair) => pair.join('>')).join(',') || 'none'}`,
    ...interrupts.map((each) => `interrupt ${formatInterrupt(each)}`),
  ];
  return `Tick ${tick}: ${changes.filter(Boolean).join('; ') || 'no change'}`;
}

/** All that sets a branch apart from the one above it, with the changes of any closed ones between. */
function titleOf(open: readonly Branch[], branch: Branch): string {
  const forks = (branch.log.header.forks ?? []).map((fork) => [fork, parentIn(open, fork, branch)] as const);
  const first = forks.findLastIndex(([, parent]) => parent);
  return first < 0
    ? branch.name
    : forks
        .slice(first)
        .map((each) => changesOf(...each))
        .join('. ');
}

function Twig({ session, branch }: { session: Session; branch: Branch }): JSX.Element {
  const [open, shown, fork] = [session.open.value, session.shown.value, forkOf(branch)];
  const parent = fork && parentIn(open, fork, branch);
  const children = open.filter((each) => ancestorOf(open, each) === branch);
  const refusals = useMemo(() => {
    const told: string[] = [];
    if (fork?.acts.length) branch.log.events.forEach(hearRefusals(fork.tick, (text) => told.push(text)));
    return told;
  }, [branch]);
  const [a, b] = shown as [Branch, Branch?];
  const choose = (side: number): void => {
    const other = side === 0 ? (b === branch ? a : b) : a === branch ? b : a;
    if (shown[side] === branch) session.show([other ?? branch]);
    else
      session.show(
        (side === 0 ? [branch, other] : [other, branch]).filter((each) => each !== undefined),
        side,
      );
  };
  const tryAgain = (from: Branch, again: Fork): void =>
    batch(() => {
      session.show([from, branch], 0);
      session.goToTick(again.tick);
      session.draft.value = draftOf(again, from);
    });
  return (
    <li>
      <div class={`twig ${session.branch.value === branch ? 'current' : ''}`}>
        <span class="joined">
          {['A', 'B'].map((letter, side) => (
            <button
              aria-label={`Show ${branch.name} as ${letter}`}
              aria-pressed={shown[side] === branch}
              disabled={open.length < 2}
              onClick={() => choose(side)}
            >
              {letter}
            </button>
          ))}
        </span>
        <p title={branch.name}>
          <b>{titleOf(open, branch)}</b>{' '}
          <span class="quiet">
            {branch.log.outcome ?? 'unfinished'} at tick {branch.lastTick.toLocaleString('en')}
          </span>
          {refusals.map((text) => (
            <span class="problem"> {text}</span>
          ))}
        </p>
        {parent && fork && session.source.fork && parent.extras.isServed && (
          <button
            class="plain link"
            aria-label={`Try ${branch.name} again`}
            title="Fill the form with this fork, from its parent"
            onClick={() => tryAgain(parent, fork)}
          >
            again
          </button>
        )}
        {open.length > 1 && (
          <button
            class="plain"
            aria-label={`Close ${branch.name}`}
            title="Close it; its file stays"
            onClick={() => session.close(branch)}
          >
            ×
          </button>
        )}
      </div>
      {children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Twig key={child.id} session={session} branch={child} />
          ))}
        </ul>
      )}
    </li>
  );
}

/** The open logs, each fork under its parent. Any two can be put side by side. */
export function ForkTree({ session }: { session: Session }): JSX.Element {
  const open = session.open.value;
  return (
    <ul class="fork-tree" aria-label="Forks">
      {open.flatMap((branch) =>
        ancestorOf(open, branch) ? [] : <Twig key={branch.id} session={session} branch={branch} />,
      )}
    </ul>
  );
}

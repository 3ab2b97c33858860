import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../input/problem.js';
import { policies } from '../../../intentions/policy.js';
import { formatTerm } from '../../../kernel/term.js';
import { isInputOf } from '../../../log/event.js';
import type { Session } from '../session.js';

function Choice({ label, names }: { label: string; names: Iterable<string> }): JSX.Element {
  return (
    <label>
      {label}
      <select name={label.toLowerCase()}>
        <option value="">as it was</option>
        {[...names].map((name) => (
          <option>{name}</option>
        ))}
      </select>
    </label>
  );
}

export function ForkPanel({ session }: { session: Session }): JSX.Element {
  const [status, setStatus] = useState<{ isBusy?: boolean; problem?: string }>({});
  const [branch, { forker }] = [session.branch.value, session];
  const at = Math.min(session.tick.value, branch.log.lastTick);
  const example = branch.log.events.find((event) => isInputOf('action', event));
  if (!forker) {
    return (
      <p class="panel quiet">
        This page has no server to play a fork. Open the log with <code>bw4t debug</code>, or run{' '}
        <code>bw4t fork LOG --at {at}</code>.
      </p>
    );
  }

  const submit = async (form: FormData): Promise<void> => {
    const field = (name: string): string | undefined => (form.get(name) as string).trim() || undefined;
    const acts =
      field('action')
        ?.split('\n')
        .filter((line) => line.trim() !== '')
        .map((action) => `${form.get('player') as string}:${action}`) ?? [];
    setStatus({ isBusy: true });
    try {
      const fork = await forker({
        log: branch.index,
        at,
        acts,
        policy: field('policy'),
        team: field('team'),
      });
      batch(() => {
        session.branches.value = [branch, fork.branch];
        session.showSide(1);
        session.explain(session.parting.value?.seq);
        session.notice.value = [`The fork is recorded in ${fork.branch.name}`, ...fork.warnings].join('; ');
      });
      setStatus({});
    } catch (error) {
      setStatus({ problem: messageOf(error) });
    }
  };
  return (
    <form
      class="panel fork"
      onSubmit={(event) => {
        event.preventDefault();
        void submit(new FormData(event.currentTarget));
      }}
    >
      <label>
        Player
        <select
          name="player"
          value={session.player.value}
          onChange={(event) => session.select(`player:${event.currentTarget.value}`)}
        >
          {branch.players.map((name) => (
            <option value={name}>{name}</option>
          ))}
        </select>
      </label>
      <Choice label="Policy" names={policies.keys()} />
      <Choice label="Team" names={branch.log.world.teams.keys()} />
      <label class="wide">
        Its actions instead, one a line
        <textarea name="action" rows={2} placeholder={example && formatTerm(example.action)} />
      </label>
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

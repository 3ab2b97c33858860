import type { JSX } from 'preact';
import { useCallback } from 'preact/hooks';
import { messageOf } from '../../input/problem.js';
import { KEYS } from './keys.js';
import { LogPicker } from './loading/drop.js';
import { momentOf } from './moment-link.js';
import type { Session } from './session.js';

function Live({ session }: { session: Session }): JSX.Element {
  const isLive = session.tick.value >= session.lastTick.value;
  return (
    <button class={isLive ? 'live' : ''} onClick={() => session.goToTick(Infinity)}>
      {isLive ? '● Live' : 'Go live'}
    </button>
  );
}

export function Masthead({ session }: { session: Session }): JSX.Element {
  const [branch, parting, { showsKeys, notice }] = [session.branch.value, session.parting.value, session];
  const { header, events } = branch.log;
  const copyLink = (): void => {
    history.replaceState(null, '', momentOf(session));
    const say = (text: string) => (): string => (notice.value = text);
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(location.href))
      .then(say('The link to this moment is copied'), say('The address bar holds the link to this moment'));
  };
  const open = useCallback(
    (files: readonly File[]): void =>
      void Promise.all(files.map((file) => session.source.readFile(file))).then(
        (branches) => {
          session.open.value = [...session.open.value, ...branches];
          session.show(branches.slice(0, 2), 0);
          session.introduce();
        },
        (error: unknown) => (notice.value = messageOf(error)),
      ),
    [session],
  );
  const facts = [
    header.world,
    `seed ${header.seed}`,
    `${events.length.toLocaleString('en')} events`,
    `${branch.lastTick.toLocaleString('en')} ticks`,
    header.reconstructed && 'reconstructed',
  ];
  return (
    <header class="masthead">
      <h1>bw4t</h1>
      <span class="file" title={branch.name}>
        {branch.name}
      </span>
      <span class="quiet facts">{facts.filter(Boolean).join(' · ')}</span>
      {branch.isGrowing.value && <Live session={session} />}
      {parting && (
        <button class="parting" onClick={() => session.goToParting()}>
          First difference: event {parting.seq}, tick {parting.tick}
        </button>
      )}
      {session.shown.value.length > 1 && !parting && <span class="quiet">The two runs are the same</span>}
      <LogPicker label="Open…" onFiles={open} />
      <button onClick={copyLink}>Link to this moment</button>
      <div class="keys">
        <button aria-expanded={showsKeys.value} onClick={() => (showsKeys.value = !showsKeys.value)}>
          Keys
        </button>
        {showsKeys.value && (
          <dl class="card" aria-label="Keys">
            {KEYS.map(([keys, meaning]) => (
              <>
                <dt>{keys}</dt>
                <dd>{meaning}</dd>
              </>
            ))}
          </dl>
        )}
      </div>
    </header>
  );
}

import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { nameIn } from '../../log/event.js';
import { Chips, SceneView } from '../scene-view.js';
import { AgentPanel } from './agent/agent-panel.js';
import type { Branch } from './branch.js';
import { Causes } from './events/causes.js';
import { ChatPanel } from './agent/chat-panel.js';
import { EventList } from './events/event-list.js';
import { ForkPanel } from './forks/fork-panel.js';
import { KEYS, onKey } from './keys.js';
import { KnowledgePanel } from './agent/knowledge-panel.js';
import { momentOf } from './moment-link.js';
import { TABS, type Session } from './session.js';
import { StatechartPanel } from './statechart/statechart-panel.js';
import { Transport } from './timeline/transport.js';

const PANELS = {
  Agent: AgentPanel,
  Knowledge: KnowledgePanel,
  Statechart: StatechartPanel,
  Chat: ChatPanel,
  Fork: ForkPanel,
};

function Stage({ session, branch, side }: { session: Session; branch: Branch; side: number }): JSX.Element {
  const { world, header, lastTick, outcome } = branch.log;
  const isPaired = session.branches.value.length > 1;
  const view = branch.viewAfter(session.countOf(branch));
  const scene = world.draw(view, header.setup, Math.min(session.tick.value, lastTick));
  const pick = (target: string | undefined): void => {
    if (side !== session.side.value) session.showSide(side);
    const actors = world.actors(view, header.setup);
    if (target === undefined || !actors.some(({ address }) => address === target)) return;
    session.select(target);
    const body = actors.find(({ address }) => nameIn(address) === nameIn(target));
    const isPlayer = body?.address === target && branch.players.includes(nameIn(target));
    if (!isPlayer) session.tab.value = 'Statechart';
  };
  return (
    <section class={`card stage ${isPaired && side === session.side.value ? 'active' : ''}`}>
      <header>
        <button class="plain" title={branch.name} onClick={() => session.showSide(side)}>
          {isPaired && <b class="side">{'AB'[side]}</b>}
          {isPaired && <span class="file">{branch.name}</span>}
          {outcome ?? 'cut off'} at tick {lastTick.toLocaleString('en')}
        </button>
        <Chips chips={scene.chips} />
      </header>
      <SceneView
        scene={scene}
        label={`The world of ${branch.name}`}
        selected={session.actor.value}
        onPick={pick}
      />
    </section>
  );
}

function Inspector({ session }: { session: Session }): JSX.Element {
  const { tab, player, branch } = session;
  const Panel = PANELS[tab.value];
  return (
    <section class="card inspector">
      <header>
        <div role="tablist">
          {TABS.map((name) => (
            <button role="tab" aria-selected={tab.value === name} onClick={() => (tab.value = name)}>
              {name}
            </button>
          ))}
        </div>
        {(tab.value === 'Agent' || tab.value === 'Knowledge') && (
          <select
            aria-label="Player"
            value={player.value}
            onChange={(event) => session.select(`player:${event.currentTarget.value}`)}
          >
            {branch.value.players.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        )}
      </header>
      <Panel session={session} />
    </section>
  );
}

function Masthead({ session }: { session: Session }): JSX.Element {
  const { header, events } = session.branch.value.log;
  const copyLink = (): void => {
    history.replaceState(null, '', momentOf(session));
    const say = (text: string) => (): string => (session.notice.value = text);
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(location.href))
      .then(say('The link to this moment is copied'), say('The address bar holds the link to this moment'));
  };
  const facts = [
    header.world,
    `seed ${header.seed}`,
    `${events.length.toLocaleString('en')} events`,
    header.reconstructed && 'reconstructed',
  ];
  return (
    <header class="masthead">
      <h1>bw4t</h1>
      <span class="file" title={session.branch.value.name}>
        {session.branch.value.name}
      </span>
      <span class="quiet facts">{facts.filter(Boolean).join(' · ')}</span>
      <button onClick={copyLink}>Link to this moment</button>
      <details class="keys">
        <summary>Keys</summary>
        <dl class="card">
          {KEYS.map(([keys, meaning]) => (
            <>
              <dt>{keys}</dt>
              <dd>{meaning}</dd>
            </>
          ))}
        </dl>
      </details>
    </header>
  );
}

export function App({ session }: { session: Session }): JSX.Element {
  const { branches, notice } = session;
  const isWide = useMemo(() => {
    const { world, header } = session.branch.value.log;
    const { width, height } = world.draw(world.initialView(header.setup), header.setup, 0).bounds;
    return width > 1.2 * height;
  }, [session]);
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(session, event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [session]);
  // A button that was clicked gives the keys back, so that Space plays and does not press it again.
  const release = ({ target, detail }: MouseEvent): void =>
    detail > 0 && target instanceof Element ? target.closest('button')?.blur() : undefined;
  return (
    <div class="page" onClick={release}>
      <Masthead session={session} />
      {notice.value && (
        <p class="notice" role="status">
          <span>{notice.value}</span>
          <button class="plain" aria-label="Dismiss" onClick={() => (notice.value = '')}>
            ×
          </button>
        </p>
      )}
      <main class={`debugger ${branches.value.length > 1 ? 'paired' : isWide ? 'wide-map' : ''}`}>
        <div class="stages">
          {branches.value.map((branch, side) => (
            <Stage key={branch.index} session={session} branch={branch} side={side} />
          ))}
        </div>
        <Inspector session={session} />
        <section class="card events">
          <EventList session={session} />
          <Causes session={session} />
        </section>
      </main>
      <Transport session={session} />
    </div>
  );
}

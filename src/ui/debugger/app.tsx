import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { AgentPanel } from './agent/agent-panel.js';
import { ChatPanel } from './agent/chat-panel.js';
import { KnowledgePanel } from './agent/knowledge-panel.js';
import { Divider } from './divider.js';
import { Causes } from './events/causes.js';
import { EventList } from './events/event-list.js';
import { FilterBar } from './events/filter-bar.js';
import { ForkPanel } from './forks/fork-panel.js';
import { Guarded } from './guarded.js';
import { onKey } from './keys.js';
import { Masthead } from './masthead.js';
import { SequencePanel } from './sequence/sequence-panel.js';
import { TABS, type Session } from './session.js';
import { Stage } from './stage.js';
import { StatePanel } from './state/state-panel.js';
import { StatechartPanel } from './statechart/statechart-panel.js';
import { Tabs } from './tabs.js';
import { Transport } from './timeline/transport.js';

const PANELS = {
  Agent: AgentPanel,
  State: StatePanel,
  Sequence: SequencePanel,
  Statechart: StatechartPanel,
  Knowledge: KnowledgePanel,
  Chat: ChatPanel,
  Fork: ForkPanel,
};

function Inspector({ session }: { session: Session }): JSX.Element {
  const Panel = PANELS[session.tab.value];
  return (
    <section class="card inspector">
      <header>
        <Tabs names={TABS} chosen={session.tab} />
      </header>
      <Guarded key={Panel} place={session}>
        <Panel session={session} />
      </Guarded>
    </section>
  );
}

function Notice({ session: { notice } }: { session: Session }): JSX.Element | null {
  return notice.value === '' ? null : (
    <p class="notice" role="status">
      <span>{notice.value}</span>
      <button class="plain" aria-label="Dismiss" onClick={() => (notice.value = '')}>
        ×
      </button>
    </p>
  );
}

export function App({ session }: { session: Session }): JSX.Element {
  const shown = session.shown.value;
  const aspect = useMemo(() => {
    const { world, header, timeline } = session.branch.peek().log;
    const { width, height } = world.draw(timeline.viewAfter(0), header.setup, 0).bounds;
    return width / height || 1;
  }, [shown]);
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(session, event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [session]);
  // Pictures take the page's whole height where they can use it; the timeline has the whole width where not.
  const isStacked = shown.length > 1 && aspect > 0.8;
  const together = isStacked ? aspect / 2 : aspect * shown.length;
  return (
    <div class="page" onPointerDownCapture={() => session.settle()}>
      <Masthead session={session} />
      <Notice session={session} />
      <main
        class={`debugger ${together > 0.95 ? 'wide' : ''} ${isStacked ? 'stacked' : ''}`}
        style={{
          '--aspect': together,
          '--rows': Math.max(3, session.tracks.value.length) + 1.5 * (shown.length - 1),
        }}
      >
        <div class="stages">
          {shown.map((branch, side) => (
            <Stage key={branch.id} session={session} branch={branch} side={side} />
          ))}
        </div>
        <Divider pane="stages" label="The width of the map" edge="right" />
        <Inspector session={session} />
        <Divider pane="events" label="The width of the list" edge="left" />
        <section class="card events">
          <FilterBar session={session} />
          <EventList session={session} />
          <Divider pane="causes" label="The height of the explanation" edge="top" />
          <Causes session={session} />
        </section>
        <Divider pane="transport" label="The height of the footer" edge="top" />
        <Transport session={session} />
      </main>
    </div>
  );
}

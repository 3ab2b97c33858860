import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Composer } from './composer.js';
import { DiaryList } from './diary-list.js';
import { EndCard } from './end-card.js';
import { Instructions } from './instructions.js';
import { useKeys } from './keys.js';
import { MovePanel } from './move-panel.js';
import { isOut, type SeatView } from './seat-view.js';
import { Stage } from './stage.js';
import { Banner, NoticeLine, PaceControls } from './table-parts.js';

function headline(view: SeatView): string {
  const { status, sight } = view;
  if (status.outcome !== undefined) return 'The game is over';
  if (isOut(view)) return 'Your robot has left the game';
  return `The team needs ${sight.sequence[sight.sequenceIndex] ?? 'nothing'} next`;
}

function Controls(view: SeatView): JSX.Element {
  const { connection, status } = view;
  const help = useRef<HTMLDialogElement>(null);
  const showHelp = (): void => help.current?.showModal();
  useKeys(
    new Map([
      ['?', showHelp],
      [' ', () => connection.control({ isPaused: !status.hold })],
    ]),
  );
  return (
    <>
      <span class="quiet clock">tick {connection.tick}</span>
      <PaceControls {...view} />
      <button aria-label="Help" aria-keyshortcuts="?" onClick={showHelp}>
        Help
      </button>
      <dialog class="card" ref={help} aria-label="Instructions">
        <form method="dialog">
          <span class="quiet">{status.isPaused ? '' : 'The game goes on meanwhile.'}</span>
          <button>Close</button>
        </form>
        <Instructions {...view} />
      </dialog>
    </>
  );
}

/** A seat from the start of the game on. */
export function SeatPage(view: SeatView): JSX.Element {
  const { connection, status, sight } = view;
  const { outcome } = status;
  return (
    <div class="page playing">
      <header class="masthead">
        <h1>bw4t</h1>
        <span class="file">{sight.self.name}</span>
        <span class="facts" role="status">
          {headline(view)}
        </span>
        {outcome === undefined && <Controls {...view} />}
      </header>
      <main class="seat">
        {outcome === undefined ? <Stage {...view} /> : <EndCard {...view} outcome={outcome} />}
        <Banner {...view} />
        <section class="card talk">
          {outcome === undefined && <MovePanel {...view} />}
          <DiaryList connection={connection} />
          {outcome === undefined && <NoticeLine connection={connection} />}
          {outcome === undefined && <Composer {...view} />}
        </section>
      </main>
    </div>
  );
}

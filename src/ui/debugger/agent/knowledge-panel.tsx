import type { JSX } from 'preact';
import { SceneView } from '../../scene/scene-view.js';
import type { Session } from '../session.js';
import { PlayerChoice } from './player-choice.js';

const ROWS_SHOWN = 200;
const ORDER = ['stale', 'fresh', 'unknown'];

/** The world as one player has perceived it, to hold against the truth on the stage beside it. */
export function KnowledgePanel({ session }: { session: Session }): JSX.Element {
  const [branch, player] = [session.branch.value, session.player.value];
  const { world, header } = branch.log;
  const [view, tick] = [branch.viewAfter(session.count.value), session.moment.value.tick];
  const rows = world
    .knowledge(view, header.setup, tick, player)
    .toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return (
    <div class="knowledge">
      <p class="toolbar">
        <PlayerChoice session={session} />
      </p>
      <SceneView
        isOwn={world.locate !== undefined || branch.extras.isPortrait}
        scene={world.draw(view, header.setup, tick, player)}
        label={`The world as ${player} has perceived it`}
      />
      <div class="panel">
        <table aria-label="Knowledge">
          <thead>
            <tr>
              <th />
              <th>{player} knows</th>
              <th>The truth</th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map(({ about, believed, truth, note, status }) => (
              <tr class={status}>
                <th>{about}</th>
                <td>
                  {status === 'stale' && <span class="badge stopped">stale</span>} {believed}{' '}
                  <span class="quiet">{note}</span>
                </td>
                <td>{truth}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > ROWS_SHOWN && <p class="quiet">and {rows.length - ROWS_SHOWN} more</p>}
      </div>
    </div>
  );
}

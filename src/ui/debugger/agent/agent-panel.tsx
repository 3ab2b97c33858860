import type { JSX } from 'preact';
import { countWhile } from '../../../input/count-while.js';
import { playerAddress } from '../../../log/event.js';
import { agendaAfter } from '../../../intentions/history.js';
import { firstPerson } from '../../../intentions/narrate.js';
import { Lanes } from './lanes.js';
import type { Session } from '../session.js';
import { PlayerChoice } from './player-choice.js';
import { TurnPanel } from './turn-panel.js';

const STANDINGS: Record<string, string> = {
  start: 'acting',
  resume: 'acting',
  stop: 'stopped',
  defer: 'waiting',
  fail: 'recovering',
};

function Intentions({ session }: { session: Session }): JSX.Element | null {
  const [branch, player, count] = [session.branch.value, session.player.value, session.count.value];
  const histories = branch.index.value.intentions.get(player);
  const stops = branch.index.value.interruptsOf.get(playerAddress(player)) ?? [];
  if (!histories) return null;
  const agenda = agendaAfter(histories, count);
  const lastStop = stops[countWhile(stops, ({ seq }) => seq < count) - 1];
  return (
    <div>
      <Lanes session={session} histories={histories} />
      <h2>Agenda at tick {session.tick.value}</h2>
      <ul class="agenda" aria-label="Agenda">
        {agenda.length === 0 && <li class="quiet">Nothing is intended.</li>}
        {agenda.map(({ act, last }) => {
          const standing = STANDINGS[last.type] ?? 'intended';
          return (
            <li class="clickable" onClick={() => session.explain(last.seq)}>
              <span class={`badge ${standing}`}>{standing}</span>
              <span>
                <b>{act}</b> <span class="quiet">{firstPerson(last)}</span>
              </span>
            </li>
          );
        })}
      </ul>
      {lastStop && (
        <>
          <h2>Latest interrupt, at tick {lastStop.tick}</h2>
          <p class="clickable" onClick={() => session.explain(lastStop.seq)}>
            {firstPerson(lastStop)}.
          </p>
        </>
      )}
    </div>
  );
}

export const AgentPanel = ({ session }: { session: Session }): JSX.Element => (
  <>
    <p class="toolbar">
      <PlayerChoice session={session} />
    </p>
    <div class="panel">
      <Intentions session={session} />
      <TurnPanel session={session} />
    </div>
  </>
);

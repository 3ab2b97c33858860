import type { JSX } from 'preact';
import type { Point } from '../../kernel/plane.js';
import { nameIn } from '../../log/event.js';
import type { Action } from '../../worlds/bw4t/percepts/vocabulary.js';
import { ChatList } from '../chat-list.js';
import { Chips } from '../scene/chips.js';
import { SceneView } from '../scene/scene-view.js';
import { Composer } from './composer.js';
import type { Connection } from './connection.js';
import { sceneOf } from './seat-scene.js';

const SPEEDS = [0.5, 1, 2, 4, 8, 16];

function actionFor(
  { beliefs, positions, epartners }: Connection,
  target: string | undefined,
  point: Point,
  isExact: boolean,
): Action | undefined {
  const [kind, name] = [target?.split(':')[0], nameIn(target ?? '')];
  if (isExact || target === undefined)
    return ['goTo', Math.round(point.x * 10) / 10, Math.round(point.y * 10) / 10];
  if (kind === 'door' || kind === 'place') return ['goTo', name];
  const epartner =
    kind === 'epartner' ? positions.get(epartners.find((each) => each[2] === name)?.[1] ?? -1) : undefined;
  if (epartner) return ['goTo', epartner.x, epartner.y];
  const block =
    kind === 'block' ? [...beliefs.seen.values()].flat().find(({ id }) => id === Number(name)) : undefined;
  if (!block) return undefined;
  return block.room !== beliefs.room
    ? ['goTo', block.room]
    : [beliefs.inReach.has(block.id) ? 'pickUp' : 'goToBlock', block.id];
}

function headline({ status, beliefs }: Connection): string {
  const { outcome, isPaused, empty = [] } = status.value ?? {};
  if (outcome !== undefined)
    return outcome === 'completed' ? 'Well done: the sequence is complete' : `The game is over: ${outcome}`;
  if (isPaused) return empty.length > 0 ? `Paused; waiting for ${empty.join(', ')}` : 'Paused';
  return `The team needs ${beliefs.needed} next`;
}

export function SeatPage({ seat }: { seat: Connection }): JSX.Element {
  const { beliefs, status, problem } = seat;
  if (seat.revision.value === 0)
    return <p class={`splash ${problem.value && 'problem'}`}>{problem.value || 'Taking your seat…'}</p>;
  const scene = sceneOf(seat);
  const { isPaused = true, speed = 1 } = status.value ?? {};
  const holdsEPartner = seat.epartners.some(([, , , holder]) => holder === seat.ownId);
  const button = (label: string, action: Action, isPossible: boolean): JSX.Element => (
    <button disabled={!isPossible || !seat.isConnected.value} onClick={() => seat.act(action)}>
      {label}
    </button>
  );
  const pick = (target: string | undefined, point: Point, isShifted: boolean): void => {
    const action = actionFor(seat, target, point, isShifted);
    if (action) seat.act(action);
  };
  return (
    <div class="page">
      <header class="masthead">
        <h1>bw4t</h1>
        <span class="file">{beliefs.name}</span>
        <span class="facts" role="status">
          {headline(seat)}
        </span>
        <span class="quiet">tick {seat.tick}</span>
        <button onClick={() => seat.control({ isPaused: !isPaused })}>{isPaused ? 'Play' : 'Pause'}</button>
        <select
          aria-label="Speed"
          value={speed}
          onChange={(event) => seat.control({ speed: Number(event.currentTarget.value) })}
        >
          {SPEEDS.map((each) => (
            <option value={each}>{each}×</option>
          ))}
        </select>
      </header>
      <main class="seat">
        <section class="card stage">
          <header>
            <span aria-label="Whereabouts">
              {beliefs.state} in {beliefs.at}
            </span>
            <Chips chips={scene.chips} />
          </header>
          <SceneView scene={scene} label="What your robot knows" onPick={pick} />
        </section>
        <section class="card">
          <div class="actions">
            {button('Pick up', ['pickUp'], beliefs.inReach.size > 0)}
            {button('Put down', ['putDown'], beliefs.holding.length > 0)}
            {button('Go round', ['navigateObstacles'], beliefs.state === 'collided')}
            {button(
              holdsEPartner ? 'Drop e-Partner' : 'Take e-Partner',
              [holdsEPartner ? 'dropEPartner' : 'pickUpEPartner'],
              seat.epartners.length > 0,
            )}
            <p class={problem.value ? 'problem' : 'quiet'} role="alert">
              {problem.value ||
                'Click a place to go there, or Shift-click a point. Click a block to go to it, and again to pick it up.'}
            </p>
          </div>
          <ChatList lines={seat.chat} />
          <Composer seat={seat} />
        </section>
      </main>
    </div>
  );
}

import type { JSX } from 'preact';
import { nameIn, playerAddress } from '../../log/event.js';
import { Chips } from '../scene/chips.js';
import { SceneView } from '../scene/scene-view.js';
import type { Branch } from './branch.js';
import type { Session } from './session.js';

export function Stage({
  session,
  branch,
  side,
}: {
  session: Session;
  branch: Branch;
  side: number;
}): JSX.Element {
  const { world, header, outcome, events } = branch.log;
  const isPaired = session.shown.value.length > 1;
  const { count, tick } = session.momentIn(branch);
  const view = branch.viewAfter(count);
  const scene = world.draw(view, header.setup, tick);
  const last = events[count - 1];
  const pick = (target: string | undefined): void => {
    if (side !== session.side.value) session.showSide(side);
    if (target === undefined || !world.actors(view, header.setup).some(({ address }) => address === target))
      return;
    session.select(target);
    const isPlayer = branch.index.value.exchanges.lifelineOf(playerAddress(nameIn(target))) === target;
    if (!isPlayer && session.tab.value !== 'Sequence') session.tab.value = 'Statechart';
  };
  return (
    <section class={`card stage ${isPaired && side === session.side.value ? 'active' : ''}`}>
      <header>
        <button class="plain" title={branch.name} onClick={() => session.showSide(side)}>
          {isPaired && <b class="side">{'AB'[side]}</b>}
          {outcome ?? (branch.isGrowing.value ? 'running,' : 'cut off')} at tick{' '}
          {branch.lastTick.toLocaleString('en')}
        </button>
        <Chips chips={scene.chips} />
      </header>
      <SceneView
        scene={scene}
        label={`The world of ${branch.name}`}
        selected={session.actor.value}
        isOwn={world.locate !== undefined || branch.extras.isPortrait}
        onPick={pick}
      />
      {isPaired && last && (
        <p class="caption" title={branch.tell(last)}>
          <span class="quiet">After #{last.seq}</span> {branch.tell(last)}
        </p>
      )}
    </section>
  );
}

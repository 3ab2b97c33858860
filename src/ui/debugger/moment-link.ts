import { batch, effect } from '@preact/signals';
import { TABS, type Session } from './session.js';

/** The part of an address that brings the user back to this moment. */
export function momentOf(session: Session): string {
  const { tick, seq, side, actor, player, tab, filter, branches } = session;
  const logs = branches.value.length > 1 ? branches.value.map(({ index }) => index).join() : '';
  const fields = {
    tick: tick.value,
    seq: seq.value,
    logs,
    side: side.value || '',
    actor: actor.value,
    player: player.value,
    tab: tab.value,
    filter: filter.value,
  };
  return `#${new URLSearchParams(Object.entries(fields).flatMap(([name, value]) => (value === undefined || value === '' ? [] : [[name, String(value)]]))).toString()}`;
}

function follow(session: Session): void {
  const link = new URLSearchParams(location.hash.slice(1));
  batch(() => {
    if (link.has('tick'))
      session.showSide(link.get('side') === '1' && session.branches.value.length > 1 ? 1 : 0);
    if (link.has('tick')) session.goToTick(Number(link.get('tick')));
    if (link.has('seq')) session.explain(Number(link.get('seq')));
    for (const name of ['player', 'actor'])
      if (link.has(name))
        session.select(name === 'player' ? `player:${link.get(name)}` : (link.get(name) ?? ''));
    session.tab.value = TABS.find((tab) => tab === link.get('tab')) ?? session.tab.value;
    session.filter.value = link.get('filter') ?? '';
  });
}

/** Opens the moment that the address names, and keeps the address up to date. */
export function linkToAddress(session: Session): void {
  follow(session);
  addEventListener('hashchange', () => follow(session));
  effect(() => {
    const moment = momentOf(session);
    // Browsers ration changes of the address, so it waits for the user to rest.
    const timer = setTimeout(() => history.replaceState(null, '', moment), 300);
    return () => clearTimeout(timer);
  });
}

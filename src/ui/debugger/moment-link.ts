import { batch, effect } from '@preact/signals';
import { messageOf } from '../../input/problem.js';
import { TABS, type Session } from './session.js';

const fieldsInLink = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

export const numbersInLink = (name: string): number[] =>
  (fieldsInLink().get(name)?.match(/\d+/g) ?? []).map(Number);

/** The part of an address that brings the user back to this moment. */
export function momentOf(session: Session): string {
  const { tick, seq, side, actor, player, tab, search, shown, open, closed, bookmarks, zoom, watches } =
    session;
  const ids = (all: readonly number[]): string => all.filter((id) => id >= 0).join();
  const { from, to } = zoom.window.value;
  const fields: (readonly [string, string | number | undefined])[] = [
    ...Object.entries({
      // A page that keeps up with a growing log does so again after a reload.
      tick:
        session.branch.value.isGrowing.value && tick.value === session.lastTick.value
          ? undefined
          : tick.value,
      seq: seq.value,
      logs: open.value.length > 1 ? ids(shown.value.map(({ id }) => id)) : '',
      closed: ids(closed.value),
      side: side.value || '',
      actor: actor.value,
      player: player.value,
      tab: tab.value,
      filter: search.text.value,
      bookmarks: bookmarks.value.join(),
      zoom: to - from > session.lastTick.value ? '' : `${Math.floor(from)}-${Math.ceil(to)}`,
    }),
    ...watches.list.value.map(({ text, stops }) => [stops ? 'break' : 'watch', text] as const),
    ...(session.lifelines.value ?? []).map((lifeline) => ['lifeline', lifeline] as const),
  ];
  const given = fields.flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : [[name, String(value)]],
  );
  return `#${new URLSearchParams(given).toString()}`;
}

function follow(session: Session): void {
  const link = fieldsInLink();
  batch(() => {
    if (link.has('tick')) {
      session.showSide(link.get('side') === '1' && session.shown.value.length > 1 ? 1 : 0);
      session.goToTick(Number(link.get('tick')));
    }
    if (link.has('seq')) session.explain(Number(link.get('seq')));
    if (link.has('player')) session.select(`player:${link.get('player')}`);
    if (link.has('actor')) session.select(link.get('actor') ?? '');
    session.tab.value = TABS.find((tab) => tab === link.get('tab')) ?? session.tab.value;
    session.search.text.value = link.get('filter') ?? '';
    session.bookmarks.value = numbersInLink('bookmarks').sort((a, b) => a - b);
    session.lifelines.value = link.has('lifeline') ? link.getAll('lifeline') : undefined;
    session.watches.list.value = [];
    for (const [name, text] of link) {
      try {
        if (name === 'watch' || name === 'break') session.watches.add(text, name === 'break');
      } catch (error) {
        session.notice.value = `In the link's ${name}, ${messageOf(error)}`;
      }
    }
  });
  const [from = 0, to = Infinity] = numbersInLink('zoom');
  session.zoom.show(from, to - from);
}

/** Opens the moment that the address names, and keeps the address up to date. */
export function linkToAddress(session: Session): void {
  follow(session);
  addEventListener('hashchange', () => follow(session));
  effect(() => void (document.title = `${session.branch.value.name} · bw4t`));
  effect(() => {
    const moment = momentOf(session);
    // Browsers ration changes of the address, so it waits for the user to rest.
    const timer = setTimeout(() => history.replaceState(null, '', moment), 300);
    return () => clearTimeout(timer);
  });
}

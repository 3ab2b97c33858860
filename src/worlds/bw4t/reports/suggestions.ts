import type { Term } from '../../../kernel/term.js';
import { EVERYONE } from '../setup/cast.js';
import type { Setup } from '../setup/setup.js';
import { isRoom } from '../space/zone.js';
import { blocksIn, type View } from '../view.js';

export function suggestions(view: View, { zones, epartners }: Setup, player: string): Term[] {
  const robot = view.robots.get(player);
  const talk: Term = ['sendMessage', EVERYONE, 'yes'];
  if (!robot) return [talk];
  const places = zones
    .filter(({ type }) => type !== 'blockade')
    .sort((a, b) => Number(isRoom(b)) - Number(isRoom(a)));
  return [
    ...blocksIn(view, robot.place).map(({ id }): Term => ['goToBlock', id]),
    ...places.map(({ name }): Term => ['goTo', name]),
    ['pickUp'],
    ['putDown'],
    ['navigateObstacles'],
    ...(epartners.length > 0 ? ([['pickUpEPartner'], ['dropEPartner']] as const) : []),
    talk,
  ];
}

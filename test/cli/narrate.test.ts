import { expect, it } from 'vitest';
import { answer } from '../support/answer.js';
import { playSteps, scratch } from '../support/play.js';

const file = scratch();

it('tells deliveries, wasted blocks and shut doors, each for its own player', async () => {
  const fetch = (block, room) => [
    ['goTo', room],
    ['goToBlock', block],
    ['pickUp', block],
    ['goTo', 'DropZone'],
    ['putDown'],
  ];
  const steps = {
    Bot1: [...fetch(38, 'RoomC1'), ...fetch(40, 'RoomC2')],
    Bot2: [2000, ['goTo', 'DropZone']],
  };
  const log = file('game.jsonl', (await playSteps(steps)).lines.join('\n'));
  const told = async (...flags) =>
    (await answer(['narrate', log, '--json', ...flags])).json.flatMap(({ player, text }) =>
      player ? [] : text,
    );
  const all = await told();
  expect(all).toEqual([
    'Bot1 delivered Red block 38, number 1 of the sequence',
    'Bot1 wasted Red block 40: Blue was due',
    'The door of DropZone refused Bot2: occupied',
    'Bot2 stopped at the door of DropZone',
    expect.stringContaining('The run ended'),
  ]);
  expect(await told('--player', 'Bot2')).toEqual(all.slice(2));
});

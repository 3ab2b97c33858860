import { Chance } from '../../src/kernel/chance.js';

export const stamp = (milliseconds) => new Date(milliseconds).toISOString().slice(11, 23).replace('.', ',');
const written = ([name, ...args]) => (args.length > 0 ? `${name}(${args.join(',')})` : name);

/**
 * One of our games as the Java server would have logged it. The server runs at about `pace` ticks a second: its
 * speed wanders by up to `drift` of that, and each line is written up to `jitter` milliseconds late.
 */
export function asServerLog({ setup, events, result }, { pace = 50, drift = 0, jitter = 0, seed = 1 } = {}) {
  const chance = new Chance(seed, 'server');
  const share = () => chance.int(0, 1000) / 1000;
  const lines = [];
  let [tick, clock, speed, last] = [0, 12 * 3_600_000, 1, 0];
  const write = (text) => lines.push(`${stamp((last = Math.max(last, clock + jitter * share())))} - ${text}`);
  const letters = (colors) => colors.map((color) => ` ${color[0]}`).join('');

  write('sequence');
  for (const { name, type } of setup.zones) {
    const colors = setup.blocks.filter(({ room }) => room === name).map(({ color }) => color);
    if (type === 'room' && name !== 'DropZone') write(`room ${name} contains blocks: ${letters(colors)}`);
  }
  write(`sequence${letters(setup.sequence)}`);
  clock += 5000;
  for (const event of events) {
    for (; tick < event.tick; tick++) {
      if (tick % 50 === 0)
        speed = Math.min(1 + drift, Math.max(1 - drift, speed + (drift * (share() - 0.5)) / 3));
      clock += 1000 / pace / speed;
    }
    if (event.type === 'action')
      write(`action ${event.actor.slice('player:'.length)} ${written(event.action)}`);
    if (event.type === 'collided') write(`Bot ${event.robot} collided.`);
  }
  write(result.outcome === 'completed' ? 'Time to finish sequence is 1 seconds' : 'total time is 1 seconds');
  for (const { name, goodDrops, wrongDrops, messages, roomsEntered } of result.players) {
    write(`agentsummary ${name} handicaps none`);
    const counts = {
      gooddrops: goodDrops,
      wrongdrops: wrongDrops,
      nmessage: messages,
      nroomsentered: roomsEntered,
    };
    for (const [key, count] of Object.entries(counts)) write(`agentsummary ${name} ${key} ${count}`);
  }
  return `${lines.join('\n')}\n`;
}

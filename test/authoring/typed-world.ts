// Only compiled. Each expected error shows that a type was inferred, and is not `any`.
import { forkLog, openLog, startRun, type ForkOptions, type RunOptions } from 'bw4t-kernel';
import { defineWorld } from 'bw4t-kernel/world';
import { setup } from 'xstate';
import { z } from 'zod';

const lamp = setup({
  types: {} as {
    input: { watts: number };
    context: { watts: number };
    events: { type: 'dim'; by: number };
    emitted: { type: 'blew'; at: number };
  },
}).createMachine({ context: ({ input }) => input, initial: 'off', states: { off: {}, on: {} } });

const world = defineWorld({
  name: 'lamps',
  machines: { lamp },
  input: { lamps: z.int().default(2) },
  setup: ({ lamps }, chance) => ({ lamps, watts: chance.int(1, 9) }),
  start({ setup: { watts }, spawn }) {
    spawn('lamp:1', { watts });
    // @ts-expect-error: no such machine
    spawn('lamb:1', { watts });
    // @ts-expect-error: the input is missing
    spawn('lamp:2');
  },
  players: ({ lamps }) => [`Ann of ${lamps}`],
  actions: {
    rest: { do: ({ player }) => `${player} is not tired` },
    dim: {
      takes: { by: z.int(), how: ['fast', 'slow'] },
      do({ send }, { by, how }) {
        const speed: 'fast' | 'slow' = how;
        send('lamp:1', { type: 'dim', by });
        // @ts-expect-error: by is a number
        send('lamp:1', { type: 'dim', by: speed });
      },
    },
  },
  // @ts-expect-error: no such field
  percepts: (view) => ({ watts: view.actor('lamp:1').context.volts }),
  // @ts-expect-error: no such state
  isOver: (view) => view.all('lamp').every(({ state }) => state === 'broken'),
  sentences: { blew: ({ at, actor }) => `${actor} blew at ${at.toFixed()}` },
  trials: { actions: ({ watts }) => [['dim', watts, 'fast']] },
  metrics: (view, { watts }) => ({ saved: watts - view.actor('lamp:1').context.watts }),
  rules: 2,
  earlierRules: { 1: { isOver: (view) => view.actor('lamp:1').matches('on') } },
});

const result = await (await startRun({ world, lamps: 3 })).finish();
export const saved: number = result.saved;
// @ts-expect-error: no such metric
export const spent: unknown = result.spent;
// @ts-expect-error: lamps is a number
await startRun({ world, lamps: 'many' });
export const watts: unknown = openLog('lamps.jsonl', { world }).at(3).actors['lamp:1']?.context.watts;
await startRun({ world: './lamps.ts', lamps: 3 });

interface Extended extends RunOptions {
  readonly label?: string;
}
const options: Extended = { robots: 2 };
const fork: ForkOptions = { at: 3 };
export const asReleased: number[] = [
  (await startRun(options)).state().robots.length,
  (await startRun({ world: 'uxo', battery: 3 })).state().robot.x,
  (await forkLog('game.jsonl', fork)).state().robots.length,
  (await forkLog<'uxo'>('game.jsonl', fork)).state().robot.x,
  openLog<'uxo'>('game.jsonl').at().robot.x,
];

import { assign, createMachine } from 'xstate';
import { defineWorld } from '../../src/world.js';

export const LIFT = 'examples/lift-world.ts';

export const counter = createMachine({
  context: { count: 0 },
  initial: 'ready',
  states: {
    ready: {
      on: { add: { target: 'resting', actions: assign({ count: ({ context }) => context.count + 1 }) } },
    },
    resting: { after: { 3: 'ready' } },
  },
});

/** Adds whenever it can. */
export const eager = () => ({
  turn: ({ percepts }) => ({
    actions: percepts.some(([name, value]) => name === 'state' && value === 'ready') ? [['add']] : [],
  }),
});

/** The least that a world needs. */
export const tallyMembers = {
  name: 'tally',
  machines: { counter },
  players: ['Ann'],
  actions: { add: { do: ({ send }) => send('counter', { type: 'add' }) } },
  percepts: (view) => ({ state: view.actor('counter').state }),
  isOver: (view) => view.actor('counter').context.count >= 3,
};

export const tally = (more = {}) => defineWorld({ ...tallyMembers, teams: { eager }, ...more });

/** The same as a file. `more` is the text of further members, and stands on line 3. */
export const tallyText = (more = '', before = '') => `import { defineWorld } from 'bw4t-kernel/world';
import { assign, createMachine } from 'xstate'; ${before}
const more = { ${more} };
const add = assign({ count: ({ context }) => context.count + 1 });
const states = { ready: { on: { add: { target: 'resting', actions: add } } }, resting: { after: { 3: 'ready' } } };
export default defineWorld({
  name: 'tally',
  machines: { counter: createMachine({ context: { count: 0 }, initial: 'ready', states }) },
  players: ['Ann'],
  actions: { add: { do: ({ send }) => send('counter', { type: 'add' }) } },
  percepts: (view) => ({ state: view.actor('counter').state }),
  isOver: (view) => view.actor('counter').context.count >= 3,
  ...more,
});
`;

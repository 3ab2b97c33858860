import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { play, root } from './play.js';

export const [ARENA, FORAGER] = ['arena.json', 'forager.pl'].map((name) =>
  readFileSync(join(root, 'maps', name), 'utf8'),
);

const idle = { agent: () => ({ turn: () => undefined }) };

/** The stock field with these flags and settings, and `starts` for the left team, whose robots face west. */
export function arenaWith({ starts, flags, ...settings }) {
  const stock = parse(ARENA);
  return JSON.stringify({
    ...stock,
    ticks: 1200,
    ...settings,
    flags: flags.map(([color, at]) => ({ color, at })),
    left: { ...stock.left, starts: [starts[0], starts[1] ?? stock.left.starts[1]] },
  });
}

/** Plays such a field. Only the robots that were given a start move. */
export const staged = (field, options) =>
  play({
    world: 'arena',
    input: { name: 'staged', text: arenaWith(field) },
    agents: { ...(field.starts[1] ? {} : { Left2: idle }), Right1: idle, Right2: idle },
    ...options,
  });

/** Left1 starts a metre east of the only flag, facing it, and nobody else moves. */
export const alone = ([x, y], color, options) =>
  staged({ starts: [[x + 1, y]], flags: [[color, [x, y]]], waitTicks: 150 }, options);

/** A strategy with these procedures, in which every action is possible. */
export const strategy = (procedures) => `
primitive_action(A) :- member(A, [sense(_), goto(_), explore, leave, free_cells, turn_away]).
poss(_, _).
${procedures}`;

/** The acts that a robot of the left team began, each once for as long as it repeats. */
export const actsOf = ({ all }, name = 'Left1') =>
  all('start')
    .filter(({ actor }) => actor === `player:${name}`)
    .map(({ act }) => act)
    .filter((act, index, acts) => act !== acts[index - 1]);

import { defineAgent, Mind } from '../../src/index.js';
import { Chance } from '../../src/kernel/chance.js';

/** Believes that each percept `[name, true]` holds. */
export class FlagMind extends Mind {
  flags = new Set();

  update(turn) {
    super.update(turn);
    for (const [name, value] of turn.percepts) this.flags[value ? 'add' : 'delete'](name);
  }
}

/**
 * Runs an agent with no world, a turn at every tick. `percepts` gives those of each tick, `refuses` tells which
 * actions come back as errors, and `pick` takes the place of chance. With `sleeps`, it has a turn only when it
 * asked for one, has acted or has news.
 */
export function runAgenda(definition, options = {}) {
  const { percepts = {}, ticks = 60, policy = 'sneps', seed = 1, refuses, pick, sleeps } = options;
  const [notes, actions] = [[], []];
  let [tick, wakeAt, errors] = [0, 0, []];
  const agent = defineAgent({ beliefs: () => new FlagMind(), ...definition })({
    name: 'A',
    policy,
    chance: pick ? { pick: (items) => pick(tick, items) } : new Chance(seed, 'test'),
  });
  for (; tick <= ticks; tick++) {
    if (sleeps && tick < wakeAt && !percepts[tick]) continue;
    const reply = agent.turn({ tick, percepts: percepts[tick] ?? [], errors });
    for (const note of reply.notes ?? []) notes.push({ tick, ...note });
    actions.push(...(reply.actions ?? []).map((action) => `${tick} ${action}`));
    errors = (reply.actions ?? []).flatMap((action) =>
      refuses?.(action, tick) ? { action, reason: 'refused' } : [],
    );
    wakeAt = tick + (reply.actions?.length > 0 ? 1 : (reply.wakeIn ?? Infinity));
  }
  const told = (...types) =>
    notes.filter(({ type }) => types.includes(type)).map(({ tick, type, act }) => `${tick} ${type} ${act}`);
  return {
    notes,
    actions,
    told,
    story: told('start', 'stop', 'resume', 'fail', 'abort', 'believe', 'disbelieve'),
  };
}

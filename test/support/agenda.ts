import { defineAgent, Mind } from '../../src/index.js';
import { Chance } from '../../src/kernel/chance.js';

/** Believes that each percept `[name, true]` holds. */
class FlagMind extends Mind {
  flags = new Set();

  update(turn) {
    super.update(turn);
    for (const [name, value] of turn.percepts) this.flags[value ? 'add' : 'delete'](name);
  }
}

/** Runs an agent with no world, a turn at every tick. `percepts` gives those of each tick. */
export function runAgenda(definition, { percepts = {}, ticks = 60, policy = 'sneps', seed = 1 } = {}) {
  const agent = defineAgent({ beliefs: () => new FlagMind(), ...definition })({
    name: 'A',
    policy,
    chance: new Chance(seed, 'test'),
  });
  const [notes, actions] = [[], []];
  for (let tick = 0; tick <= ticks; tick++) {
    const reply = agent.turn({ tick, percepts: percepts[tick] ?? [], errors: [] });
    notes.push(...(reply.notes ?? []).map((note) => ({ tick, ...note })));
    actions.push(...(reply.actions ?? []).map((action) => `${tick} ${action}`));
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

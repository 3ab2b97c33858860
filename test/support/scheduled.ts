import { act, Beliefs, defineAgent } from '../../src/index.js';
import { play } from './play.js';

export const timed = (name, ticks, uses = 'arm', more = {}) => act(name, { ticks, uses, ...more });

export const agentOf = (definition) => defineAgent({ beliefs: () => new Beliefs(), ...definition });

/** A trigger that only `--interrupt` sets off. */
export const never = { that: 'it never holds', holds: () => false };

/** One robot on a small map, which does nothing but this. */
export const playAgent = (definition, options) =>
  play({ input: 'tiny', robots: 1, maxTicks: 400, agent: agentOf(definition), ...options });

export const told = ({ events }, ...types) =>
  events
    .filter(({ type }) => types.includes(type))
    .map(({ tick, type, act: name }) => `${tick} ${type} ${name}`);

import { play } from './play.js';

export const CLEAR = 'Clear the field.';
export const BLOW = 'Blow up the UXOs.';

export const uxoAt = (x, y) => ({ x, y, uxo: true });
export const told = (tick, command) => ({ type: 'command', tick, command });

/** Plays a field that is given as a value. A robot that goes round in circles soon times out. */
export const playField = (field, options) =>
  play({ world: 'uxo', input: { name: 'field', text: JSON.stringify(field) }, maxTicks: 50_000, ...options });

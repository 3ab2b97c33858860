import { NEVER } from 'rxjs';
import {
  assign,
  createMachine,
  fromCallback,
  fromEventObservable,
  fromObservable,
  fromPromise,
  setup,
  spawnChild,
} from 'xstate';

const onKnock = (actions) => createMachine({ context: {}, on: { knocked: { actions } } });
const invoking = (src) => createMachine({ id: 'door', invoke: { src } });
const promise = fromPromise(async () => 1);

/** Doors that cannot repeat, each with the words that name why. */
export const UNREPEATABLE = [
  ['a promise actor (invoked in door)', invoking(promise)],
  ['a promise actor (lock)', setup({ actors: { lock: promise } }).createMachine({ invoke: { src: 'lock' } })],
  ['a promise actor', invoking(createMachine({ invoke: { src: promise } }))],
  ['a promise actor', onKnock(assign({ lock: ({ spawn }) => spawn(promise) }))],
  ['a callback actor', onKnock(spawnChild(fromCallback(() => undefined)))],
  ['an observable actor', invoking(fromObservable(() => NEVER))],
  ['an observable actor', invoking(fromEventObservable(() => NEVER))],
  ['a real timer (setTimeout)', onKnock(({ self }) => void setTimeout(() => self.send({ type: 'x' }), 50))],
  ['unseeded chance (Math.random)', onKnock(() => void Math.random())],
  ['the wall clock (Date.now)', onKnock(() => void Date.now())],
  ['the wall clock (new Date)', onKnock(() => void new Date())],
];

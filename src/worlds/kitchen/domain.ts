import { SUSPECTED, type Know, type Operator } from '../../planners/belief/operator.js';
import { FLOOR, NONE } from './setup.js';

const at = (thing: string, place: string, confidence = 1): Know => [['Location', thing], place, confidence];
const holds = (arm: string, item: string, confidence = 1): Know => [['InHand', arm], item, confidence];
const stands = (place: string, state: string): Know => [['ContainerState', place], state, 1];

/** The six operators. An `?item` is never a robot, and `?arm` and `?other` are the two arms of `?robot`. */
export const OPERATORS = {
  Go: {
    shows: ['?robot', '?from', '?to'],
    pre: [at('?robot', '?from'), stands('?to', 'open')],
    res: [at('?robot', '?to')],
  },
  ManipulateEnv: {
    shows: ['?robot', '?container', '?state', '?arm', '?was'],
    pre: [at('?robot', FLOOR), holds('?arm', NONE), stands('?container', '?was')],
    res: [stands('?container', '?state')],
  },
  PickUp: {
    shows: ['?robot', '?arm', '?item', '?place'],
    pre: [at('?robot', '?place'), at('?item', '?place'), holds('?arm', NONE), stands('?place', 'open')],
    res: [holds('?arm', '?item', 0.75), at('?item', NONE)],
  },
  Place: {
    shows: ['?robot', '?arm', '?item', '?place'],
    pre: [at('?robot', '?place'), holds('?arm', '?item'), stands('?place', 'open')],
    res: [at('?item', '?place', 0.75), holds('?arm', NONE, 0.75)],
    // An item that is carried in both arms leaves both.
    also: [{ when: holds('?other', '?item', 0), then: holds('?other', NONE, 0.75) }],
  },
  ExamineEnv: {
    shows: ['?item', '?place', '?confidence', '?robot'],
    pre: [at('?item', '?place', SUSPECTED), at('?robot', '?place'), stands('?place', 'open')],
    res: [at('?item', '?place')],
  },
  ExamineHand: {
    shows: ['?held', '?arm', '?confidence'],
    pre: [holds('?arm', '?held', SUSPECTED)],
    res: [holds('?arm', '?held')],
  },
} satisfies Record<string, Operator>;

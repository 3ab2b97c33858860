import {
  achieve,
  act,
  believe,
  cascade,
  condition,
  ifThen,
  plan,
  whileDo,
  type Act,
  type Condition,
  type Performance,
  type Traits,
} from '../../intentions/acts.js';
import { defineAgent } from '../../intentions/define-agent.js';
import { onPercept, wheneverDo } from '../../intentions/reactions.js';
import type { AgentFactory } from '../../kernel/agent.js';
import type { Argument } from '../../kernel/term.js';
import { prioritiesOf } from './caution.js';
import { ACT_KINDS, COMMANDS, MISSIONS } from './field.js';
import { FieldMind } from './mind.js';

type FieldAct = Act<FieldMind>;

const physical = (
  name: string,
  action: Performance<FieldMind>['do'],
  traits: Performance<FieldMind>,
): FieldAct =>
  act(name, {
    uses: 'body',
    do: action,
    until: (mind) => mind.has('busy', false),
    stop: ['halt'],
    ...traits,
  });

const go = (zone: string): FieldAct => physical(`go(${zone})`, ['go', zone], { says: `going to ${zone}` });
/** `in` tells where the last move ended, so a robot that is under way may have left. */
const standsIn = (zone: string): Condition<FieldMind> =>
  condition(`in ${zone}`, (mind) => mind.has('in', zone) && !mind.has('moving'), go(zone));
const onField = condition('in Z1', (mind: FieldMind) => mind.has('in', 'Z1'), go('Z1'));
const chore = (name: string, says: string, traits: Traits<FieldMind> = {}): FieldAct =>
  physical(name, [name], { says, ...traits });

/** UXOs all look alike, so a robot that was called away cannot go back to the one it had found. */
const SEARCH_AGAIN: Traits<FieldMind> = { resume: { restartFrom: 'search' } };
const CLEARED = 'the field is cleared';
const isUncleared = (mind: FieldMind): boolean => mind.has('cleared', false);
const isHolding = (mind: FieldMind): boolean => mind.has('holding');
const mustHide = (mind: FieldMind): boolean => mind.has('in', 'Z1') && mind.isExposed;
const isQuiet = (mind: FieldMind): boolean => mind.has('charges', 0);

// It is seamless: sent again in mid-run, it would choose a shelter afresh, and might lead back past the charge.
const hide = physical('hide', (mind) => (mustHide(mind) ? ['hide'] : undefined), {
  says: 'hiding',
  seamless: true,
});
const awaitExplosion = act('awaitExplosion', {
  uses: 'ears',
  says: 'waiting for the explosion',
  until: isQuiet,
});
const takeCover = cascade(whileDo(mustHide, hide), awaitExplosion);
/** For a mission that finds a charge lit which it has not hidden from, such as that of the mission before. */
const noChargeLit = condition('no charge is lit', isQuiet, takeCover);

const search = plan(
  'search',
  whileDo(
    (mind: FieldMind) => isUncleared(mind) && !mind.has('near', 'uxo') && !isHolding(mind),
    cascade(chore('approach', 'searching'), ifThen(isUncleared, chore('examine', 'examining an object'))),
  ),
  { needs: [noChargeLit, onField], ...SEARCH_AGAIN },
);
const pickUp = chore('pickUp', 'picking up the UXO', SEARCH_AGAIN);
const drop = physical('drop', (mind) => (isHolding(mind) ? ['drop'] : undefined), {
  says: 'dropping the UXO',
  needs: [standsIn('Z4')],
});
const placeCharge = chore('placeCharge', 'placing a charge', {
  needs: [condition('the battery lasts out of the blast', (mind) => mind.canRunForCover)],
  ...SEARCH_AGAIN,
});
/** What the mission before was doing is halted, and the next percepts tell how far that had got. */
const settle = ifThen(
  (mind: FieldMind) => mind.isJustCommanded && mind.has('busy') && !mind.isExposed,
  physical('settle', undefined, { says: 'coming to a stop', stop: undefined }),
);

const mission = (name: string, says: string, dispose: FieldAct): FieldAct =>
  plan(
    name,
    cascade(
      settle,
      achieve(noChargeLit),
      ifThen(isHolding, drop),
      // With latency or after a fork, it may come back to its search with a UXO in hand.
      whileDo(isUncleared, cascade(search, ifThen(isHolding, drop, ifThen(isUncleared, dispose)))),
      plan('retire', go('Z2')),
      believe(CLEARED),
    ),
    {
      says,
      replaces: MISSIONS,
      // It is the mission that keeps the robot from a charge, so it is not given up before that is done.
      resume: (mind) => (mind.hasFaultSinceCommand && !mind.isEndangered ? 'abort' : 'continue'),
    },
  );

const missions = new Map<Argument | undefined, FieldAct>([
  [COMMANDS[0], mission('clear', 'clearing the field', cascade(pickUp, drop))],
  [COMMANDS[1], mission('blowUp', 'blowing up the UXOs', cascade(placeCharge, takeCover))],
]);

const atCharger = (name: string, says: string): FieldAct => chore(name, says, { needs: [standsIn('Z3')] });
const standStill = act('standStill', {
  uses: 'body',
  says: 'standing still',
  until: (mind: FieldMind) => mind.has('intruder', false),
});

/** The report's agent. What it does when follows from its priorities. */
export const disposalAgent: AgentFactory = defineAgent<FieldMind>({
  beliefs: () => new FieldMind(),
  intends: [act('talk', { uses: 'voice', says: 'talking to you', until: () => false })],
  reactions: [
    onPercept('command', (_, [, command]) => missions.get(command), 'obey'),
    onPercept('explosion', () => believe('I sensed an explosion'), 'notice'),
    wheneverDo(
      {
        that: (mind) =>
          mind.isBatteryLow ? 'the battery is low' : 'the battery would not last the next trip',
        holds: (mind) => mind.needsRecharge,
        percept: 'battery',
      },
      atCharger('recharge', 'recharging the battery'),
      'recharge',
    ),
    wheneverDo(
      { that: 'a motor needs service', holds: (mind) => mind.has('motorFaulty'), percept: 'motorFaulty' },
      atCharger('service', 'having the motor serviced'),
      'service',
    ),
    wheneverDo(
      { that: 'somebody is on the field', holds: (mind) => mind.has('intruder'), percept: 'intruder' },
      standStill,
      'standStill',
    ),
    wheneverDo(
      { that: CLEARED, holds: (mind) => mind.believes(CLEARED) },
      act('report', { do: ['report'], says: 'reporting the field clear' }),
      'report',
    ),
  ],
  priorities: prioritiesOf,
  acts: ACT_KINDS,
});

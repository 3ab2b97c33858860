import {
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
import { Mind } from '../../intentions/mind.js';
import { higher, onPercept, wheneverDo, type Priority } from '../../intentions/reactions.js';
import type { AgentFactory, Turn } from '../../kernel/agent.js';
import type { Argument } from '../../kernel/term.js';
import { ACT_KINDS, COMMANDS } from './field.js';

class FieldMind extends Mind {
  readonly priorities: Priority<FieldMind>[] = [];
  private readonly values = new Map<string, Argument | undefined>();

  override update(turn: Turn): void {
    super.update(turn);
    for (const [name, value, lower, when] of turn.percepts) {
      if (name !== 'pHigher') this.values.set(name, value);
      else
        this.priorities.push(
          higher(String(value), String(lower), (mind: FieldMind) => mind.isIn(String(when))),
        );
    }
  }

  /** Whether a percept last had this value. */
  has(percept: string, value: Argument = true): boolean {
    return this.values.get(percept) === value;
  }

  get isBatteryLow(): boolean {
    return this.has('battery', 'low') || this.has('battery', 'empty');
  }

  private isIn(situation: string): boolean {
    if (situation.startsWith('not ')) return !this.isIn(situation.slice('not '.length));
    if (situation.startsWith('in ')) return this.has('in', situation.slice('in '.length));
    return situation === 'battery low' ? this.isBatteryLow : situation === 'always' || this.has(situation);
  }
}

type FieldAct = Act<FieldMind>;

const physical = (name: string, action: Performance<FieldMind>['do'], traits: Traits<FieldMind>): FieldAct =>
  act(name, {
    uses: 'body',
    do: action,
    until: (mind) => mind.has('busy', false),
    stop: ['halt'],
    ...traits,
  });

const go = (zone: string): FieldAct => physical(`go(${zone})`, ['go', zone], { says: `going to ${zone}` });
const isIn = (zone: string): Condition<FieldMind> =>
  condition(`in ${zone}`, (mind) => mind.has('in', zone), go(zone));
const chore = (name: string, says: string, traits: Traits<FieldMind> = {}): FieldAct =>
  physical(name, [name], { says, ...traits });

/** UXOs all look alike, so a robot that was called away cannot go back to the one it had found. */
const SEARCH_AGAIN: Traits<FieldMind> = { resume: { restartFrom: 'search' } };
const CLEARED = 'the field is cleared';
const isUncleared = (mind: FieldMind): boolean => mind.has('cleared', false);

const search = plan(
  'search',
  whileDo(
    (mind: FieldMind) => isUncleared(mind) && !mind.has('near', 'uxo'),
    cascade(chore('approach', 'searching'), ifThen(isUncleared, chore('examine', 'examining an object'))),
  ),
  { needs: [isIn('Z1')], ...SEARCH_AGAIN },
);
const pickUp = chore('pickUp', 'picking up the UXO', SEARCH_AGAIN);
const drop = chore('drop', 'dropping the UXO', { needs: [isIn('Z4')] });
const dropAny = ifThen((mind: FieldMind) => mind.has('holding'), drop);
const blow = cascade(
  chore('placeCharge', 'placing a charge', SEARCH_AGAIN),
  // A robot that was called off the field meanwhile is out of the blast's way.
  physical('hide', (mind) => (mind.has('in', 'Z1') ? ['hide'] : undefined), { says: 'hiding' }),
  act('awaitExplosion', {
    uses: 'ears',
    says: 'waiting for the explosion',
    until: (mind: FieldMind) => mind.has('charges', 0),
  }),
);

const mission = (name: string, says: string, dispose: FieldAct): FieldAct =>
  plan(
    name,
    cascade(
      dropAny,
      whileDo(isUncleared, cascade(search, ifThen(isUncleared, dispose))),
      plan('retire', go('Z2')),
      believe(CLEARED),
    ),
    {
      says,
      resume: (mind) => (mind.has('motorFaulty') ? 'abort' : 'continue'),
    },
  );

const missions = new Map<Argument | undefined, FieldAct>([
  [COMMANDS[0], mission('clear', 'clearing the field', cascade(pickUp, drop))],
  [COMMANDS[1], mission('blowUp', 'blowing up the UXOs', blow)],
]);

const atCharger = (name: string, says: string): FieldAct => chore(name, says, { needs: [isIn('Z3')] });
const standStill = act('standStill', {
  uses: 'body',
  says: 'standing still',
  until: (mind: FieldMind) => mind.has('intruder', false),
});

/** The report's agent. What it does when follows from the field's priorities alone. */
export const disposalAgent: AgentFactory = defineAgent<FieldMind>({
  beliefs: () => new FieldMind(),
  intends: [act('talk', { uses: 'voice', says: 'talking to you', until: () => false })],
  reactions: [
    onPercept('command', (_, [, command]) => missions.get(command), 'obey'),
    onPercept('explosion', () => believe('I sensed an explosion'), 'notice'),
    wheneverDo(
      { that: 'the battery is low', holds: (mind) => mind.isBatteryLow, percept: 'battery' },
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
  priorities: (mind) => mind.priorities,
  acts: ACT_KINDS,
});

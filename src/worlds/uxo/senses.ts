import type { Point } from '../../kernel/plane.js';
import type { Nerves, Sense, Senses } from '../../kernel/senses.js';
import type { Argument } from '../../kernel/term.js';
import { ROBOT, type Setup } from './field.js';
import { asUxo, isLit, nextObject, type UxoEvent, type View } from './view.js';

/** For each event, the percepts that it may change, the most telling first. */
const TOUCHES: Partial<Record<UxoEvent['type'], readonly string[]>> = {
  departed: ['busy', 'near'],
  began: ['busy'],
  cancelled: ['busy'],
  arrived: ['busy', 'in', 'near', 'battery'],
  halted: ['busy', 'in', 'battery'],
  examined: ['near', 'busy'],
  pickedUp: ['holding', 'near', 'busy'],
  dropped: ['holding', 'busy'],
  charged: ['charges', 'near', 'busy'],
  recharged: ['battery', 'busy'],
  serviced: ['motorFaulty', 'busy'],
  brokeDown: ['motorFaulty'],
  subsided: ['charges'],
  intruderCame: ['intruder'],
  intruderWent: ['intruder'],
  foundNothing: ['cleared', 'near'],
  destroyed: ['busy'],
};

const pair = ({ x, y }: Point): Argument => [x, y];

export function sense(setup: Setup, view: View, nerves: Nerves): Senses {
  const onChange = (name: string, value: () => Argument): Sense => ({
    name,
    delivery: 'change',
    read: () => [[name, value()]],
  });
  // These change only along with another percept, which is the one to wake an agent and to be cited.
  const alongside = (name: string, value: () => Argument): Sense => ({
    ...onChange(name, value),
    quiet: true,
  });
  const near = (): string => {
    if (view.near === null) return 'nothing';
    return view.isNearExamined ? (view.fates[view.near] === 'identified' ? 'uxo' : 'other') : 'object';
  };
  const senses: Sense[] = [
    {
      name: 'pHigher',
      delivery: 'once',
      read: () =>
        setup.priorities.map(({ higher, lower, when }) => ['pHigher', higher, lower, when ?? 'always']),
    },
    onChange('in', () => view.zone),
    { ...onChange('busy', () => view.move !== null || view.chore !== null), revision: () => view.ended },
    onChange('near', near),
    onChange('holding', () => view.fates.includes('held')),
    onChange('battery', () => view.battery),
    onChange('cleared', () => view.isCleared),
    onChange('charges', () => view.fates.filter(isLit).length),
    onChange('motorFaulty', () => view.isMotorFaulty),
    onChange('intruder', () => view.intruders > 0),
    alongside('at', () => pair(view.position)),
    alongside('moving', () => view.move !== null),
    alongside('range', () => view.range),
    alongside('nextObject', () => {
      const object = setup.objects[nextObject(view)];
      return object ? pair(object) : 'none';
    }),
    alongside('chargesAt', () => setup.objects.filter((_, id) => isLit(view.fates[id])).map(pair)),
  ];
  return {
    of: () => senses,
    observe(logged) {
      const event = asUxo(logged);
      if (event.type === 'commanded') nerves.deliver(ROBOT, ['command', event.command]);
      if (event.type === 'subsided') nerves.deliver(ROBOT, ['explosion']);
      for (const percept of TOUCHES[event.type] ?? []) nerves.touch(ROBOT, percept);
    },
  };
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { schedulerInvariants } from '../src/intentions/invariants.js';
import { BLOW, CLEAR, playField, told } from '../test/support/uxo.js';
import { holds } from './support.js';

const between = (min, max) => fc.integer({ min, max });
const command = fc.constantFrom(BLOW, BLOW, CLEAR);

/** The whole field, the corner by the charger, the far corner, and two edges. */
const objects = fc
  .constantFrom(
    [40, 239, 0, 199],
    [40, 110, 130, 199],
    [200, 239, 0, 40],
    [40, 239, 190, 199],
    [40, 50, 0, 199],
  )
  .chain(([left, right, top, bottom]) =>
    fc.array(
      fc.record({
        x: between(left, right),
        y: between(top, bottom),
        uxo: fc.constantFrom(true, true, false),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  );

/** A range of 620 lasts for the longest trip that there is. */
const field = fc
  .record({ command, objects, fuseTicks: between(31, 300), blastTicks: between(1, 100) })
  .chain((terms) =>
    between(620, 1400).chain((range) =>
      between(0, range - 1).map((reserve) => ({ ...terms, range, reserve })),
    ),
  );

/** Each falls on or near one of the moments at which the robot takes a UXO in hand, or its battery is full. */
const mishaps = fc.array(
  fc.record({
    kind: fc.constantFrom('command', 'command', 'intruder', 'fault', 'recharge', 'service', 'standStill'),
    moment: fc.nat(3),
    offset: fc.oneof(between(-1, 1), between(-20, 120)),
    ticks: between(0, 300),
    command,
  }),
  { maxLength: 5 },
);

function schedule(planned, events) {
  const moments = events.filter(({ type }) => ['charged', 'pickedUp', 'recharged', 'ended'].includes(type));
  const [incidents, interrupts] = [[], []];
  for (const { kind, moment, offset, ticks, command } of planned) {
    const tick = Math.max(1, moments[moment % moments.length].tick + offset);
    if (kind === 'command') incidents.push(told(tick, command));
    else if (kind === 'intruder') incidents.push({ type: 'intruder', tick, ticks: ticks + 1 });
    // A fault ends the mission, so the operator gives another.
    else if (kind === 'fault') incidents.push({ type: 'motorFault', tick }, told(tick + ticks, command));
    else interrupts.push(`Robot:${kind}@${tick}`);
  }
  return { incidents, interrupt: interrupts.join() || undefined };
}

/** The UXOs that were handled otherwise than the command of that moment said. */
function disobeyed(events) {
  let wanted;
  return events.filter(({ type, command, chore }) => {
    if (type === 'commanded') wanted = command === CLEAR ? 'pickUp' : 'placeCharge';
    return type === 'began' && ['pickUp', 'placeCharge'].includes(chore) && chore !== wanted;
  });
}

it('the disposal robot survives, obeys its last command and finishes, whatever befalls it', () =>
  holds(
    fc.asyncProperty(
      field,
      mishaps,
      fc.constantFrom('sneps', 'sneps', 'stop-all'),
      async (calm, planned, policy) => {
        const { incidents, interrupt } = schedule(planned, (await playField(calm)).events);
        const { result, events, setup, all } = await playField({ ...calm, incidents }, { interrupt, policy });
        expect(result).toMatchObject({ outcome: 'completed', uxosLeft: 0 });
        const troubles = [...all('destroyed'), ...all('rejected'), ...all('fail'), ...all('warn')];
        expect([...troubles, ...disobeyed(events)]).toEqual([]);
        for (const { watch } of schedulerInvariants) {
          const { event } = watch(setup);
          expect(events.flatMap((each) => event(each) ?? [])).toEqual([]);
        }
      },
    ),
    1000,
    30,
  ));

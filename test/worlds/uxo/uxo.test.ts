import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verifyLog } from '../../../src/index.js';
import { answer } from '../../support/answer.js';
import { play, playSteps, root, scratch } from '../../support/play.js';
import { seeds } from '../../support/suite.js';

const file = scratch();
const SEARCHING = new Set(['approach', 'examine']);

/** The acts in the order in which they start or resume, and what happens to the robot between them. */
async function story(input, options) {
  const game = await play({ world: 'uxo', input, ...options });
  expect((await verifyLog(game.lines)).ok).toBe(true);
  const steps = game.events.flatMap(({ type, act, battery, tick }) => {
    if (type === 'start' || type === 'resume')
      return tick === 0 && act === 'talk' ? [] : [SEARCHING.has(act) ? 'search' : act];
    if (type === 'intend' && act === 'recharge') return ['*low*'];
    return (
      { detonated: ['*bang*'], subsided: ['*sensed*'], abort: ['*abort*'], halted: [`*halt, ${battery}*`] }[
        type
      ] ?? []
    );
  });
  return {
    ...game,
    steps: steps.filter((step, index) => step !== 'search' || steps[index - 1] !== step).join(' '),
  };
}

const withPriority = (map, higher, lower) => ({
  name: map,
  text: readFileSync(join(root, `maps/${map}.json`), 'utf8').replace(
    '"objects"',
    `"priorities": ${JSON.stringify([{ higher, lower }])}, "objects"`,
  ),
});

describe('the demonstrations of Appendix A', () => {
  it('clears the field', async () => {
    const { steps, result } = await story('uxo-clear');
    expect(steps).toBe(
      'go(Z1) search pickUp go(Z4) drop go(Z1) search pickUp go(Z4) *low* drop go(Z3) recharge talk go(Z1) search go(Z2) report',
    );
    expect(result).toMatchObject({ outcome: 'completed', uxos: 2, uxosLeft: 0 });
  });

  it('blows up the UXOs', async () => {
    expect((await story('uxo-blow-up')).steps).toBe(
      'go(Z1) search placeCharge hide *low* awaitExplosion go(Z3) *bang* recharge *sensed* talk go(Z1) search go(Z2) *low* go(Z3) recharge talk report',
    );
  });

  it.each([
    ['uxo-clear', '0bc317a38051acef'],
    ['uxo-blow-up', '8a72d584803e4fe2'],
  ])('keeps the log of %s', async (input, hash) => expect((await play({ input })).result.hash).toBe(hash));

  it('waits for the explosion with that one priority added', async () => {
    expect((await story(withPriority('uxo-blow-up', 'awaitExplosion', 'recharge'))).steps).toContain(
      'hide *low* awaitExplosion *bang* *sensed* go(Z3) recharge',
    );
  });

  it('recharges before the drop with that priority turned round', async () => {
    expect((await story(withPriority('uxo-clear', 'recharge', 'drop'))).steps).toContain(
      'go(Z4) *low* go(Z3) recharge talk go(Z4) drop',
    );
  });

  it('is told in the first person', async () => {
    await answer(['run', '--world', 'uxo', '--out', file('told')]);
    expect((await answer(['narrate', file('told')])).stdout).toMatch(
      /I intend recharge, because the battery is low \(I perceived battery\(low\)\)\.\n.*I stop talking to you for clear, because drop outranks recharge outranks talk/,
    );
  });

  it('tells where the robot arrived, what it holds and whether an object is a UXO', async () => {
    await answer(['run', 'uxo-clear', '--out', file('plain')]);
    const { stdout } = await answer(['narrate', file('plain'), '--player', 'Robot']);
    const sentences = [
      'The robot arrived at (140, 195) in Z1',
      'The robot arrived at object 0, at (150, 150) in Z1',
      'Object 0 is a UXO',
      'The robot picked up object 0, and is holding that UXO',
      'The robot arrived at (35, 165) in Z4',
      'The robot dropped object 0, and is holding nothing',
      'Object 1 is not a UXO',
    ];
    const places = sentences.map((sentence) => stdout.indexOf(sentence));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  });

  it('tells the same of a stored log', async () =>
    expect((await answer(['narrate', join(root, 'test/fixtures/logs/v1-uxo.jsonl')])).stdout).toMatch(
      /arrived at object \d[^]*Object \d is a UXO/,
    ));
});

describe('the open problems of section 6', () => {
  it.each([
    ['uxo-abort', 'search *abort* go(Z3) *halt, ok* service go(Z1) search pickUp'],
    ['uxo-search-again', '*low* search go(Z3) recharge talk go(Z1) search pickUp'],
    [
      'uxo-concurrent',
      'awaitExplosion go(Z3) *bang* standStill *halt, low* awaitExplosion go(Z3) *sensed* recharge',
    ],
    ['uxo-intruder', 'search standStill *halt, ok* search pickUp'],
  ])('%s', async (map, part) => {
    const { steps, result } = await story(map);
    expect([steps, result.outcome]).toEqual([expect.stringContaining(part), 'completed']);
  });

  it('was about to pick the UXO up when it went to recharge', async () => {
    const { all } = await story('uxo-search-again');
    expect(all('defer')).toContainEqual(
      expect.objectContaining({ act: 'pickUp', priority: ['recharge', 'pickUp'] }),
    );
    expect(all('examined').filter(({ isUxo }) => isUxo)).toHaveLength(2);
  });
});

describe('the field', () => {
  it.each(['Clear the field.', 'blow up the uxos'])('is cleared on random seeds by "%s"', async (command) => {
    for (const seed of seeds(1, 10))
      expect((await story('uxo-random', { seed, command })).result).toMatchObject({
        outcome: 'completed',
        uxosLeft: 0,
      });
  });

  it('destroys a robot that does not hide, and refuses what it cannot do', async () => {
    const steps = [
      ['drop'],
      ['go', 'Z1'],
      50,
      ['approach'],
      200,
      ['pickUp'],
      ['examine'],
      300,
      ['report'],
      ['placeCharge'],
    ];
    const { result, errors } = await playSteps({ Robot: steps }, { world: 'uxo', input: 'uxo-clear' });
    expect(errors('Robot')).toEqual([
      'the robot holds nothing',
      'the robot is not near a UXO that it has examined',
      'the field is not clear',
    ]);
    expect(result.reason).toMatch(/destroyed the robot/);
  });

  it('strands a robot whose battery runs out', async () =>
    expect((await story('uxo-clear', { battery: 100 })).result.reason).toMatch(/battery is empty/));
});

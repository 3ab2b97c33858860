import { describe, expect, it } from 'vitest';
import { planRun } from '../../../src/launch/start-run.js';
import { programs } from '../../support/goal.js';

const { write, run, said } = programs();

const namesOf = ({ header }) => header.players.map(({ name }) => name);
const withParameters = (text) => ({
  files: {
    'm.mas2g': `use "bw4t-client-3.8.5.jar" with ${text}. define a { } launchpolicy { when * launch a. }`,
  },
});

describe("a .mas2g's robots", () => {
  it.each([
    ['agentcount = "2", humancount = "1", launchgui = "false"', {}, ['Bot_1', 'Bot_2', 'Human_1']],
    ['serverip = 127.0.0.1, agentcount = 2', { robots: 1 }, ['Bot_1']],
    ['agentcount = 1', { humans: 1 }, ['Bot_1', 'Human_1']],
    ['agentcount = 2', { scenario: { robots: [{ name: 'Ann' }] } }, ['Ann']],
    ['agentcount = 2', { scenario: { collisions: true } }, ['Bot_1', 'Bot_2']],
    ['agentcount = "0"', {}, ['Bot_1', 'Bot_2', 'Bot_3']],
  ])('with %s and %j', async (parameters, options, names) =>
    expect(namesOf(await planRun({ agent: write(withParameters(parameters)), ...options }))).toEqual(names),
  );

  it('take the first launch rule that fits and is under its max', async () => {
    const defined = ['a', 'b', 'c'].map(
      (name) => `define ${name} as agent { use init as init module. use event as event module. }`,
    );
    const policy =
      "when name = 'Bot_2' launch b. when type = human launch c. when type = bot launch a with max = 2. when name = Bot_4 launch b.";
    const files = {
      'm.mas2g': `use "x.jar" as environment with agentcount = 5, humancount = 1. ${defined.join(' ')} launchpolicy { ${policy} }`,
    };
    const game = await run({
      files,
      init: 'if percept(ownName(R)) then self.send(R).',
      event: 'if (Me).sent(R) then print(R-Me).',
    });
    expect(game.printed).toEqual(['Bot_1-a', 'Bot_2-b', 'Bot_3-a_1', 'Bot_4-b_1', 'Human_1-c']);
    expect(game.warnings).toEqual([expect.stringContaining('no launch rule fits Bot_5')]);
  });

  it('are named within their own program, beside other agents', async () => {
    const program = { init: 'if true then self.send(x).', event: 'if (Me).sent(x) then print(Me).' };
    const [one, other] = [write(program), write(program)];
    const robots = [{ team: 'random' }, { agent: one }, { agent: other }, { agent: one }];
    expect(await said(program, { agent: undefined, scenario: { robots }, maxTicks: 0 })).toBe(
      'bot bot bot_1',
    );
  });

  it.each([
    [{}, 'bw4t3.8', []],
    [{ scenario: { robots: [{}, { team: 'silent' }] } }, 'bw4t3', []],
    [{ dialect: 'bw4t3' }, 'bw4t3', [expect.stringContaining('--dialect is for other agents')]],
  ])('play with %j in %s', async (options, dialect, warnings) =>
    expect(await planRun({ agent: write(withParameters('agentcount = 1')), ...options })).toMatchObject({
      header: { setup: { dialect } },
      warnings,
    }),
  );
});

describe("a client's percepts", () => {
  const steps = (pickUp) => ["goTo('RoomC1')", 'goToBlock(38)', pickUp, "goTo('FrontRoomC1')", 'putDown'];
  const seen = (jar, options, pickUp = 'pickUp(38)') =>
    run(
      {
        jar,
        robots: 2,
        launches: 'when * launch bot with max = 1.',
        event: 'forall percept(P) do print(P).',
        main: `exit = always. :: if true then ${steps(pickUp)
          .map((step) => `act(${step})`)
          .join(' + ')}.`,
        pl: ':- dynamic did/1.',
        specs: ['goTo(P)', 'goToBlock(B)', 'pickUp(B)', 'pickUp', 'putDown']
          .map((head) => `define ${head} with pre { true } post { true }`)
          .join(' '),
        modules: {
          'act(Step)': `exit = noaction. :: ${steps(pickUp)
            .map(
              (step) =>
                `if bel(Step = ${step}, not(did(Step))) then ${step} + insert(did(Step)) + sleep(6000).`,
            )
            .join('\n')}`,
        },
      },
      options,
    );
  const about = (printed, name) => printed.filter((line) => new RegExp(`^(not\\()?${name}\\(`).test(line));

  it('of 3.8 begin and end, in any dialect of the run', async () => {
    const { printed } = await seen('3.8.5');
    expect(about(printed, 'in')).toEqual(['in(RoomC1)', 'not(in(RoomC1))']);
    expect(about(printed, 'holding')).toEqual(['holding(38)', 'not(holding(38))']);
    expect(about(printed, 'atBlock').filter((line) => line.includes('38'))).toEqual([
      'atBlock(38)',
      'not(atBlock(38))',
    ]);
    expect(about(printed, 'player')).toEqual(['player(Bot_2)']);
    expect(about(printed, 'color').filter((line) => line.includes('39'))).toEqual(
      Array(3).fill('color(39,Blue)'),
    );
    expect((await seen('3.8.5', { dialect: 'bw4t3' })).printed).toEqual(printed);
  });

  it.each(['3.9.0', '3.9.3', 'SNAPSHOT'])(
    'of %s are those of 3.10, in any dialect of the run',
    async (jar) => {
      const { printed } = await seen('3.10.1');
      expect(about(printed, 'in')).toEqual(Array(3).fill('in(RoomC1)'));
      expect(printed).toEqual(
        expect.arrayContaining([
          'holdingblocks([38])',
          'colorblind(false)',
          'speed(0.5)',
          'gripperCapacity(1)',
        ]),
      );
      expect(printed.filter((line) => /^(not|room|box|door|dialect)\(/.test(line))).toEqual([]);
      expect((await seen(jar, { dialect: 'bw4t3.8' })).printed).toEqual(printed);
    },
  );

  it('of 3.9.1 have short zones and no positions', async () => {
    const { printed } = await seen('3.9.1');
    expect(printed).toContainEqual(expect.stringMatching(/^zone\(\d+,RoomC1,\[FrontRoomC1\]\)$/));
    expect(['position', 'location', 'holdingblocks'].flatMap((name) => about(printed, name))).toEqual([]);
  });

  it('have no atBlock while the gripper is full', async () => {
    const atBlocks = async (grippers) =>
      about((await seen('3.10.1', { scenario: { robots: [{ size: 3.9, grippers }] } })).printed, 'atBlock');
    expect((await atBlocks(1)).length).toBeLessThan((await atBlocks(2)).length);
  });

  it('up to 3.8.3 come with a pickUp that takes no argument', async () => {
    expect(about((await seen('3.8.3', {}, 'pickUp')).printed, 'holding')).toContain('holding(38)');
    const { printed, warnings } = await seen('3.8.3');
    expect(about(printed, 'holding')).toEqual([]);
    expect(warnings).toContainEqual(expect.stringContaining('pickUp takes no argument'));
  });
});

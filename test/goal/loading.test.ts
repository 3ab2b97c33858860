import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planRun } from '../../src/launch/start-run.js';
import { playMas, programs } from '../support/goal.js';

const { write, said, file } = programs();

const inFolder = (text, agent) => text.replaceAll(`${dirname(agent)}/`, '');

async function refusalOf(program, options) {
  const agent = write(program);
  const error = await planRun({ agent, ...options }).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name).toBe('InputError');
  return inFolder(error.message, agent);
}

async function warningsOf(program, options) {
  const agent = write(program);
  return (await planRun({ agent, ...options })).warnings.map((warning) => inFolder(warning, agent));
}

const mas = (text) => ({ files: { 'm.mas2g': text } });
const JAR = 'use "x.jar" as environment.';

describe('a syntax error', () => {
  it.each([
    [
      { main: 'if bel(p) do print(x).' },
      'main.mod2g:2:11: syntax error: expected "," or "then", but found "do"',
    ],
    [
      { main: 'if true then print(x)\nif true then print(y).' },
      'main.mod2g:3:1: syntax error: expected "+" or ".", but found "if"',
    ],
    [
      { main: 'if bel(p(X) then print(X).' },
      'main.mod2g:2:13: syntax error: expected an operator, "," or ")", but found "then"',
    ],
    [
      { main: 'if holding(X) then print(X).' },
      /^main.mod2g:2:4: syntax error: expected bel, goal, .* or a macro .*, but found "holding"$/,
    ],
    [
      { main: 'if true then { if true then print(x). }.' },
      /^main.mod2g:2:40: syntax error: expected "if", "forall", "listall" or "}", but found "."$/,
    ],
    [
      { main: "if true then goTo('Room)." },
      "main.mod2g:2:19: syntax error: expected ' to end this text on its line",
    ],
    [
      { main: 'order = fast. :: ' },
      /^main.mod2g:1:\d+: syntax error: expected "linear", .*, but found "fast"$/,
    ],
    [{ main: '/* open' }, 'main.mod2g:2:1: syntax error: expected "*/" to end this comment'],
    [
      { main: '', pl: 'p(1).\n\tq(X) :- p(X)\n\n' },
      'k.pl:2:14: syntax error: expected an operator, "," or the full stop of this clause, but found the end of the file',
    ],
    [
      { main: '', specs: 'define go with pre { true }' },
      'a.act2g:1:28: syntax error: expected "post", but found the end of the file',
    ],
    [
      mas(`${JAR}\ndefine a as agent { use m as mian module. }`),
      'm.mas2g:2:30: syntax error: expected "init", "event", "main" or "shutdown", but found "mian"',
    ],
    [mas(''), /^m.mas2g:1:1: syntax error: expected a launch policy/],
  ])('names its place and what was expected (%#)', async (program, message) =>
    expect(await refusalOf(program)).toEqual(
      typeof message === 'string' ? message : expect.stringMatching(message),
    ),
  );

  it('is told for each file that has one', async () =>
    expect(
      (await refusalOf({ main: 'if', event: 'forall', pl: 'p(' }))
        .split('\n')
        .map((line) => line.split(':')[0]),
    ).toEqual(['k.pl', 'main.mod2g', 'event.mod2g']));
});

describe('a program is refused', () => {
  it.each([
    [{ main: 'use gone as knowledge. ::' }, /^main.mod2g:1:\d+: there is no file "gone.pl"/],
    [
      { main: 'if true then goto(a).' },
      /^main.mod2g:2:14: there is no action or module goto\/1; did you mean goTo\?/,
    ],
    [
      { main: 'if true then explore.' },
      /no action or module explore\/0; an action in the world needs a "define"/,
    ],
    [{ main: 'if true then putDown(1).' }, /no action or module putDown\/1, only putDown\/0/],
    [
      { main: 'if true then event.', event: '' },
      /event\/0 is defined in a file that this module does not use/,
    ],
    [{ main: 'if true then sleep.' }, /sleep takes 1 argument$/],
    [
      { main: '', launches: 'when * launch bott.' },
      /^m.mas2g:3:16: unknown agent "bott"; did you mean bot\?/,
    ],
    [{ main: 'if true then insert(not(a, b)).' }, /not\(…\) takes one fact/],
    [
      { main: 'use lib. :: if true then lib.', files: { 'lib.mod2g': 'module other { }' } },
      /call its module, other/,
    ],
    [{ main: 'if true then Go(a).' }, /a name with a capital needs quotes/],
    [{ main: '', launches: 'when * launch bot with name = ann.' }, /not supported: the launch option name/],
    [{ main: '', pl: 'a, b.' }, /^k.pl:1:1: a, b cannot be a fact/],
    [{ main: '', robots: 'three' }, /m.mas2g:1:\d+: agentcount is "three"/],
    [{ main: '', robots: 201 }, /201 robots, past the limit of 200/],
    [{ main: `if bel(${'f('.repeat(70)}a${')'.repeat(70)}) then print(x).` }, /nested past the limit of 64/],
    [{ main: '', pl: `p :- ${'a, '.repeat(5000)}b.` }, /limit of 1000 operators/],
    [{ marbel: true, main: 'if true then adopt(p).' }, /MARBEL has no goals/],
  ])('with its cause (%#)', async (program, message) => expect(await refusalOf(program)).toMatch(message));

  it.each([
    [{ marbel: true, main: 'if true then allother.send(x).' }, "MARBEL's messaging"],
    [{ marbel: true, main: 'if true then send(bot, x).' }, "MARBEL's messaging"],
    [{ marbel: true, main: 'if (_).sent(x) then print(x).' }, "MARBEL's messaging"],
    [{ marbel: true, main: 'if sent(_, x) then print(x).' }, "MARBEL's messaging"],
    [{ main: 'if true then subscribe(news).' }, 'subscribe'],
    [{ marbel: true, main: 'if true then unsubscribe(news).' }, 'unsubscribe'],
    [{ main: 'order = adaptive. ::' }, 'order = adaptive'],
    [{ main: 'use route as planner. ::' }, 'planning modules'],
    [{ main: 'use route as module. ::', files: { 'route.plan2g': '' } }, 'planning modules'],
    [{ main: 'if (bot_1).bel(p) then print(x).' }, "queries of other agents' minds"],
    [{ main: 'if allother.goal(p) then print(x).' }, "queries of other agents' minds"],
    [{ main: '', launches: 'launch bot.' }, 'agents without a robot'],
    [mas('define a as agent { } launchpolicy { when * launch a. }'), 'agents without a robot'],
    [mas('environment { env = "x.jar". } agentfiles { "a.goal". }'), 'single-file .goal programs'],
    [{ main: '', pl: 'a --> b.' }, 'grammar rules'],
  ])('by name (%#)', async (program, name) =>
    expect(await refusalOf(program)).toContain(`not supported: ${name}`),
  );

  it.each([
    ['a.goal', 'not supported: single-file .goal programs'],
    ['a.test2g', 'not supported: .test2g'],
    ['a.mod2g', 'give its .mas2g'],
  ])('as %s', (name, message) => expect(planRun({ agent: file(name, '') })).rejects.toThrow(message));

  it('in the bw4t2 dialect', async () =>
    expect(await refusalOf({ main: '' }, { dialect: 'bw4t2' })).toMatch(/cannot play in the bw4t2 dialect/));
});

describe('a slip is forgiven with a warning', () => {
  it.each([
    [
      { pl: ':- dynamic a/1.\n b/2.', init: 'if not(bel(b(_, _))) then print(ok).' },
      /^k.pl:2:2: b\/2 is taken as dynamic/,
    ],
    [
      {
        specs: 'define go as internal with pre { true) } post { true }',
        init: 'if true then go + print(ok).',
      },
      /^a.act2g:1:38: a surplus "\)" at the end of pre/,
    ],
    [{ init: 'if true then insert(p). if bel(p) then print(ok).' }, /^init.mod2g:2:14: p\/0 is not declared/],
    [{ init: 'if true then adopt(p). if goal(p) then print(ok).' }, /p\/0 is not declared/],
    [
      { marbel: true, channels: 'add state/1.', init: 'if state(_) then print(ok).' },
      /^m.mas2g:2:\d+: state\/1 is not declared/,
    ],
    [
      { pl: 'holding(1).', init: 'if not(bel(holdin(_))) then print(ok).' },
      /holdin\/1 is defined nowhere, so it fails; did you mean holding\/1\?/,
    ],
    [
      { pl: 'n(0).', init: 'if true then delete(n(0)). if bel(n(0)) then print(ok).' },
      /n\/1 has clauses in the knowledge/,
    ],
    [{ pl: 'dynamic p/1.', init: 'if not(bel(p(_))) then print(ok).' }, /taken for ":- dynamic"/],
    [{ init: 'if not(bel(percept(_))) then print(ok).' }, /write percept\(…\) as a literal/],
    [
      { init: 'if not(percept(stat(_))) then print(ok).' },
      /^init.mod2g:2:1: there is no percept stat; did you mean state\?/,
    ],
    [{ init: 'if not(percept(not(in(_)))) then print(ok).' }, /never sends not\(…\) for the percept in/],
    [
      { marbel: true, pl: ':- dynamic room/1.', channels: 'add room/1.', init: 'if true then print(ok).' },
      /there is no percept room/,
    ],
    [{ pl: 'bye :- halt.', init: 'if true then print(ok).' }, /^k.pl:1:1: halt\/0 is not available/],
    [{ pl: ':- initialization(main).', init: 'if true then print(ok).' }, /the directive .* is ignored/],
  ])('(%#)', async (program, warning) => {
    expect(await warningsOf(program)).toEqual([expect.stringMatching(warning)]);
    expect(await said(program)).toBe('ok');
  });
});

describe('files', () => {
  it('lie beside the one that names them, in any letter case, and need no kind', async () => {
    const files = {
      'lib/Helper.mod2g':
        'use facts. use "..\\\\Top.pl". module other { if bel(p(X), top(Y)) then print(X-Y). }',
      'lib/facts.pl': ':- op(700, xfx, likes). p(X) :- ann likes X. ann likes tea.',
      'top.pl': 'top(1).',
    };
    expect(await said({ files, init: 'use lib.helper. :: if true then other.' })).toBe('tea-1');
  });

  it('are MARBEL unless the .mas2g says "as agent" outside a comment', async () => {
    const text =
      '% not as agent\nuse "C:\\Users\\x.jar". define a { use init for initialization. } launchpolicy { when * launch a. }';
    expect(await said({ marbel: true, init: 'if 1 < 2 then print(ok).', ...mas(text) }, { robots: 1 })).toBe(
      'ok',
    );
  });

  it('give the same log in any encoding and line end, and from any folder', async () => {
    const encodings = [
      (text) => text,
      (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
      (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`, 'utf16le'),
      (text) => Buffer.from(text, 'latin1'),
    ];
    const games = [];
    for (const encode of encodings) {
      const agent = write({
        pl: "% café\nplace('é').",
        init: "if bel(place(P)) then print(P) + goTo('RoomA1').",
      });
      for (const name of ['m.mas2g', 'k.pl', 'a.act2g', 'init.mod2g'].map((each) =>
        join(dirname(agent), each),
      ))
        writeFileSync(name, encode(readFileSync(name, 'utf8')));
      const { printed, hash } = await playMas({ agent });
      games.push([printed, hash]);
    }
    expect(games).toEqual(encodings.map(() => [['é'], games[0][1]]));
  });
});

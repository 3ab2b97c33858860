import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { golog } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { BASE, planOf } from '../support/golog.js';
import { scratch } from '../support/play.js';

const file = scratch();
describe('sGolog', () => {
  it.each([
    ['go_bin', 2],
    ['move_in_snail(1)', 3],
    ['deliver_red_flag', 25],
    ['execute', 75],
    ['snail', 729],
  ])('gives %s %i leaves', async (procedure, leaves) =>
    expect((await golog('test/fixtures/report-shape.pl', procedure)).leaves).toBe(leaves),
  );

  it.each([
    ['a choice, left first', 'b # a # go(hall)', ['a']],
    ['sequence, which binds looser than choice', 'a : b # a', ['a', 'a']],
    [
      'leaves that choose differently',
      'sense(p) : branch_on(p) : (b # a)',
      ['sense(p)', { fluent: 'p', true: ['b'], false: ['a'] }],
    ],
    ['backtracking out of a branch', '((sense(p) : branch_on(p)) # a) : ?(neg(p))', ['a']],
    ['star', 'star(a) : ?(twice)', ['a', 'a']],
    ['while', 'while(not twice, a)', ['a', 'a']],
    ['pi', 'pi(x, go(x) : ?(neg(at(hall))))', ["go('Room 1')"]],
    ['some, and, or', 'go(hall) : if(and(some(x, at(x)), or(p, place(hall))), a, b)', ['go(hall)', 'a']],
  ])('plans %s', async (_, program, tree) => expect((await planOf(program)).tree).toEqual(tree));

  it.each([
    ['sense(p) : branch_on(p) : b', 'b is impossible after sense(p), assm(p,0)'],
    ['a : ?(twice)', 'the test twice fails after a'],
    ['branch_on(p)', 'branch_on(p) comes with no earlier sense of that fluent, at the start'],
  ])('names the step of %s that leaves no tree', async (program, reason) =>
    expect(await planOf(program)).toMatchObject({ leaves: 0, tree: null, reason }),
  );

  it.each([
    ['a syntax error', 'a', '\nproc(x, a :: b).', /db:10: syntax error/],
    ['a number as a goal', 'a', 'x :- a, 3.', /db:9: this clause cannot be added/],
    ['a rule that lost its head', 'a', 'x :- a. b, c.', /db:9: this clause cannot be added/],
    ['a missing full stop', 'a', 'proc(x, a)', /db:9: syntax error/],
    ['an unknown procedure', 'a : mian', '', /unknown procedure or action "mian\/0"; did you mean main\/0/],
    [
      'a loop on a sensed fluent',
      'sense(p) : branch_on(p) : while(p, sense(p) : branch_on(p))',
      '',
      /no end: .* limit of 600 steps/,
    ],
    ['a database that garbles the tree', '?(noisy)', "noisy :- nl, write('sg: if p'), nl.", /garbled/],
  ])('refuses %s', (_, program, more, message) => expect(planOf(program, more)).rejects.toThrow(message));

  it('lets no database run JavaScript', async () => {
    await planOf('?(escape) # a', 'escape :- js_eval("globalThis.escaped = true;", _).').catch(
      () => undefined,
    );
    expect(globalThis.escaped).toBeUndefined();
  });

  it('is a command, with text, JSON and a drawing', async () => {
    const database = file(
      'db.pl',
      Buffer.from(
        `\ufeff${BASE}proc(main, sense(p) : branch_on(p) : (b # a)).\nproc(none, b).`.replaceAll(
          '\n',
          '\r\n',
        ),
        'utf16le',
      ),
    );
    expect((await answer(['golog', database, '--proc', 'main', '--svg', file('tree.svg')])).stdout).toBe(
      'sense(p)\nif p\n  b\nelse\n  a\n\n2 leaves\n',
    );
    expect(existsSync(file('tree.svg')) && readFileSync(file('tree.svg'), 'utf8')).toContain('>p?</text>');
    expect(await answer(['golog', database, '--proc', 'none', '--json'])).toMatchObject({
      status: 1,
      json: { tree: null },
    });
  });

  it('drives a BW4T robot too', async () => {
    expect(
      (await answer(['run', '--robots', 1, '--agent', 'examples/golog-agent.ts', '--no-log', '--json'])).json
        .outcome,
    ).toBe('completed');
  });
});

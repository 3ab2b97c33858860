import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Database } from '../src/planners/golog/plan-tree.js';
import { holds } from './support.js';

const DATABASE = `primitive_action(A) :- member(A, [open, shut, pass, sense(_)]).
poss(open, S) :- \\+ holds(ajar, S).
poss(shut, S) :- holds(ajar, S).
poss(pass, S) :- holds(ajar, S).
poss(sense(_), _).
holds(ajar, do(A, S)) :- A = open ; A = assm(ajar, 1) ; A \\= shut, A \\= assm(ajar, 0), holds(ajar, S).`;

/** The same domain, apart from Prolog: the door after an action, or undefined where that is impossible. */
const after = (action, isAjar) =>
  action.startsWith('sense') ? isAjar : isAjar === (action !== 'open') ? action !== 'shut' : undefined;

const { program: programs } = fc.letrec((tie) => ({
  program: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('open', 'shut', 'pass', 'look', '?(ajar)', '?(neg(ajar))'),
    {
      weight: 3,
      arbitrary: fc.tuple(fc.constantFrom(':', ':', '#', '#', 'if'), tie('program'), tie('program')),
    },
  ),
}));

function written(program) {
  if (typeof program === 'string') return program === 'look' ? '(sense(ajar) : branch_on(ajar))' : program;
  const [form, a, b] = program;
  return form === 'if' ? `if(ajar, ${written(a)}, ${written(b)})` : `(${written(a)} ${form} ${written(b)})`;
}

function hasTree([step, ...rest], isAjar) {
  if (step === undefined) return true;
  if (step === 'look') return hasTree(rest, true) && hasTree(rest, false);
  if (typeof step === 'string')
    return step[0] === '?'
      ? isAjar === (step === '?(ajar)') && hasTree(rest, isAjar)
      : after(step, isAjar) !== undefined && hasTree(rest, after(step, isAjar));
  const [form, a, b] = step;
  return form === '#'
    ? [a, b].some((choice) => hasTree([choice, ...rest], isAjar))
    : hasTree([...(form === ':' ? [a, b] : [isAjar ? a : b]), ...rest], isAjar);
}

function isExecutable([item, ...rest], isAjar) {
  if (typeof item === 'object') return isExecutable(item.true, true) && isExecutable(item.false, false);
  return item === undefined || (after(item, isAjar) !== undefined && isExecutable(rest, after(item, isAjar)));
}

it('finds a tree just where one exists, and every path of it is executable', async () => {
  const database = await Database.load({ name: 'door', text: DATABASE });
  await holds(
    fc.asyncProperty(programs, async (program) => {
      const { tree } = await database.plan(written(program));
      expect(tree !== null).toBe(hasTree([program], false));
      expect(isExecutable(tree ?? [], false)).toBe(true);
    }),
    250,
  );
});

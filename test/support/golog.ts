import { golog } from '../../src/index.js';

export const BASE = `primitive_action(a). primitive_action(b). primitive_action(go(_)). primitive_action(sense(_)).
poss(a, _). poss(sense(_), _). poss(go(X), _) :- place(X).
poss(b, S) :- holds(p, S).
place(hall). place('Room 1').
holds(p, do(A, S)) :- A = assm(p, 1) ; A \\= assm(p, 0), holds(p, S).
holds(at(X), do(A, S)) :- A = go(X) ; A \\= go(_), holds(at(X), S).
holds(twice, do(a, do(a, _))).
`;
export const planOf = (program, more = '') =>
  golog({ name: 'db', text: `${BASE}proc(main, ${program}).\n${more}` }, 'main');

/** In the style of Reiter's textbook, on five lines. */
export const LAMP = `primitive_action(off). primitive_action(out). primitive_action(sense(_)).
poss(off, S) :- lit(S). poss(out, _). poss(sense(_), _).
lit(s0). lit(do(A, S)) :- A \\= off, lit(S).
restoreSitArg(lit, S, lit(S)).
room(hall). room(den).
`;
export const planIn = (text, program) => golog({ name: 'db', text }, program);

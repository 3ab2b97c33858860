import { expect, it } from 'vitest';
import { atom } from '../../src/prolog/term.js';
import { writeQuoted } from '../../src/prolog/writer.js';
import { prologWith } from '../support/prolog.js';

const CLAUSES = `
  age(ann,3). age(bob,3). age(cy,4). age(di,3.5).
  p(1,a,x). p(2,b,y). p(1,c,y). p(2,a,x). q(_,1). q(_,2). q(a,3). r(X,X,1). r(_,_,2). r(Y,Y,3).
  par(t,a). par(t,b). par(u,c).
  sib(X,Y) :- dif(X,Y), par(P,X), par(P,Y).
  same(X,X).
  double(X,Y) :- Y is 2*X.
  small(X) :- X < 3.
  add(X,A,B) :- B is A+X.
  bylen(O,A,B) :- atom_length(A,N), atom_length(B,M), compare(O,N,M).
  never(O,A-_,B-_) :- ( A < B -> O = (<) ; O = (>) ).
  tst(X,Y,R) :- dif(X,Y), ( X = Y -> R = yes ; R = no ).
  cutty(X) :- dif(X,a), member(X,[a,b,c]), !.
  c1(G) :- call(G), ( true -> ! ; true ).
  c4(Y) :- member(Y,[1,2,3]), ( Y >= 2 -> ! ; true ).
  c5(X,Y) :- member(X,[a,b,c]), c4(Y), ( X == b -> ! ; true ).
  c6(G,T) :- call(G), ( call(T) -> ! ; true ).
  c9(X,Y) :- member(X,[a,b,c]), catch(member(Y,[1,2]),_,true), ( X == b -> ! ; true ).
  c10(X,Y) :- member(X,[a,b,c]), c6(member(Y,[1,2,3]),Y>=2), X == b, !.
  c11(X,Y) :- member(X,[a,b,c]), call(member(Y,[1,2])), ( X == b -> ! ; true ).`;

const { ask, printed } = await prologWith(CLAUSES);

function outcomeOf(goal) {
  printed.length = 0;
  try {
    const solutions = ask(goal).map((solution) => solution || 'yes');
    const output = printed.length > 0 ? ` prints ${writeQuoted(atom(printed.join('')))}` : '';
    return (solutions.join(' | ') || 'no') + output;
  } catch (error) {
    return `raises ${/instantiation_error|(?<=raised )\w+/.exec(error.message)?.[0] ?? error.message}`;
  }
}

/** One test for each line of `goal ==> outcome`, all on one engine. */
export function answers(table) {
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ==> '));
  it.each(rows)('%s', (goal, outcome) => expect(outcomeOf(goal)).toBe(outcome));
}

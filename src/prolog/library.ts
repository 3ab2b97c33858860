/** What Trealla lacks of SWI-Prolog's library, or does otherwise. */
export const LIBRARY = String.raw`
:- use_module(library(pairs)).

gl_between(Low, High, X) :- ( High == inf ; High == infinite ), !, ( integer(X) -> X >= Low ; gl_from(Low, X) ).
gl_between(Low, High, X) :- between(Low, High, X).
gl_from(Low, X) :- length(_, Step), X is Low + Step.

gl_nb_setval(Key, Value) :- bb_put(Key, Value).
gl_nb_getval(Key, Value) :- ( bb_get(Key, Found) -> Value = Found ; throw(error(existence_error(variable, Key), nb_getval/2)) ).

gl_eval(E, _) :- var(E), !, throw(error(instantiation_error, (is)/2)).
gl_eval(E, E) :- number(E), !.
gl_eval(E, Value) :- E =.. [Name | Parts], maplist(gl_eval, Parts, Numbers), gl_function(Name, Numbers, Value).

gl_function(/, [A, B], Value) :- integer(A), integer(B), B =\= 0, A mod B =:= 0, !, Value is A // B.
gl_function(**, [A, B], Value) :- integer(A), integer(B), B >= 0, !, Value is A ^ B.
gl_function(random, [N], Value) :- !, High is N - 1, gl_host(random_between(0, High, Value)).
gl_function(Name, Numbers, Value) :- E =.. [Name | Numbers], Value is E.
`;

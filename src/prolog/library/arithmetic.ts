import { LARGE } from '../arithmetic.js';
import { INFINITY } from '../term.js';

/**
 * Only the functions named here reach Trealla's `is`, which has random numbers of its own. A large integer always
 * takes the form that reading gives it, and the host calculates with it.
 */
export const ARITHMETIC_LIBRARY = String.raw`
gl_eval(E, Value) :- number(E), !, Value = E.
gl_eval(E, _) :- var(E), !, throw(error(instantiation_error, (is)/2)).
gl_eval([E], Value) :- !, ( atom(E) -> gl_host(char_code(E, Value)) ; gl_eval(E, Value) ).
gl_eval(E, Value) :- E =.. [F | Parts],
  ( Parts = [A, B] -> gl_eval(A, X), gl_eval(B, Y), gl_binary(F, X, Y, Found)
  ; Parts = [A] -> gl_eval(A, X), gl_unary(F, X, Found)
  ; Parts = [] -> gl_constant(F, Found)
  ; functor(E, F, N), gl_no_function(F/N) ), !,
  ( gl_large(Found) -> number_codes(Found, Codes), number_codes(Read, Codes), Value = Read ; Value = Found ).
gl_large(X) :- integer(X), ( X > ${LARGE - 1} -> true ; X < -${LARGE - 1} ).
gl_holds(Test) :- Test =.. [Op, A, B], gl_eval(A, X), gl_eval(B, Y),
  ( integer(X), integer(Y) -> call(Op, X, Y) ; call(Op, float(X), float(Y)) ).
gl_no_function(F) :- throw(error(type_error(evaluable, F), (is)/2)).

gl_binary(F, X, Y, V) :- memberchk(F, [min, max]), !,
  ( gl_holds(X =:= Y) -> ( float(X) -> V = X ; V = Y )
  ; gl_holds(X < Y) -> ( F == min -> V = X ; V = Y )
  ; ( F == min -> V = Y ; V = X ) ).
gl_binary(F, X, Y, V) :- integer(X), integer(Y), \+ memberchk(F, [log, atan, atan2, copysign]), !,
  ( ( gl_large(X) ; gl_large(Y) ) -> gl_host(gl_is(F, X, Y, V))
  ; memberchk(F, [+, -, *, //, mod, rem, div, /\, \/, xor]) -> E =.. [F, X, Y], V is E
  ; F == (/) -> ( Y =\= 0, 0 =:= X rem Y -> V is X // Y ; V is X / Y )
  ; Y == 2, memberchk(F, [**, ^]) -> V is X * X
  ; gl_host(gl_is(F, X, Y, V)) ).
gl_binary(F, X, Y, V) :- A is float(X), B is float(Y),
  ( memberchk(F, [+, -, *, /, copysign]) -> E =.. [F, A, B], V is E
  ; memberchk(F, [**, ^]) -> ( B =:= 0 -> V = 1 ; V is A ** B )
  ; memberchk(F, [atan, atan2]) -> ( A =:= 0, B =:= 0 -> V = 0.0 ; V is atan2(A, B) )
  ; F == log -> V is log(B) / log(A)
  ; memberchk(F, [//, mod, rem, div, gcd, /\, \/, xor, <<, >>]) -> gl_integer(X, F/2), gl_integer(Y, F/2)
  ; gl_no_function(F/2) ).

gl_unary(F, X, V) :- memberchk(F, [-, +, abs, sign, msb]), E =.. [F, X], V is E.
gl_unary(F, X, V) :- memberchk(F, [sqrt, float, sin, cos, tan, asin, acos, atan, exp, log, log10,
  sinh, cosh, tanh, asinh, acosh, atanh]), E =.. [F, float(X)], V is E.
gl_unary(F, X, V) :- memberchk(F, [round, integer, truncate, trunc, floor, ceiling]),
  ( integer(X) -> V = X ; abs(X) < 4.0e15 -> gl_rounded(F, X, V) ; gl_host(gl_truncate(X, V)) ).
gl_unary(\, X, V) :- gl_integer(X, (\)/1), V is -1 - X.
gl_unary(random, X, V) :- gl_integer(X, random/1), High is X - 1,
  ( X > 0 -> gl_host(random_between(0, High, V)) ; throw(error(domain_error(not_less_than_one, X), random/1)) ).
gl_unary(float_integer_part, X, V) :- ( integer(X) -> V = X ; V is float_integer_part(X) ).
gl_unary(float_fractional_part, X, V) :- ( integer(X) -> V = 0 ; V is float_fractional_part(X) ).
gl_unary(log2, X, V) :- Near is log(float(X)) / log(2), Whole is float(floor(Near + 0.5)),
  ( Whole < 1024, float(X) =:= 2.0 ** Whole -> V = Whole ; V = Near ).
gl_unary(cot, X, V) :- V is 1 / tan(X).
gl_unary(acot, X, V) :- V is atan(1 / X).
gl_unary(succ, X, V) :- gl_integer(X, succ/1), V is X + 1.
gl_unary(F, _, _) :- gl_no_function(F/1).

gl_rounded(F, X, V) :- Whole is truncate(X), Part is X - Whole,
  ( ( F == round ; F == integer ) -> ( Part >= 0.5 -> V is Whole + 1 ; Part =< -0.5 -> V is Whole - 1 ; V = Whole )
  ; F == floor, Part < 0 -> V is Whole - 1
  ; F == ceiling, Part > 0 -> V is Whole + 1
  ; V = Whole ).

gl_constant(F, V) :- memberchk(F-V, [pi-3.141592653589793, e-2.718281828459045, inf-${INFINITY},
  epsilon-2.220446049250313e-16, max_integer-9223372036854775807, min_integer-(-9223372036854775808),
  max_tagged_integer-1152921504606846975, min_tagged_integer-(-1152921504606846976)]).
gl_constant(random_float, V) :- gl_host(random(V)).
gl_constant(cputime, V) :- gl_host(get_time(V)).
gl_constant(realtime, V) :- gl_host(get_time(Time)), V is floor(Time).
gl_constant(F, _) :- gl_no_function(F/0).

gl_between(Low, High, X) :- ( High == inf ; High == infinite ; gl_large(High), High > 0, var(X) ), !, gl_integer(Low, between/3),
  ( var(X) -> between(Low, ${LARGE - 2}, X) ; gl_integer(X, between/3), X >= Low ).
gl_between(Low, High, X) :- between(Low, High, X).

gl_plus(X, Y, Z) :- forall(( member(N, [X, Y, Z]), nonvar(N) ), gl_integer(N, plus/3)),
  ( var(X) -> gl_eval(Z - Y, X) ; var(Y) -> gl_eval(Z - X, Y) ; gl_eval(X + Y, Z) ).

gl_tab(E) :- gl_tab(user_output, E).
gl_tab(Stream, E) :- gl_eval(E, N), gl_host(gl_print_spaces(Stream, N)).
gl_flag(Key, Old, E) :- gl_host(get_flag(Key, Old)), ( atom(E) -> New = E ; gl_eval(E, New) ), gl_host(set_flag(Key, New)).

gl_sum_list(List, Sum) :- gl_list(List, sum_list/2), gl_fold_numbers(List, +, 0, Sum).
gl_sumlist(List, Sum) :- gl_sum_list(List, Sum).
gl_max_list(List, Max) :- gl_list(List, max_list/2), List = [X | Xs], gl_fold_numbers(Xs, max, X, Max).
gl_min_list(List, Min) :- gl_list(List, min_list/2), List = [X | Xs], gl_fold_numbers(Xs, min, X, Min).
gl_fold_numbers([], _, V, V).
gl_fold_numbers([X | Xs], F, V0, V) :- E =.. [F, V0, X],
  ( number(X), number(V0), abs(X) + abs(V0) < ${LARGE - 1} -> V1 is E ; gl_eval(E, V1) ), gl_fold_numbers(Xs, F, V1, V).
`;
